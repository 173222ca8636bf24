import { decodeHTML } from 'entities/decode';
import { BLOCK_NAMES } from '../html/tags.ts';
import { MARKUP } from '../html/tokens.ts';

export const ENDS_LINE = new RegExp(
  `^</?(?:${BLOCK_NAMES}|br|main|option|button|label|cite|img|iframe|audio|video)[\\s/>]`,
  'i',
);
/** Chinese and Japanese have no spaces, so each character counts as a word. */
const WORD = /[\u3040-\u30FF\u3400-\u9FFF]|(?:(?![\u3040-\u30FF\u3400-\u9FFF])[\p{L}\p{M}])+|\p{N}+/gu;
const URL_OR_SOFT_HYPHEN = /https?:\/\/\S+|[\u00AD\u200B]/g;
/** A word counts as found where it stands in a run of this many that the other text has too. */
const RUN = 3;
/** Less than this is a label, or typography. */
export const SHORTEST_PASSAGE = 4;

/** The text of each paragraph, heading, cell and the like. */
export function linesOf(html: string): string[] {
  const text = html.replace(/\s+/g, ' ').replace(MARKUP, (tag) => (ENDS_LINE.test(tag) ? '\n' : ''));
  return text
    .split('\n')
    .map((line) => decodeHTML(line).replace(URL_OR_SOFT_HYPHEN, '').trim())
    .filter(Boolean);
}

export function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

export function countWords(html: string): number {
  return wordsOf(linesOf(html).join(' ')).length;
}

export function countWordsBesideLinks(html: string): number {
  return countWords(html.replace(/<(a|button)[\s>].*?(?:<\/\1>|$)/gis, ' '));
}

/** What stays the same of a line such as "Reading time: 4 minutes". */
export function lineKey(line: string): string {
  return wordsOf(line.replace(/\p{N}/gu, ' ')).join(' ');
}

export interface Passage {
  /** From its start to the end of that line. */
  opening: string;
  words: number;
}

/** Words in a row, with where they start and end in their line. */
export interface Stretch {
  start: number;
  end: number;
  words: string[];
}

/** The stretches of a line that are in none of the `known` runs of words. */
export function stretchesOutside(line: string, known: Set<string>): Stretch[] {
  const matches = [...line.matchAll(WORD)];
  const words = matches.map(([word]) => word.toLowerCase());
  const size = Math.min(RUN, words.length);
  const stretches: Stretch[] = [];
  let open: Stretch | undefined;
  let foundUntil = 0;
  for (const [at, { index, 0: written }] of matches.entries()) {
    if (at + size <= words.length && known.has(words.slice(at, at + size).join(' '))) foundUntil = at + size;
    if (at < foundUntil) open = undefined;
    else {
      if (!open) stretches.push({ start: at === 0 ? 0 : index, end: 0, words: [] });
      open = stretches.at(-1) as Stretch;
      open.words.push(written.toLowerCase());
      open.end = at === words.length - 1 ? line.length : index + written.length;
    }
  }
  return stretches;
}

/** The stretches of `lines` that are nowhere in `others`, whatever the order, the markup and the punctuation. */
export function missingPassages(lines: string[], others: string[]): Passage[] {
  const known = runsOf(wordsOf(others.join(' ')));
  const passages: Passage[] = [];
  let isOpen = false;
  for (const line of lines.filter((line) => wordsOf(line).length > 0)) {
    const stretches = stretchesOutside(line, known);
    for (const { start, words } of stretches) {
      const last = passages.at(-1);
      if (last && isOpen && start === 0) last.words += words.length;
      else passages.push({ opening: line.slice(start), words: words.length });
    }
    isOpen = stretches.at(-1)?.end === line.length;
  }
  const total = wordsOf(lines.join(' ')).length;
  return passages.filter(({ words }) => words >= Math.min(SHORTEST_PASSAGE, total));
}

export function wordsInAll(passages: Passage[]): number {
  return passages.reduce((sum, { words }) => sum + words, 0);
}

export function runsOf(words: string[]): Set<string> {
  const runs = new Set<string>();
  for (let at = 0; at < words.length; at++)
    for (let size = 1; size <= RUN; size++) runs.add(words.slice(at, at + size).join(' '));
  return runs;
}
