import { asList, asObject, type JsonObject, parseJson, percentDecode, withoutTags } from '../../../src/plugin-kit.ts';

const ENCODED = '#E-8_';

/** Undoes what keeps brackets, quotes and whole HTML from ending an attribute. */
export function decodeAttribute(value: string): string {
  const text = value.startsWith(ENCODED) ? decodeRaw(value.slice(ENCODED.length)) : value;
  return text.replaceAll('`{`', '[').replaceAll('`}`', ']').replaceAll('``', '"');
}

/** Percent-encoded, then base64. Text that is plainly not, since someone edited it by hand, stays as it is. */
export function decodeRaw(stored: string): string {
  const encoded = withoutTags(stored).trim();
  const isEncoded = /^[\w+/=\r\n]+$/.test(encoded);
  return isEncoded ? percentDecode(Buffer.from(encoded, 'base64').toString()) : stored;
}

/** The rows of a repeated setting. */
export function decodeGroup(value = ''): JsonObject[] {
  return asList(parseJson(percentDecode(value.replaceAll('+', ' ')))).map(asObject);
}
