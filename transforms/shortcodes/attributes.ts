const ATTRIBUTE = /(?:([\w-]{1,200})\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s'"]+))|"([^"]*)"|'([^']*)'|(\S+))(?:\s|$)/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v', f: '\f' };

/** Reads `a="1" b='2' c=3 "four" five`. Values without a name are numbered from 0. */
export function parseAttributes(text: string): Record<string, string> {
  const attributes: [string, string][] = [];
  let position = 0;
  // The editor leaves non-breaking spaces and line breaks between attributes, and word processors curl their quotes.
  const typed = text
    .replace(/^:/, '')
    .replace(/[\u00A0\u200B]|<br \/>(?=\n)/g, ' ')
    .replace(/=[“”″]([^"“”″]*)[“”″]/g, '="$1"');
  for (const [, name, ...values] of typed.matchAll(ATTRIBUTE)) {
    const value = values.find((value) => value !== undefined) ?? '';
    attributes.push([name?.toLowerCase() ?? String(position++), unescapeValue(value)]);
  }
  return Object.fromEntries(attributes);
}

function unescapeValue(value: string): string {
  return value.replace(/\\(?:x([\da-f]{1,2})|(.))/gis, (_, hex?: string, character = '') => {
    return hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[character] ?? character);
  });
}
