export function escapeRegex(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
}

/** Matches any of these whole names, in which a `*` stands for any text. */
export function nameMatcher(names: string[]): RegExp {
  const patterns = names.map((name) => name.split('*').map(escapeRegex).join('.*'));
  return new RegExp(`^(?:${patterns.join('|') || '(?!)'})$`);
}

/** The names in a list that is written as a paragraph. */
export function namesIn(paragraph: string): string[] {
  return paragraph.match(/\S+/g) ?? [];
}

/**
 * `text.replace(pattern, change)`, for what is done to every tag or post. With a function, V8 leaves that to a slow
 * routine, even where nothing matches. The pattern has the `g` flag, and matches no empty text.
 */
export function replaceMatches(text: string, pattern: RegExp, change: (match: RegExpExecArray) => string): string {
  let result = '';
  let at = 0;
  for (let match = matchFrom(0, text, pattern); match; match = matchFrom(at, text, pattern)) {
    result += text.slice(at, match.index) + change(match);
    at = match.index + match[0].length;
  }
  return at === 0 ? text : result + text.slice(at);
}

/** The next match of a pattern with the `g` or `y` flag. Unlike `matchAll`, it makes no copy of the pattern. */
export function matchFrom(at: number, text: string, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
