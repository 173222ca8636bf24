export interface Token {
  /** `dynamic` is a string that only PHP could fill in. */
  type: 'string' | 'dynamic' | 'variable' | 'word' | 'mark';
  text: string;
}

const TOKEN = new RegExp(
  [
    String.raw`(?<skipped>\s+|/\*[^]*?(?:\*/|$)|(?://|#)(?:[^\r\n?]|\?(?!>))*)`,
    String.raw`(?<html>\?>[^]*?(?:<\?(?:php)?|$))`,
    String.raw`'(?<single>(?:[^'\\]|\\[^])*)'`,
    String.raw`"(?<double>(?:[^"\\]|\\[^])*)"`,
    String.raw`(?<heredoc><<<[ \t]*["']?(?<label>\w+)[^]*?\n[ \t]*\k<label>\b)`,
    String.raw`(?<variable>\$\w+)`,
    String.raw`\\?(?<word>\w+)`,
    '(?<mark>::|->|[.=!<>?]=+|=>|[^])',
  ].join('|'),
  'gi',
);
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v', e: '\x1B', f: '\f' };

/** Splits PHP into tokens, without its comments. Strings have their values. */
export function phpTokens(source: string): Token[] {
  // A file starts outside PHP.
  return [...`?>${source}`.matchAll(TOKEN)].flatMap(({ groups = {} }): Token | [] => {
    const { html, single, double, heredoc, variable, word, mark } = groups;
    if (html) return { type: 'mark', text: ';' };
    if (single !== undefined) return { type: 'string', text: single.replace(/\\([\\'])/g, '$1') };
    if (double !== undefined) return doubleQuoted(double);
    if (heredoc) return { type: 'dynamic', text: '' };
    if (variable) return { type: 'variable', text: variable };
    if (word) return { type: 'word', text: word };
    return mark ? { type: 'mark', text: mark } : [];
  });
}

function doubleQuoted(written: string): Token {
  if (/\$[a-z_{\x80-\uFFFF]|\{\$/i.test(written.replace(/\\[\s\S]/g, ' '))) return { type: 'dynamic', text: '' };
  const text = written.replace(
    /\\(?:([nrtvef\\$"])|([0-7]{1,3})|x([\dA-Fa-f]{1,2})|u\{([\dA-Fa-f]{1,5})\})/g,
    (_, letter?: string, octal?: string, hex?: string, point?: string) =>
      letter
        ? (ESCAPES[letter] ?? letter)
        : String.fromCodePoint(Number.parseInt(octal ?? hex ?? point ?? '', octal ? 8 : 16)),
  );
  return { type: 'string', text };
}
