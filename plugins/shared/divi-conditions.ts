import { asList, asObject, type Json, type JsonObject } from '../../src/plugin-kit.ts';

/** The display conditions of a Divi 5 block that are switched on. */
export function diviConditions(attributes: JsonObject): JsonObject[] {
  const path = ['module', 'decoration', 'conditions', 'desktop', 'value'];
  const all = asList(path.reduce<Json | undefined>((value, key) => asObject(value)[key], attributes)).map(asObject);
  return all.filter(({ conditionSettings }) => asObject(conditionSettings).enableCondition !== 'off');
}
