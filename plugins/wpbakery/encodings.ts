import {
  asList,
  asObject,
  type JsonObject,
  type Link,
  parseJson,
  percentDecode,
  withoutTags,
} from '../../src/plugin-kit.ts';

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

/** Reads `url:https%3A%2F%2F…|title:…|target:_blank`. Some elements store a plain URL instead. */
export function decodeLink(value = ''): Link {
  if (!isLinkField(value)) return { url: value.replace(/^\|+$/, '') };
  const field = (name: string): string => percentDecode(new RegExp(`(?:^|\\|)${name}:([^|]*)`).exec(value)?.[1] ?? '');
  return { url: field('url'), newTab: field('target').includes('_blank'), nofollow: field('rel').includes('nofollow') };
}

export function isLinkField(value: string): boolean {
  return /(?:^|\|)(?:url|title|target):/.test(value);
}

/** The rows of a repeated setting. */
export function decodeGroup(value = ''): JsonObject[] {
  return asList(parseJson(percentDecode(value.replaceAll('+', ' ')))).map(asObject);
}
