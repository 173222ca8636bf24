import { asObject, asText, type JsonObject } from '../../src/plugin-kit.ts';

/** A block that is registered through `block.json` can have any name, and is known by its data. */
export function isAcfBlock(name: string, attributes: JsonObject): boolean {
  if (name.startsWith('acf/')) return true;
  const data = asObject(attributes.data);
  // Form plugins have keys like `field_1` too, but only ACF repeats the block's name in its attributes.
  if (isKeyed(data)) return attributes.name === name || /^field_[\da-f]{13}/.test(Object.keys(data)[0] ?? '');
  return Object.entries(data).some(([key, value]) => key.startsWith('_') && asText(value).startsWith('field_'));
}

/** Whether data is keyed by field key, and not by name. */
export function isKeyed(data: JsonObject): boolean {
  const [first = ''] = Object.keys(data);
  return first.startsWith('field_') && !Object.hasOwn(data, `_${first}`);
}
