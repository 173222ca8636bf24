const INDENT = '    ';
const LONGEST_LIST = 80;

export function phpString(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** On one line, or with a line for each text where that would be long. */
export function phpList(texts: string[]): string {
  const items = texts.map(phpString);
  const line = items.join(', ');
  return line.length <= LONGEST_LIST ? `[${line}]` : `[\n${indented(`${items.join(',\n')},`)}\n]`;
}

export function indented(code: string): string {
  return code.replace(/^(?=.)/gm, INDENT);
}
