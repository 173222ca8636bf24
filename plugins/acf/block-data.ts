import {
  asList,
  asObject,
  asText,
  type Json,
  type JsonObject,
  type Meta,
  type RecordContext,
} from '../../src/plugin-kit.ts';
import { DEEPEST_FIELD, type Definitions, type Field, isSeamless, memberPrefix } from './definitions.ts';
import { isKeyed } from './is-acf-block.ts';
import { referencesIn } from './stored-fields.ts';
import { withNewLinks } from './typed-value.ts';

/** A block's data is flat like a post's meta, or else nested and keyed by field, as the editor's form sends it. */
export function blockMeta(data: JsonObject, definitions: Definitions): Meta {
  if (!isKeyed(data)) return new Map(Object.entries(data).map(([name, value]) => [name, [value]]));
  const meta: Meta = new Map();

  const addAll = (values: Json, prefix: string, siblings: Field[], depth: number): void => {
    for (const [key, value] of Object.entries(asObject(values))) {
      if (key === 'acf_fc_layout') continue;
      const chain = definitions.chainOf(key);
      const field = chain.pop() ?? siblings.find(({ name }) => name === key);
      const label = chain.reduce((before, clone) => (clone ? memberPrefix(clone, before + clone.name) : before), '');
      const name = prefix + label + (field?.name ?? key);
      const isNested = field && typeof value === 'object' && depth < DEEPEST_FIELD;
      meta.set(name, [isNested ? addInner(value, name, field, prefix, depth + 1) : value]);
      meta.set(`_${name}`, [field?.key ?? key]);
    }
  };

  /** Gives what the field itself stores. */
  const addInner = (value: Json, name: string, field: Field, prefix: string, depth: number): Json => {
    const members = definitions.membersOf(field);
    if (field.type === 'group' || field.type === 'clone') {
      const keysNameClone = isSeamless(field) && Object.keys(asObject(value))[0]?.includes(`${field.key}_field_`);
      addAll(value, keysNameClone ? prefix : memberPrefix(field, name), members, depth);
      return '';
    }
    if (field.type !== 'repeater' && field.type !== 'flexible_content') return value;
    const template = asObject(value).acfcloneindex;
    const layouts = asList(value)
      .filter((row) => row !== template)
      .map((row, position) => {
        const layout = asText(asObject(row).acf_fc_layout);
        addAll(row, `${name}_${position}_`, field.layouts.get(layout) ?? members, depth);
        return layout;
      });
    return field.type === 'repeater' ? layouts.length : layouts;
  };

  addAll(data, '', [], 0);
  return meta;
}

/** What is left of a block's data once its fields are taken. Rows that the page did not show stay out of it. */
export function otherData(rest: Meta, definitions: Definitions, context: RecordContext): JsonObject {
  const hidden = referencesIn(rest, definitions);
  if (hidden.size > 0) context.warn('hidden-block', { detail: `ACF values ${[...hidden.keys()].join(', ')}` });
  const others = [...rest].filter(([name]) => !hidden.has(name.replace(/^_/, '')));
  return Object.fromEntries(others.map(([name, [value = null]]) => [name, withNewLinks(value, context)]));
}
