import type { CheerioAPI } from 'cheerio/slim';
import { parseFragment } from '../html/fragment.ts';
import { safeUrl } from '../html/safe-url.ts';
import { eachOf } from './elements.ts';
import { undoLazyLoading } from './lazy-loading.ts';
import { countWordsBesideLinks } from './passages.ts';

/** None of these works, or means anything, away from the old site. */
const MACHINERY = `script, style, link, meta, base, template, form, input:not([type=checkbox]), select, animate, set,
  .page-links, .post-page-numbers, .post-edit-link, ins.adsbygoogle`;
const RELATED_POSTS = /related[_-]?(?:post|article)/i;
const SHARING = /shar(?:e|ing)/i;
/** Room for "Share this with your friends". An author's own box about market share has more. */
const LONGEST_LABEL = 6;
const URL_ATTRIBUTE = /^(?:href|src|data|poster|formaction|xlink:href)$/;

/**
 * Makes content of what WordPress rendered for a post: without scripts, styles, forms, share buttons and related posts, and
 * with lazily loaded pictures in place. Addresses stay as they are. Throws a `RangeError` where it is nested too deep.
 */
export function cleanRendered(html: string): string {
  const $ = parseFragment(html);
  $(MACHINERY).remove();
  undoLazyLoading($);
  revealEmailAddresses($);
  for (const element of eachOf($, $('[class], [id]'))) {
    const names = `${element.attr('class')} ${element.attr('id')}`;
    const isButtons = (): boolean =>
      element.find('a, button').length > 0 &&
      element.find('img').length === element.find('a img').length &&
      countWordsBesideLinks(element.html() ?? '') <= LONGEST_LABEL;
    if (RELATED_POSTS.test(names) || (SHARING.test(names) && isButtons())) element.remove();
  }
  for (const element of $('*').toArray()) {
    const { name: tag, attribs } = element as { name: string; attribs: Record<string, string> };
    for (const [name, value] of Object.entries(attribs)) {
      const isInlinePicture = tag === 'img' && /^data:image\//i.test(value);
      if (/^on|^srcdoc$/.test(name) || (URL_ATTRIBUTE.test(name) && !isInlinePicture && safeUrl(value) === undefined))
        delete attribs[name];
    }
  }
  const nodes = $.root().find('*').addBack().contents();
  nodes.filter((_, node) => node.type === 'comment').remove();
  return $.html().trim();
}

/** Cloudflare hides them from robots, each byte XORed with the first, and has a script put them back. */
function revealEmailAddresses($: CheerioAPI): void {
  const revealed = (hex = ''): string => {
    const [key = 0, ...bytes] = Buffer.from(hex, 'hex');
    return Buffer.from(bytes.map((byte) => byte ^ key)).toString();
  };
  for (const link of eachOf($, $('a[href*="/cdn-cgi/l/email-protection#"]')))
    link.attr('href', `mailto:${revealed(link.attr('href')?.split('#')[1])}`);
  for (const text of eachOf($, $('[data-cfemail]')))
    text.replaceWith(
      $('<span>')
        .text(revealed(text.attr('data-cfemail')))
        .contents(),
    );
}
