import { asList, type Json, type RecordContext } from '../../../src/plugin-kit.ts';
import { type Field, isOn } from '../definitions.ts';

export interface FieldContext extends RecordContext {
  /** The post that the field is on, if it is on one. */
  postId: number | null;
}

/** Returns nothing for a value that does not fit the type. */
export type FieldType = (stored: Json, field: Field, context: FieldContext) => Json | undefined;

export function isBlank(stored: Json): boolean {
  return stored === null || stored === '' || stored === false || (Array.isArray(stored) && stored.length === 0);
}

export function nullable(type: FieldType): FieldType {
  return (stored, field, context) => (isBlank(stored) ? null : type(stored, field, context));
}

/** A field that was changed to take several values still has single ones stored, and the other way round. */
export function listOf(type: FieldType): FieldType {
  return (stored, field, context) => {
    const items = (typeof stored === 'object' ? asList(stored) : [stored]).map((item) => type(item, field, context));
    return items.every((item) => item !== undefined) ? items.filter((item) => item !== null) : undefined;
  };
}

export function oneOrSeveral(
  type: FieldType,
  isSeveral = (field: Field): boolean => isOn(field.settings.multiple),
): FieldType {
  return (stored, field, context) => {
    if (isSeveral(field)) return listOf(type)(stored, field, context);
    return type(Array.isArray(stored) && stored.length === 1 ? (stored[0] ?? null) : stored, field, context);
  };
}
