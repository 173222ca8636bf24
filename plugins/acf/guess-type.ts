import type { Json } from '../../src/plugin-kit.ts';
import type { StoredFields } from './stored-fields.ts';

/** Whether a field without a definition holds others, judging by the names around it. */
export function guessType(name: string, stored: StoredFields): 'repeater' | 'flexible_content' | 'group' | undefined {
  const value = stored.value(name);
  const [firstInner] = stored.namesUnder(`${name}_`);
  if (firstInner === undefined) return undefined;

  const rows = stored.rowsOf(name);
  if (rows.has(0) && rowCount(value) !== undefined) return 'repeater';
  if (layoutNames(value)?.some((_, row) => rows.has(row))) return 'flexible_content';
  // ACF saves a group's members before the group, which tells it from an empty `title` followed by `title_color`.
  return value === '' && stored.isStoredBefore(firstInner, name) ? 'group' : undefined;
}

/** What a repeater stores. Undefined for any other value. */
export function rowCount(value: Json | undefined): number | undefined {
  if (!value) return 0;
  return typeof value !== 'object' && /^\d+$/.test(String(value)) ? Number(value) : undefined;
}

/** What flexible content stores. Undefined for any other value. */
export function layoutNames(value: Json | undefined): string[] | undefined {
  if (!value) return [];
  return Array.isArray(value) && value.every((item) => typeof item === 'string') ? value : undefined;
}
