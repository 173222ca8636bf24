import { withoutTags } from './html/plain-text.ts';

const WORDS_A_MINUTE = 200;
const CHARACTERS_A_MINUTE = 500;

/** Chinese and Japanese are written without spaces, so their characters are counted one by one. */
const UNSPACED = '\\u3040-\\u30FF\\u3400-\\u9FFF';
export const WORD = new RegExp(`[${UNSPACED}]|[^\\s${UNSPACED}]+`, 'g');
const CHARACTER = new RegExp(`[${UNSPACED}]`, 'g');

/** In whole minutes, and at least one. */
export function readingTime(html: string): number {
  const text = withoutTags(html);
  const characters = text.match(CHARACTER)?.length ?? 0;
  const words = (text.match(WORD)?.length ?? 0) - characters;
  return Math.max(1, Math.ceil(words / WORDS_A_MINUTE + characters / CHARACTERS_A_MINUTE));
}
