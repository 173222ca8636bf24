import { decodeHTML } from 'entities/decode';
import { BLOCK_NAMES, MARKUP } from './tags.ts';

const SPACES_TO_FOLD = /[ \t\r\n]{2,}|[\t\r\n]/g;
const PARTS_WORDS = new RegExp(`</?(?:${BLOCK_NAMES})[\\s/>]|^<br\\b`, 'i');

/** The text that a reader sees, on one line. */
export function plainText(html: string): string {
  const text = html.includes('<') ? withoutTags(html) : html;
  return (text.includes('&') ? decodeHTML(text) : text).replace(SPACES_TO_FOLD, ' ').trim();
}

/** Entities stay as they are. A `<` that nothing closes, as in `x<y`, is text. */
export function withoutTags(html: string): string {
  return html.replace(MARKUP, (tag) => (!tag.endsWith('>') ? tag : PARTS_WORDS.test(tag) ? ' ' : ''));
}
