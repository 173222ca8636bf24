import { detached } from '../../src/support/detached.ts';

/** A comment, a whole script or style, or a tag. One that is never closed runs to the end, so that matching stays linear. */
export const MARKUP =
  /<!--(?:-?>|[\s\S]*?(?:--!?>|$))|<(script|style)(?=[\s>])[\s\S]*?(?:<\/\1\s*>|$)|<[a-z/!?](?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*>?/gi;

const MARKUP_HERE = new RegExp(MARKUP.source, 'iy');

/** A tag that a site is likely to have many times, and that is the same token whatever follows it. */
const COMMON_TAG = /^<(?!script|style)\/?[a-z][a-z\d]*(?: (?:class|style)="[^"<>]*")* ?\/?>$/;
const LONGEST_COMMON_TAG = 160;
const MOST_COMMON_TAGS = 2000;

/** A shorter text is a title or a caption, and not worth forgetting a post's tokens for. */
const SHORTEST_KEPT = 300;

/** One match of `MARKUP`. A common tag is one object wherever it stands, so what steps find out about it is found once. */
export class Markup {
  /** A bit for each test. */
  private tested = 0;
  private passed = 0;
  private reader: unknown;
  private result: unknown;

  constructor(
    readonly written: string,
    /** `script` or `style`, as written, if this is such an element with its content. */
    readonly rawElement?: string,
  ) {}

  private static tests = 0;

  /** Makes a test that remembers its verdict on each tag. Call it once, at the top of a module. */
  static test(pattern: RegExp): (markup: Markup) => boolean {
    if (Markup.tests === 30) throw new Error('There is no bit left for another test of markup.');
    const bit = 1 << Markup.tests++;
    return (markup) => {
      if (!(markup.tested & bit) && pattern.test(markup.written)) markup.passed |= bit;
      markup.tested |= bit;
      return (markup.passed & bit) !== 0;
    };
  }

  /** The same for a function that takes a tag apart. */
  static reading<Result>(read: (markup: Markup) => Result): (markup: Markup) => Result {
    return (markup) => {
      if (markup.reader !== read) [markup.reader, markup.result] = [read, read(markup)];
      return markup.result as Result;
    };
  }
}

/** A piece of markup in its place. The text before it runs from `textStart` to `start`. */
export interface Token {
  readonly markup: Markup;
  readonly textStart: number;
  readonly start: number;
}

/** Ends every list of tokens, so that the last text has a token too. */
export const END = new Markup('');

const commonTags = new Map<string, Markup>();
let last: { html: string; tokens: readonly Token[] } | undefined;

/** The markup of a text, in its order. Steps that read the same post one after another share one list. */
export function tokenize(html: string): readonly Token[] {
  if (html === last?.html) return last.tokens;
  const tokens: Token[] = [];
  let textStart = 0;
  let closing = 0;
  for (let start = html.indexOf('<'); start >= 0; start = html.indexOf('<', Math.max(textStart, start + 1))) {
    if (closing >= 0 && closing <= start) closing = html.indexOf('>', start);
    const isShort = closing > 0 && closing - start < LONGEST_COMMON_TAG;
    const markup = (isShort && commonTags.get(html.slice(start, closing + 1))) || markupAt(html, start);
    if (!markup) continue;
    tokens.push({ markup, textStart, start });
    textStart = start + markup.written.length;
  }
  tokens.push({ markup: END, textStart, start: html.length });
  if (html.length >= SHORTEST_KEPT) last = { html, tokens };
  return tokens;
}

function markupAt(html: string, start: number): Markup | undefined {
  MARKUP_HERE.lastIndex = start;
  const match = MARKUP_HERE.exec(html);
  if (!match) return undefined;
  const written = match[0];
  if (written.length > LONGEST_COMMON_TAG || !COMMON_TAG.test(written)) return new Markup(written, match[1]);

  if (commonTags.size >= MOST_COMMON_TAGS) commonTags.clear();
  const markup = new Markup(detached(written));
  commonTags.set(markup.written, markup);
  return markup;
}

/** Replaces each piece of markup for which `change` gives a text. It is also told where the piece ends. */
export function mapMarkup(html: string, change: (markup: Markup, end: number) => string | undefined): string {
  let result = '';
  let at = 0;
  for (const { markup, start } of tokenize(html)) {
    const end = start + markup.written.length;
    const changed = markup === END ? undefined : change(markup, end);
    if (changed === undefined || changed === markup.written) continue;
    result += html.slice(at, start) + changed;
    at = end;
  }
  return result + html.slice(at);
}
