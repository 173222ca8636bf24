import { libraries } from './libraries.ts';

/** The text that a browser would show, with a blank line between paragraphs. */
export function htmlToText(html: string): string {
  const { fromHtml, toText } = libraries();
  return toText(fromHtml(html, { fragment: true })).trim();
}
