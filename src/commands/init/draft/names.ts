/** The words of a table's or a column's name, in lower case. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

/** The same for `createdAt`, `created_at` and `CreatedAt`. */
export function plainName(name: string): string {
  return wordsOf(name).join('');
}

/** Not always a word, but the same for a noun and its plural. */
export function stem(word: string): string {
  return word.replace(/(?:ies|ie|y)$/, 'i').replace(/e?s+(?:es)?$|e$/, '');
}

/** Whether the name is one of these, which are plain names with spaces between them. */
export function isAmong(name: string, names: string): boolean {
  return names.split(' ').includes(plainName(name));
}
