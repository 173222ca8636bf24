import { decodeHTML } from 'entities/decode';
import { BLOCK_NAMES } from './tags.ts';
import { Markup, mapMarkup } from './tokens.ts';

const SPACES_TO_FOLD = /[ \t\r\n]{2,}|[\t\r\n]/g;
const partsWords = Markup.test(new RegExp(`</?(?:${BLOCK_NAMES})[\\s/>]|^<br\\b`, 'i'));
const isClosed = Markup.test(/>$/);

/** The text that a reader sees, on one line. */
export function plainText(html: string): string {
  return asRead(html.includes('<') ? withoutTags(html) : html);
}

/** The same for a text that has lost its tags already. */
export function asRead(text: string): string {
  return (text.includes('&') ? decodeHTML(text) : text).replace(SPACES_TO_FOLD, ' ').trim();
}

/** Entities stay as they are. */
export function withoutTags(html: string): string {
  return mapMarkup(html, textFor);
}

/** What a piece of markup comes to in plain text. A `<` that nothing closes, as in `x<y`, is text. */
export function textFor(markup: Markup): string {
  return !isClosed(markup) ? markup.written : partsWords(markup) ? ' ' : '';
}
