/** Pieces of TypeScript in which a site's text and a database's names stay text. */

/** The text must not get to end the comment. */
export function comment(text: string): string {
  return `// ${oneLine(text)}`;
}

export function docComment(text: string): string {
  return `/** ${oneLine(text).replaceAll('*/', '* /')} */`;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ');
}

export function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  const json = JSON.stringify(value).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
  return /^"[^'\\]*"$/.test(json) ? `'${json.slice(1, -1)}'` : json;
}

export function propertyName(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : literal(name);
}

export function indented(lines: string[]): string[] {
  return lines.map((line) => line && `  ${line}`);
}
