import {
  entryFor,
  type Json,
  type JsonObject,
  mapStrings,
  messageOf,
  type RecordContext,
  rewriteValue,
} from '../../src/plugin-kit.ts';
import type { Field } from './definitions.ts';
import type { Leaf, Members, Node } from './nesting.ts';
import type { AcfFieldType, AcfOptions } from './options.ts';
import { FIELD_TYPES } from './types/all.ts';
import type { FieldContext } from './types/field-type.ts';

const NESTING_TYPES = ['group', 'clone', 'repeater', 'flexible_content'];

export function typedMembers(members: Members, types: AcfOptions['types'], context: FieldContext): JsonObject {
  return Object.fromEntries([...members].map(([name, node]) => [name, typedValue(node, types, context)]));
}

export function typedValue(node: Node, types: AcfOptions['types'], context: FieldContext): Json {
  if (typeof node === 'string') return node;
  if (Array.isArray(node)) return node.map((row) => typedMembers(row, types, context));
  if (node instanceof Map) return typedMembers(node, types, context);
  const typed = node.field && typedLeaf(node, node.field, types, context);
  return typed === undefined ? withNewLinks(node.stored, context) : typed;
}

/** Undefined to keep the value as it is stored. */
function typedLeaf(
  { name, stored }: Leaf,
  field: Field,
  types: AcfOptions['types'],
  context: FieldContext,
): Json | undefined {
  const own = entryFor(types, field.type);
  const handled = own && runOwnType(own, stored, field, context);
  if (handled !== undefined) return withNewLinks(handled, context);

  const builtIn = entryFor(FIELD_TYPES, field.type);
  const typed = builtIn?.(stored, field, context);
  if (typed !== undefined) return typed;
  if (builtIn || NESTING_TYPES.includes(field.type))
    context.warn('acf-unfit-value', { name: field.type, detail: name });
  else if (!own) context.warn('acf-unknown-type', { name: field.type, detail: name });
  return undefined;
}

function runOwnType(type: AcfFieldType, stored: Json, field: Field, context: FieldContext): Json | undefined {
  try {
    const value: unknown = type(stored, field.settings);
    if (value instanceof Promise) {
      value.catch(() => {});
      throw new Error('it returned a promise, not a value');
    }
    // Turns a Date into text, and finds out here, not in the target, what JSON cannot hold.
    return value === undefined ? undefined : JSON.parse(JSON.stringify(value));
  } catch (error) {
    context.warn('handler-failed', { name: field.type, detail: messageOf(error) });
    return undefined;
  }
}

export function withNewLinks(value: Json, context: RecordContext): Json {
  return mapStrings(value, (text) => rewriteValue(text, context));
}
