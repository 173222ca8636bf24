export type Json = string | number | boolean | null | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

/** These read values whose shape the site decides: anything of another shape counts as empty. */
export function asObject(value: Json | undefined): JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : {};
}

/** A PHP list turns into an object as soon as one of its items is removed. */
export function asList(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : Object.values(asObject(value));
}

export function asText(value: Json | undefined): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}

/** A positive whole number, such as an id or a width. WordPress writes 0 for "none". */
export function asId(value: Json | undefined): number | null {
  const id = Number(asText(value));
  return Number.isSafeInteger(id) && id > 0 ? id : null;
}

const DEEPEST_JSON = 1000;

/** Undefined for text that is not JSON, or is nested so deep that walking it would overflow the stack. */
export function parseJson(text: string): Json | undefined {
  try {
    const value: Json = JSON.parse(text);
    return text.length > DEEPEST_JSON && isTooDeep(value) ? undefined : value;
  } catch {
    return undefined;
  }
}

function isTooDeep(value: Json): boolean {
  let level = [value];
  for (let depth = 0; depth < DEEPEST_JSON && level.length > 0; depth++) level = level.flatMap((item) => asList(item));
  return level.length > 0;
}

/** Whether a value holds no function and no instance of a class. */
export function isPlainJson(value: unknown, depth = 0): value is Json | undefined {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function' && typeof value !== 'symbol';
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && depth <= DEEPEST_JSON && Object.values(value).every((item) => isPlainJson(item, depth + 1));
}

/** Copies a value, passing each string in it through `change`. */
export function mapStrings(value: Json, change: (text: string) => string): Json {
  if (typeof value === 'string') return change(value);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  return objectOf(Object.entries(value).map(([key, item]) => [key, mapStrings(item, change)]));
}

/** An object that keeps its keys in the given order, as a PHP array does. JavaScript alone would sort the numeric ones. */
export function objectOf(entries: [string, Json][]): JsonObject {
  const object = Object.fromEntries(entries);
  if (!entries.some(([key]) => /^\d/.test(key))) return object;
  const keys = [...new Set(entries.map(([key]) => key))];
  return Object.keys(object).every((key, position) => key === keys[position])
    ? object
    : new Proxy(object, { ownKeys: () => keys });
}
