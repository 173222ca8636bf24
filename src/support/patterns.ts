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

/** The next match of a pattern with the `g` or `y` flag. Unlike `matchAll`, it makes no copy of the pattern. */
export function matchFrom(at: number, text: string, pattern: RegExp): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
