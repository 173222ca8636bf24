import { matchFrom } from '../../src/support/patterns.ts';
import type { QuoteMarks } from './quote-marks.ts';

// Marks that are decided already. They take the language's form at the end, so that no rule mistakes them for typed ones.
const OPEN = { "'": '\uFDD0', '"': '\uFDD1' };
const CLOSE = { "'": '\uFDD2', '"': '\uFDD3' };
const APOSTROPHE = '\uFDD4';
const SETTLED_OPEN = '\uFDD5';
const PRIME = { "'": '′', '"': '″' };

type Quote = keyof typeof OPEN;
type Rule = [RegExp, string];

const SPACE = '[ \\t\\r\\n\\u00A0]|&nbsp;';
const BEFORE_SPACE = `(?=$|${SPACE})`;
const AT_A_PAUSE = `(?=$|[.,:;!?)}\\]-]|&gt;|${SPACE})`;
const NUMBER = '\\d[\\d.,]{0,30}';
const rule = (pattern: string, replacement: string): Rule => [new RegExp(pattern, 'g'), replacement];

/** A mark at the start or after one of `leads`. It stands before its lookbehind, or that is tried at every character. */
const after = (leads: string, mark: string): string => `${mark}(?<=(?:^|${leads})${mark})`;

const ELISIONS = /'(?:tain't|twere|twas|tis|twill|til|bout|nuff|round|cause|em)/g;

const OPENING_QUOTE = new RegExp(`${after(`[([{-]|&lt;|${SPACE}`, '"')}(?!${SPACE})`, 'g');

const QUOTE_RULES: Record<Quote, Rule[]> = {
  "'": [
    // Years: '99, also at the end of a quotation.
    rule(`'(\\d\\d)'${AT_A_PAUSE}`, `${APOSTROPHE}$1${CLOSE["'"]}`),
    rule(`'(\\d\\d)"${AT_A_PAUSE}`, `${APOSTROPHE}$1${CLOSE['"']}`),
    rule(`'(?=\\d\\d(?![%\\d]|[.,]\\d))`, APOSTROPHE),
    rule(`${after(SPACE, "'")}(${NUMBER})'`, `${OPEN["'"]}$1${CLOSE["'"]}`),
    rule(after(`[([{"-]|&lt;|${SPACE}`, "'"), OPEN["'"]),
    rule(`'(?<!(?:${SPACE})')(?!$|[.,:;!?"'(){}[\\]-]|&[lg]t;|${SPACE})`, APOSTROPHE),
  ],
  '"': [rule(`${after(SPACE, '"')}(${NUMBER})"`, `${OPEN['"']}$1${CLOSE['"']}`), [OPENING_QUOTE, OPEN['"']]],
};

const DASH_RULES = [
  rule(`---`, '—'),
  rule(after(SPACE, '--') + BEFORE_SPACE, '—'),
  rule('--(?<!xn--)', '–'),
  rule(after(SPACE, '-') + BEFORE_SPACE, '–'),
];

/** Most hyphens stand between letters. */
const MAY_HOLD_DASH = /-(?!\w)/;

/** 9x5 is a product, and 0x5 a number. */
const PRODUCT = rule(`\\b(?!0x)(${NUMBER})x(${NUMBER})\\b`, '$1×$2');
const CLOSERS = { "'": new RegExp(`'${AT_A_PAUSE}`, 'g'), '"': new RegExp(`"${AT_A_PAUSE}`, 'g') };

const MAY_CHANGE = /['"`]|\.\.\.|\(tm\)|-(?!\w)|\dx\d/;

/** All but an apostrophe between letters and a double quote beside no digit, which are what most prose has. */
const NEEDS_JUDGING = /[`\uFDD0-\uFDD5]|'(?:(?![a-zA-Z])|(?<![a-zA-Z]'))|"(?:\d|(?<=\d"))/;

const MORE_THAN_PLAIN_QUOTES = new RegExp(`${NEEDS_JUDGING.source}|<|\\.\\.\\.|\\(tm\\)|-(?!\\w)|x(?<=\\dx)\\d`);
const OPENS_HERE = new RegExp(OPENING_QUOTE.source, 'y');

/** Sets typed punctuation in a run of text as WordPress does: quotes, primes, dashes, ellipses, × and ™. */
export function typeset(text: string, marks: QuoteMarks): string {
  if (!MAY_CHANGE.test(text)) return text;
  if (!MORE_THAN_PLAIN_QUOTES.test(text)) return curlQuotes(text, marks);
  // WordPress takes a bare < for the start of a tag, and leaves what follows it alone.
  const bare = text.indexOf('<');
  if (bare >= 0) return typeset(text.slice(0, bare), marks) + text.slice(bare);

  let result = text.replace(/\.\.\./g, '…').replace(/ \(tm\)/g, ' ™');
  result = NEEDS_JUDGING.test(result) ? judgeQuotes(result, marks) : curlQuotes(result, marks);
  if (MAY_HOLD_DASH.test(result)) result = apply(DASH_RULES, result);
  return /\dx\d/.test(result) ? apply([PRODUCT], result) : result;
}

function curlQuotes(text: string, { double }: QuoteMarks): string {
  return text.replace(/['"]/g, (quote, index) =>
    quote === "'" ? '’' : double[matchFrom(index, text, OPENS_HERE) ? 0 : 1],
  );
}

function judgeQuotes(text: string, { single, double }: QuoteMarks): string {
  let result = text
    .replaceAll('``', SETTLED_OPEN)
    .replaceAll("''", CLOSE['"'])
    .replace(ELISIONS, (word) => word.replaceAll("'", CLOSE["'"] + APOSTROPHE));
  for (const quote of ["'", '"'] as const) {
    if (result.includes(quote)) result = apply(QUOTE_RULES[quote], result);
    if (!result.includes(quote)) continue;
    const stretches = result.split(OPEN[quote]);
    result = stretches.map((stretch, position) => closeQuotes(stretch, quote, position > 0)).join(OPEN[quote]);
  }
  const forms = [single[0], double[0], single[1], double[1], '’', double[0]];
  return result
    .replaceAll(CLOSE["'"] + APOSTROPHE, APOSTROPHE)
    .replace(/[\uFDD0-\uFDD5]/g, (mark) => forms[mark.charCodeAt(0) - 0xfdd0] ?? mark);
}

/** After a digit a quote means feet or inches, unless it is needed to close the quotation that the stretch began with. */
function closeQuotes(stretch: string, quote: Quote, afterOpening: boolean): string {
  if (!stretch.includes(quote)) return stretch;
  if (quote === '"' && !/"(?<=\d")/.test(stretch)) return stretch.replaceAll(quote, CLOSE[quote]);
  const afterDigit = (at: number): boolean => /\d/.test(stretch[at - 1] ?? '');
  const candidates = [...stretch.matchAll(CLOSERS[quote])].map((match) => match.index);
  const closers = new Set(candidates.filter((at) => !afterDigit(at)));

  if (afterOpening && closers.size === 0 && !stretch.includes(CLOSE[quote])) {
    closers.add(candidates.findLast((at) => stretch[at + 1] === '.') ?? candidates.at(-1) ?? -1);
  }
  return stretch.replaceAll(quote, (_, at: number) => {
    if (closers.has(at)) return CLOSE[quote];
    return afterDigit(at) ? PRIME[quote] : quote === '"' ? CLOSE[quote] : quote;
  });
}

function apply(rules: Rule[], text: string): string {
  return rules.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text);
}
