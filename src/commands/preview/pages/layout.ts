import { encodeAddress } from '../../../model/address.ts';
import { hreflangOf, languageTag } from '../../../model/language-tags.ts';
import { type Content, html, Markup } from '../../../report/markup.ts';
import type { Link } from '../posts.ts';
import type { MenuItem, Site } from '../site.ts';
import { link } from './pieces.ts';
import { STYLE, STYLESHEET_PATH } from './style.ts';

/** What one page puts into the layout. */
export interface Frame {
  title: string;
  /** The SEO title, which names the site itself. */
  fullTitle?: string | null;
  locale?: string | null | undefined;
  /** By locale, the page itself among them. */
  translations?: Link[] | undefined;
  body: Markup;
}

/** No `div` is used around the site's HTML, so a stray `</div>` in a post closes nothing. */
export function layout(site: Site, showsUnpublished: boolean, frame: Frame): Markup {
  const { title, fullTitle, locale, translations = [], body } = frame;
  const [main, ...others] = site.menus;
  const asItems = (links: Link[]): MenuItem[] => links.map((link) => ({ ...link, children: [] }));
  const lists = [
    ...others,
    { name: 'Post types', items: asItems(site.types) },
    { name: 'Languages', items: asItems(site.languages.length > 1 ? site.languages : []) },
  ].filter(({ items }) => items.length > 0);
  const locales = [...site.languages, ...translations].map(({ name }) => name);
  const alternates = translations.flatMap(({ name, path }) =>
    path && name !== locale && translations.length > 1
      ? { tag: hreflangOf(name, locales), href: encodeAddress(path) }
      : [],
  );
  return html`<!doctype html>
<html lang="${languageTag(locale ?? site.locale)}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${fullTitle || `${title} – ${site.name}`}</title>
<link rel="icon" href="data:,">
${alternates.map(({ tag, href }) => html`<link rel="alternate" hreflang="${tag}" href="${href}">`)}
<link rel="stylesheet" href="${STYLESHEET_PATH}">
<style>${new Markup(STYLE)}</style>
<p class="etl-notice">Preview of the content, not of the design${showsUnpublished && html`. <b>Unpublished posts are shown</b>`}</p>
<header class="etl-header">
<p><a href="/">${site.name}</a> <small>${site.tagline}</small></p>
${main && html`<nav aria-label="${main.name}">${menu(main.items)}</nav>`}
</header>
<main class="etl-main">
${alternates.length > 0 && html`<p class="etl-meta etl-languages">Also in ${alternates.map(({ tag, href }) => html`<a hreflang="${tag}" href="${href}">${tag}</a> `)}</p>`}
${body}
</main>
<footer class="etl-footer">${lists.map(({ name, items }) => html`<nav><h2>${name}</h2>${menu(items)}</nav>`)}</footer>
</html>
`;
}

function menu(items: MenuItem[]): Content {
  return items.length > 0 && html`<ul>${items.map((item) => html`<li>${link(item)}${menu(item.children)}</li>`)}</ul>`;
}
