import { foldSpaces } from '../../spaces.ts';
import { destination, escapeText } from '../escape.ts';
import type { InlineWriter } from './writer.ts';

export const image: InlineWriter = ({ attributes: { src = '', alt = '', title } }, line, _writeContent, state) => {
  if (!isAddress(src)) return false;
  const text = foldSpaces(alt).trim();
  const label = escapeText(text, state.flavour, line.place, true).replace(/^\^/, '\\^');
  if (state.flavour === 'gfm') {
    // Hugo would show the backslashes, and forgets an emphasis that is open at a linked picture.
    if (label !== text) return false;
    if (line.isInLink) line.emphasizeWithTags();
  }
  line.markup(`![${label}](${destination(src, title)})`);
  return true;
};

/** Astro imports any other picture as a file, and its build fails on one that is missing or that it cannot decode. */
function isAddress(src: string): boolean {
  try {
    const decoded = src.includes('%') ? decodeURI(src) : src;
    return src.startsWith('/') || URL.canParse(decoded);
  } catch {
    return false;
  }
}
