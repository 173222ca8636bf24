import {
  asId,
  asObject,
  asText,
  type Json,
  type Link,
  type Picture,
  parseJson,
  percentDecode,
} from '../../../src/plugin-kit.ts';
import { dynamicValue } from '../../shared/dynamic-value.ts';
import type { ElementorContext } from './widget.ts';

/** A setting's plain value: version 4 wraps each with its type, and dynamic tags stand in for stored ones. */
export function plainValue(value: Json | undefined, context: ElementorContext): Json {
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (Array.isArray(value)) return value.map((item) => plainValue(item, context));
  if (value.$$type) return unwrap(asText(value.$$type), plainValue(value.value, context), context);

  const { __dynamic__: tags, ...stored } = value;
  const plain = new Map(Object.entries(stored).map(([key, item]) => [key, plainValue(item, context)]));
  for (const [key, tag] of Object.entries(asObject(tags))) {
    const filled = asText(tag) ? tagValue(asText(tag), context) : undefined;
    if (filled !== undefined) plain.set(key, filled);
  }
  return Object.fromEntries(plain);
}

function unwrap(type: string, value: Json, context: ElementorContext): Json {
  const fields = asObject(value);
  if (type.startsWith('html-v')) return fields.content ?? '';
  if (type === 'dynamic') return dynamicValue(asText(fields.name), asObject(fields.settings), context) ?? '';
  if (type !== 'overridable') return value;
  const { override_key: key, origin_value: origin = null } = fields;
  // In a component within a component, what can be overridden is itself an override.
  const [given, own] = [context.overrides?.[asText(key)], asObject(origin)];
  return given === undefined ? origin : own.override_key ? { ...own, override_value: given } : given;
}

/** Reads `[elementor-tag id="…" name="post-title" settings="%7B%7D"]`. */
function tagValue(tag: string, context: ElementorContext): string | undefined {
  const [, name = ''] = / name="([^"]*)"/.exec(tag) ?? [];
  const [, settings = ''] = / settings="([^"]*)"/.exec(tag) ?? [];
  return dynamicValue(name, asObject(parseJson(percentDecode(settings.replaceAll('+', ' ')))), context);
}

export function linkOf(value: Json | undefined, { site }: ElementorContext): Link {
  const { url, destination, is_external, isTargetBlank, nofollow } = asObject(value);
  const postId = asId(asObject(destination).id ?? destination);
  return {
    url: postId ? `${site.home}/?p=${postId}` : asText(url ?? destination ?? value),
    newTab: Boolean(is_external || isTargetBlank),
    nofollow: Boolean(nofollow),
  };
}

/** Where no picture was chosen, the editor stores its grey placeholder. */
export function pictureOf(value: Json | undefined): Picture {
  const picture = typeof value === 'string' ? { url: value } : asObject(value);
  return asText(picture.url).endsWith('/elementor/assets/images/placeholder.png') ? {} : picture;
}
