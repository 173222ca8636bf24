import { html, type Markup } from '../../../report/markup.ts';
import type { Archive, Teaser } from '../archives.ts';
import type { Site } from '../site.ts';
import type { Frame } from './layout.ts';
import { day, link, picture, siteHtml, statusBadge } from './pieces.ts';
import { leadingPrice } from './prices.ts';

interface Listing {
  teasers: Teaser[];
  page: number;
  hasMore: boolean;
}

export function archivePage(site: Site, archive: Archive, { teasers, page, hasMore }: Listing): Frame {
  const { title, kind, description, locale, translations } = archive;
  const paging = html`<nav class="etl-paging" aria-label="Pages">
<span>${page > 1 && html`<a rel="prev" href="?page=${page - 1}">← Newer</a>`}</span>
<span>Page ${page}</span>
<span>${hasMore && html`<a rel="next" href="?page=${page + 1}">Older →</a>`}</span></nav>`;
  const body = html`${kind && html`<p class="etl-meta">${kind}</p>`}
<h1 dir="auto">${title}</h1>
<section class="wp-content">${siteHtml(description)}</section>
${teasers.length > 0 ? teasers.map((post) => teaser(post, site)) : html`<p class="etl-meta">No posts are listed here.</p>`}
${(page > 1 || hasMore) && paging}`;
  return { title, locale, translations, body };
}

function teaser(post: Teaser, site: Site): Markup {
  return html`<article class="etl-teaser">${picture(post)}
<h2 dir="auto">${link({ name: post.title, path: post.path })}${statusBadge(post.status)}</h2>
${leadingPrice(post.products) || html`<p class="etl-meta">${day(post.published_at, site)}</p>`}
<section class="wp-content" dir="auto">${siteHtml(post.excerpt)}</section></article>\n`;
}
