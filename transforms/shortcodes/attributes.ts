import { matchFrom } from '../../src/support/patterns.ts';

const ATTRIBUTE = /(?:([\w-]{1,200})\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s'"]+))|"([^"]*)"|'([^']*)'|(\S+))(?:\s|$)/g;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v', f: '\f' };

/** Reads `a="1" b='2' c=3 "four" five`. Values without a name are numbered from 0. */
export function parseAttributes(text: string): Record<string, string> {
  const attributes: [string, string][] = [];
  let position = 0;
  // The editor leaves non-breaking spaces and line breaks between attributes, and word processors curl their quotes.
  const plain = text.replace(/^:/, '').replace(/[\u00A0\u200B]|<br \/>(?=\n)/g, ' ');
  const typed = plain.replace(/=[“”″]([^"“”″]*)[“”″]/g, '="$1"');
  for (let match = matchFrom(0, typed, ATTRIBUTE); match; match = ATTRIBUTE.exec(typed)) {
    const value = match.slice(2).find((value) => value !== undefined) ?? '';
    attributes.push([match[1]?.toLowerCase() ?? String(position++), unescapeValue(value)]);
  }
  return Object.fromEntries(attributes);
}

function unescapeValue(value: string): string {
  return value.replace(/\\(?:x([\da-f]{1,2})|(.))/gis, (_, hex, character = '') =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[character] ?? character),
  );
}
