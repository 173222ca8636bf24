import { decodeHTML } from 'entities/decode';
import { hasBlockTag, MARKUP } from './tags.ts';

/** The text that a reader sees, on one line. */
export function plainText(html: string): string {
  return decodeHTML(withoutTags(html))
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();
}

/** Entities stay as they are. A `<` that nothing closes, as in `x<y`, is text. */
export function withoutTags(html: string): string {
  return html.replace(MARKUP, (tag) => (!tag.endsWith('>') ? tag : hasBlockTag(tag) || /^<br\b/i.test(tag) ? ' ' : ''));
}
