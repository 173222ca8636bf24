import { unserialize } from 'php-serialize';
import type { Json } from '../model/json.ts';

const SERIALIZED = /^(?:N;$|[bid]:[^;]{1,40};$|s:\d+:"|a:\d+:\{|[OC]:\d+:")/;

/** A stored value as PHP would read it, or undefined for one that looks serialized but is damaged. */
export function readStoredValue(text: string): Json | undefined {
  if (!SERIALIZED.test(text)) return text;
  try {
    const value = toJson(unserialize(text, {}, { strict: false }));
    // Plugins often serialize a value that WordPress then serializes again.
    return typeof value === 'string' ? readStoredValue(value) : value;
  } catch {
    return undefined;
  }
}

function toJson(value: unknown): Json {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  if (typeof value !== 'object' || value === null) return null;
  if (Array.isArray(value)) return value.map(toJson);
  const fields = Object.entries(value).filter(([key]) => key !== '__PHP_Incomplete_Class_Name');
  return Object.fromEntries(fields.map(([key, field]) => [key, toJson(field)]));
}
