/** The words of a key or a name in lower case, with one underscore between them. */
export function snakeCase(name: string): string {
  return name
    .replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z\d]+/g, '_')
    .toLowerCase()
    .replace(/^_+|_+$/g, '');
}
