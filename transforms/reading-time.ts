import { withoutTags } from './html/plain-text.ts';

const WORDS_A_MINUTE = 200;
const CHARACTERS_A_MINUTE = 500;

/** In whole minutes, and at least one. */
export function readingTime(html: string): number {
  const text = withoutTags(html);
  let words = 0;
  let characters = 0;
  let inWord = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const isPartOfWord = code > 0x20 && (code < 0xa0 || !(isUnspaced(code) || /\s/.test(text.charAt(at))));
    if (isPartOfWord && !inWord) words++;
    else if (isUnspaced(code)) characters++;
    inWord = isPartOfWord;
  }
  return Math.max(1, Math.ceil(words / WORDS_A_MINUTE + characters / CHARACTERS_A_MINUTE));
}

/** Chinese and Japanese are written without spaces, so their characters are counted one by one. */
function isUnspaced(code: number): boolean {
  return code >= 0x3040 && code <= 0x9fff && (code <= 0x30ff || code >= 0x3400);
}
