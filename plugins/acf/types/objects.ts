import { asObject, asText, mapValues } from '../../../src/plugin-kit.ts';
import { type FieldType, nullable } from './field-type.ts';
import { toNumber } from './numbers.ts';
import { media } from './references.ts';
import { text, url } from './texts.ts';

export const link: FieldType = nullable((stored, field, context) => {
  const parts = typeof stored === 'string' ? { url: stored } : asObject(stored);
  if (typeof parts.url !== 'string') return undefined;
  if (!parts.url && !parts.title) return null;
  const address = url(parts.url, field, context) ?? '';
  return { ...parts, title: asText(parts.title), url: address, target: asText(parts.target) };
});

export const map: FieldType = nullable((stored) => {
  const place = asObject(stored);
  if (place.lat === undefined) return undefined;
  return mapValues(place, (value, key) => (['lat', 'lng', 'zoom'].includes(key) ? (toNumber(value) ?? value) : value));
});

export const icon: FieldType = nullable((stored, field, context) => {
  const { type, value = null } = asObject(stored);
  if (type === undefined) return undefined;
  const typed = (type === 'media_library' ? media : nullable(text))(value, field, context);
  return typed && { type, value: typed };
});
