import {
  asObject,
  isKept,
  type JsonObject,
  type Meta,
  type PluginSetting,
  type RecordContext,
  type Warn,
} from '../../src/plugin-kit.ts';
import { blockMeta, otherData } from './block-data.ts';
import type { Definitions } from './definitions.ts';
import { Nesting } from './nesting.ts';
import type { AcfOptions } from './options.ts';
import { DEFAULT_PAGE } from './options-pages.ts';
import { type IsSecret, isPassword, looksSecret } from './secrets.ts';
import { referencesIn, StoredFields } from './stored-fields.ts';
import { typedMembers, typedValue } from './typed-value.ts';

export interface Acf {
  /** A record's typed fields, or null if it has none. Deletes from `meta` the keys that it has dealt with. */
  takeFields(
    meta: Meta,
    owner: { kind: 'post' | 'term' | 'user' | 'media'; id: number },
    context: RecordContext,
  ): JsonObject | null;
  /** An ACF block's attributes, with their `data` typed. */
  blockAttributes(attributes: JsonObject, context: RecordContext): JsonObject;
  /** The fields of options pages. */
  settings: PluginSetting[];
}

interface Parts {
  definitions: Definitions;
  types: AcfOptions['types'];
  /** The meta of each options page, by its `post_id`. */
  pages: Map<string, Meta>;
  warn: Warn;
}

export function createAcf({ definitions, types, pages, warn }: Parts): Acf {
  const acf: Acf = {
    takeFields(meta, { kind, id }, context) {
      const isSecret: IsSecret = (name, field) =>
        (kind === 'user' ? looksSecret : isPassword)(name, field) && !isKept([name], context);
      const nesting = take(meta, definitions, isSecret, context.warn);
      if (!nesting?.members.size) return null;
      return typedMembers(nesting.members, types, { ...context, postId: kind === 'post' ? id : null });
    },

    blockAttributes(attributes, context) {
      const meta = blockMeta(asObject(attributes.data), definitions);
      // The data ends up in the page's HTML.
      const nesting = take(meta, definitions, isPassword, context.warn);
      if (!nesting) return attributes;
      const typed = typedMembers(nesting.members, types, { ...context, postId: null });
      return { ...attributes, data: { ...otherData(meta, definitions, context), ...typed } };
    },

    settings: [],
  };

  for (const [page, meta] of pages) {
    const keyOf = (name: string): string => (page === DEFAULT_PAGE ? `acf.${name}` : `acf.${page}.${name}`);
    const subject = `options page ${page}`;
    const nesting = take(meta, definitions, looksSecret, (cause, about) => warn({ cause, subject, ...about }));
    for (const name of nesting?.secrets ?? []) acf.settings.push({ key: keyOf(name), skip: 'may be a secret' });
    for (const name of referencesIn(meta, definitions).keys())
      if (meta.has(name)) acf.settings.push({ key: keyOf(name), skip: 'in no row that the site showed' });
    for (const [name, node] of nesting?.members ?? []) {
      const value = (context: RecordContext): string =>
        JSON.stringify(typedValue(node, types, { ...context, postId: null }));
      acf.settings.push({ key: keyOf(name), value });
    }
  }
  return acf;
}

/** Nests the fields in `meta`, and deletes them from it. */
function take(
  meta: Meta,
  definitions: Definitions,
  isSecret: IsSecret,
  warn: RecordContext['warn'],
): Nesting | undefined {
  const references = referencesIn(meta, definitions);
  if (references.size === 0) return undefined;
  const nesting = new Nesting(new StoredFields(meta, references, definitions), definitions, isSecret, warn);
  for (const name of nesting.secrets) warn('acf-secret', { name });
  for (const name of nesting.taken) {
    if (references.has(name)) meta.delete(`_${name}`);
    // ACF reads only the first of several values. Different ones stay, so as not to be lost.
    const values = meta.get(name) ?? [];
    const differ = values.length > 1 && new Set(values.map((value) => JSON.stringify(value))).size > 1;
    if (!differ || nesting.secrets.includes(name)) meta.delete(name);
  }
  return nesting;
}
