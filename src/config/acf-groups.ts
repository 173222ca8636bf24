import type { JsonObject } from '../model/json.ts';

/** The field groups in `acf-json` folders, or in files that ACF exported. */
export function readAcfGroups(_paths: string[]): JsonObject[] {
  return [];
}
