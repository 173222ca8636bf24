import {
  asList,
  asObject,
  asText,
  type Json,
  type JsonObject,
  type Meta,
  metaValue,
  parseJson,
} from '../../../src/plugin-kit.ts';

export const ELEMENTOR_DATA = '_elementor_data';

/** A post that was taken back to WordPress's editor keeps its data, but no longer shows it. */
export function usesElementor(meta: Meta): boolean {
  return metaValue(meta, '_elementor_edit_mode') === 'builder';
}

/** Undefined for a post that does not use Elementor, or whose data cannot be read. */
export function elementsOfPost(meta: Meta): JsonObject[] | undefined {
  return usesElementor(meta) ? parseElements(metaValue(meta, ELEMENTOR_DATA)) : undefined;
}

export function parseElements(stored: Json | undefined): JsonObject[] | undefined {
  if (!stored) return [];
  // Importers sometimes leave one layer of slashes too many.
  const data = typeof stored === 'string' ? (parseJson(stored) ?? parseJson(stored.replace(/\\(.)/gs, '$1'))) : stored;
  if (typeof data !== 'object' || data === null) return undefined;
  const elements = asList(data).map(asObject);
  return elements.every(typeOf) ? elements : undefined;
}

export function typeOf(element: JsonObject): string {
  return asText(element.widgetType) || asText(element.elType);
}

export function childrenOf(element: JsonObject): JsonObject[] {
  return asList(element.elements).map(asObject);
}
