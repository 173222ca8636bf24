import { textFor } from './html/plain-text.ts';
import { tokenize } from './html/tokens.ts';

const WORDS_A_MINUTE = 200;
const CHARACTERS_A_MINUTE = 500;

/** In whole minutes, and at least one. */
export function readingTime(html: string): number {
  const count = new WordCount();
  for (const { markup, textStart, start } of tokenize(html)) {
    const between = textFor(markup);
    count.add(html, textStart, start);
    count.add(between, 0, between.length);
  }
  return Math.max(1, Math.ceil(count.words / WORDS_A_MINUTE + count.characters / CHARACTERS_A_MINUTE));
}

class WordCount {
  words = 0;
  characters = 0;
  private inWord = false;

  add(text: string, from: number, to: number): void {
    let { words, inWord } = this;
    for (let at = from; at < to; at++) {
      const code = text.charCodeAt(at);
      const isPartOfWord = code > 0x20 && (code < 0xa0 || !(isUnspaced(code) || /\s/.test(text.charAt(at))));
      if (isPartOfWord && !inWord) words++;
      else if (isUnspaced(code)) this.characters++;
      inWord = isPartOfWord;
    }
    this.words = words;
    this.inWord = inWord;
  }
}

/** Chinese and Japanese are written without spaces, so their characters are counted one by one. */
function isUnspaced(code: number): boolean {
  return code >= 0x3040 && code <= 0x9fff && (code <= 0x30ff || code >= 0x3400);
}
