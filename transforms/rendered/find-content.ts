import type { CheerioAPI } from 'cheerio/slim';
import { parseFragment } from '../html/fragment.ts';
import { MARKUP } from '../html/tokens.ts';
import { type Elements, eachOf } from './elements.ts';
import { bodyOf } from './page-identity.ts';

/** What WordPress's own themes, and most others, put around `the_content()`. */
const STANDARD = '.entry-content, .wp-block-post-content, [itemprop=articleBody]';
const USUAL = ['post', 'article', 'single', 'the', 'page'].map(
  (name) => `.${name}-content, .${name}_content, .${name}-body`,
);
const WIDE = ['main, [role=main]', '#main', '#primary', '#content'];
const AROUND_CONTENT = `nav, aside, h1, .entry-title, .entry-meta, .post-meta, .entry-header, .entry-footer, .author-bio,
  .post-thumbnail, .wp-post-image, #comments, #respond, .comments-area, .sidebar, #sidebar, .widget-area, .breadcrumbs,
  .wp-block-template-part, .wp-block-comments, .wp-block-post-title, .wp-block-post-terms, .wp-block-post-date`;

export function parsePage(html: string): CheerioAPI {
  const body = bodyOf(html);
  return parseFragment(body.replace(MARKUP, (tag, raw) => (raw || /^<(?:!|meta\s|link\s)/i.test(tag) ? '' : tag)));
}

/** The element around a post's content. `learned` are the selectors that held it on other pages of the site. */
export function findContent($: CheerioAPI, id: number, learned: string[]): Elements | undefined {
  const isOwn = (element: Elements): boolean => {
    const owners = element.parents('.hentry, .wp-block-post').addBack('.hentry');
    return element.closest('aside, #comments').length === 0 && owners.not(`.post-${id}, #post-${id}`).length === 0;
  };
  for (const selector of [STANDARD, ...learned, ...USUAL]) {
    const found = eachOf($, $(selector) as Elements).filter((one) => one.parents(selector).length === 0 && isOwn(one));
    if (found.length > 1 && selector !== STANDARD) continue;
    const [largest] = found.sort((a, b) => b.text().length - a.text().length);
    if (largest) return largest;
  }
  return undefined;
}

/** For a template that puts its text elsewhere: a copy of the page's main part, less what themes put around a post. */
export function findMainPart($: CheerioAPI, id: number): Elements | undefined {
  const selector = [...WIDE, `article.post-${id}, #post-${id}`].find((one) => $(one).length === 1);
  if (!selector) return undefined;
  const main = ($(selector) as Elements).clone();
  main.find(AROUND_CONTENT).remove();
  main.find('.hentry, .wp-block-post').not(`.post-${id}, #post-${id}`).remove();
  return main;
}
