import { serialize } from 'php-serialize';
import { asList, asObject, asText, type Json, type JsonObject } from '../../../support/json.ts';

/** A text as it is stored, or else as it was rendered. */
export function textOf(field: Json | undefined): string {
  const { raw, rendered } = asObject(field);
  return asText(raw ?? rendered ?? field);
}

export function isRendered(field: Json | undefined): boolean {
  return asObject(field).raw === undefined && asObject(field).rendered !== undefined;
}

/** For short texts, which get their paragraphs and smilies again later. */
export function unrendered(field: Json | undefined): string {
  if (!isRendered(field)) return textOf(field);
  return textOf(field)
    .replace(/<p class="attachment">.*?<\/p>/s, '')
    .replace(/<img [^<>]*?alt="([^"]*)" class="wp-smiley"[^<>]*>/g, '$1')
    .replace(/<\/p>\s*/g, '\n\n')
    .replace(/<p>|<br \/>(?=\n)/g, '')
    .trim();
}

export function dateOf(field: Json | undefined): string {
  return asText(field).replace('T', ' ').slice(0, 19);
}

export function stored(value: Json): string {
  if (typeof value === 'boolean') return value ? '1' : '';
  return typeof value === 'object' ? serialize(value) : String(value);
}

/** An item's registered meta, and the fields that plugins have added to it. The API also lists keys that were never set. */
export function metaOf(item: JsonObject, coreFields: string[]): [string, string][] {
  const added = Object.entries(item).filter(([key]) => key !== 'meta' && !coreFields.includes(key));
  return [...added, ...Object.entries(asObject(item.meta))]
    .filter(([key, value]) => !key.startsWith('_etl_') && value !== '' && value !== false)
    .filter(([, value]) => typeof value !== 'object' || asList(value).length > 0)
    .map(([key, value]) => [key, stored(value)]);
}
