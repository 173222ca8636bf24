/** A regular expression as a tree. What one character or one position must be is left to the built-in engine. */
export type Term =
  | { type: 'character' | 'assertion'; source: string }
  | { type: 'reference'; group: number }
  | { type: 'sequence' | 'choice'; terms: Term[] }
  | { type: 'group'; group: number; body: Term }
  | { type: 'look'; isBehind: boolean; isNegated: boolean; body: Term }
  /** `groups` are those in the body, which each round starts without. */
  | { type: 'repeat'; min: number; max: number; isLazy: boolean; groups: number[]; body: Term };

const TOKEN =
  /\[(?:\\.|[^\\\]])*\]|\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|0[0-7]{0,2}|\d+|k<[^>]+>|.)|./gs;
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)$/;

/** Takes a pattern that `new RegExp` has accepted. */
export function parseRegex(source: string): Term {
  const tokens: string[] = source.match(TOKEN) ?? [];
  const isCapturing = (token: string): boolean => /^\((?:\?<[^=!].*)?$/.test(token);
  const openers = tokens.filter(isCapturing);
  let at = 0;
  let opened = 0;

  function choice(): Term {
    const terms = [sequence()];
    while (tokens[at++] === '|') terms.push(sequence());
    return { type: 'choice', terms };
  }

  function sequence(): Term {
    const terms: Term[] = [];
    while (at < tokens.length && tokens[at] !== '|' && tokens[at] !== ')') terms.push(repeated());
    return { type: 'sequence', terms };
  }

  function repeated(): Term {
    const before = opened;
    const body = atom(tokens[at++] ?? '');
    const [quantifier, sign, least, comma, most, lazy] = QUANTIFIER.exec(tokens[at] ?? '') ?? [];
    if (!quantifier) return body;
    at++;
    const min = sign ? Number(sign === '+') : Number(least);
    const max = sign === '?' ? 1 : sign || comma ? Number(most || Number.POSITIVE_INFINITY) : min;
    const groups = Array.from({ length: opened - before }, (_, position) => before + position + 1);
    return { type: 'repeat', min, max, isLazy: lazy === '?', groups, body };
  }

  function atom(token: string): Term {
    if (isCapturing(token)) return { type: 'group', group: ++opened, body: choice() };
    if (/^\(\?<?[=!]$/.test(token))
      return { type: 'look', isBehind: token.includes('<'), isNegated: token.endsWith('!'), body: choice() };
    if (token.startsWith('(')) return choice();
    if (/^(?:[$^]|\\[bB])$/.test(token)) return { type: 'assertion', source: token };
    const group = token.startsWith('\\k<')
      ? openers.indexOf(`(?${token.slice(2)}`) + 1
      : Number(/^\\([1-9]\d*)$/.exec(token)?.[1]);
    return group > 0 && group <= openers.length ? { type: 'reference', group } : { type: 'character', source: token };
  }

  return choice();
}
