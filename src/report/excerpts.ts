import { detached } from './redact.ts';

const BEFORE = 160;
const AFTER = 320;
/** How far before a place to look for words that both texts have. */
const REACH = 2000;

/** A part of a text. `match` is what was warned about, and is empty where that cannot be pointed at. */
export interface Excerpt {
  before: string;
  match: string;
  after: string;
}

interface Clue {
  name?: string | undefined;
  detail?: string | undefined;
}

type Place = [start: number, end: number];

/** Cuts a post's source and result down to the place that a warning is about. */
export function excerptsOf(clue: Clue, source: string, result: string): { source: Excerpt; result: Excerpt } {
  const spellings = spellingsOf(clue);
  const inSource = find(spellings, source);
  // In the result, a block's delimiter can only be part of a code sample.
  const inResult = find(
    spellings.filter((spelling) => !spelling.startsWith('wp:')),
    result,
  );
  return {
    source: cut(source, inSource ?? counterpart(inResult, result, source)),
    result: cut(result, inResult ?? counterpart(inSource, source, result)),
  };
}

/** A warning has no position, only a name or a detail: a block, a shortcode, a URL, or the id of something. */
function spellingsOf({ name, detail = '' }: Clue): string[] {
  const named = name ?? detail;
  const id = /^\w+ (\d+)/.exec(detail)?.[1];
  const address = detail.includes('/') ? [detail.replace(/…$/, ''), detail.replaceAll('&', '&amp;')] : [];
  return [
    ...(named ? [`data-block="${named}"`, `data-shortcode="${named}"`] : []),
    // Most blocks of a hidden one's name are not hidden.
    ...(!name && /^[\w-]+\/[\w-]+$/.test(detail) ? ['"blockVisibility":false'] : []),
    ...(named ? [`wp:${named.replace(/^core\//, '')} `, `[${named} `, `[${named}]`] : []),
    ...(id ? [`"ref":${id}}`, `"id":${id}`, id] : []),
    ...(name ? [name] : address),
  ];
}

function find(spellings: string[], text: string): Place | undefined {
  for (const spelling of spellings) {
    const start = text.indexOf(spelling);
    if (start >= 0) return [start, start + spelling.trimEnd().length];
  }
  return undefined;
}

/** The same place in the other text: after the last words before it that both have, or else as far through it. */
function counterpart(place: Place | undefined, text: string, other: string): Place {
  if (!place) return [0, 0];
  const [start] = place;
  const prose = text.slice(Math.max(0, start - REACH), start).replace(/<[^<>]*>?/g, '|');
  const guess = Math.floor((start / text.length) * other.length);
  for (const words of (prose.match(/\p{L}[\p{L}\d ,]{5,}/gu) ?? []).reverse()) {
    const places = [other.lastIndexOf(words, guess), other.indexOf(words, guess)].filter((at) => at >= 0);
    const [nearest] = places.sort((a, b) => Math.abs(a - guess) - Math.abs(b - guess));
    if (nearest !== undefined) return [nearest + words.length, nearest + words.length];
  }
  return [guess, guess];
}

function cut(text: string, [start, end]: Place): Excerpt {
  const [from, to] = [Math.max(0, start - BEFORE), end + AFTER];
  const tidy = (part: string): string => detached(part.replace(/\n\s*\n/g, '\n'));
  return {
    before: tidy((from > 0 ? '…' : '') + text.slice(from, start)),
    match: tidy(text.slice(start, end)),
    after: tidy(text.slice(end, to) + (to < text.length ? '…' : '')),
  };
}
