import { textFor } from './html/plain-text.ts';
import { tokenize } from './html/tokens.ts';

const WORDS_A_MINUTE = 200;
const CHARACTERS_A_MINUTE = 500;

const [SPACE, LETTER, UNSPACED] = [0, 1, 2];
/** By character code. Chinese and Japanese are written without spaces, so their characters are counted one by one. */
const KINDS = new Uint8Array(0x10000)
  .fill(LETTER, 0x21)
  .fill(SPACE, 0x2000, 0x200b)
  .fill(UNSPACED, 0x3040, 0x3100)
  .fill(UNSPACED, 0x3400, 0xa000);
for (const space of '\u00A0\u1680\u2028\u2029\u202F\u205F\u3000\uFEFF') KINDS[space.charCodeAt(0)] = SPACE;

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
  private last = SPACE;

  /** Has no branch, since the processor would guess wrong at each word's end. */
  add(text: string, from: number, to: number): void {
    let { words, characters, last } = this;
    for (let at = from; at < to; at++) {
      const kind = KINDS[text.charCodeAt(at)] ?? SPACE;
      words += kind & ~last & LETTER;
      characters += kind >> 1;
      last = kind;
    }
    this.words = words;
    this.characters = characters;
    this.last = last;
  }
}
