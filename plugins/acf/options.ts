import type { Json, JsonObject } from '../../src/support/json.ts';

/** Gives a field's value from what is stored for it, or nothing to leave it to the built-in type. `field` is its definition. */
export type AcfFieldType = (stored: Json, field: JsonObject) => Json | undefined;

export interface AcfOptions {
  /** Field groups in the form of ACF's JSON export, from `acf-json` folders and from the config. */
  groups: JsonObject[];
  /** The user's field types, by name. */
  types: Record<string, AcfFieldType>;
}
