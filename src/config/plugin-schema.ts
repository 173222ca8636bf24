import { z } from 'zod';
import { CATEGORY_NAMES, CONCERNS } from '../model/explanation.ts';
import type { Plugin } from '../model/plugin.ts';
import { namesIn } from '../support/patterns.ts';

const text = z.string().min(1);
const names = z.array(text);
const aFunction = z.custom((value) => typeof value === 'function', 'expected a function');
const recordHook = z.union([aFunction, z.strictObject({ load: aFunction })], 'expected a function, or { load }');

function each<Schema>(keys: string, schema: Schema): Record<string, Schema> {
  return Object.fromEntries(namesIn(keys).map((key) => [key, schema]));
}

const word = z.string().regex(/^\w+$/, 'expected a name of letters, digits and underscores');
const table = z.union(
  [
    z.strictObject({}),
    z.strictObject({ columns: z.string().regex(/^[\w\s#?=]+$/), key: z.array(word).min(1), lookup: word.optional() }),
  ],
  'expected {}, or { columns, key }',
);

const shortcode = z.union(
  [
    aFunction,
    z.strictObject({
      convert: aFunction,
      onlyIf: aFunction.optional(),
      ...each('isElement isEncoded mayBeProse isCode', z.boolean().optional()),
    }),
  ],
  'expected a function, or { convert }',
);

const warning = z.strictObject({
  title: text,
  advice: z.string(),
  category: z.enum(CATEGORY_NAMES).optional(),
  owner: z.strictObject({ concern: z.enum(CONCERNS), text }).optional(),
  ...each('needsDecision hidesSource', z.boolean().optional()),
});

/** A hook under a mistyped name would never run, and nothing else would say so. */
export const pluginSchema = z
  .strictObject({
    ...each('folders privateFolders storage publicTypes restrictedMeta', names),
    rulesIn: z.enum(['posts', 'database', 'unread']),
    gates: z
      .strictObject({ ...each('shortcodes blocks settings', z.record(text, aFunction)), address: aFunction })
      .partial(),
    audit: z.strictObject({ data: z.enum(['carried', 'left', 'none']), note: text }),
    tables: z.record(word, table),
    bookkeeping: z
      .strictObject({
        ...each('types taxonomies commentTypes tables postMeta termMeta commentMeta userMeta', names),
        machinery: z.array(z.union([text, z.strictObject({ type: text, reason: text })])),
      })
      .partial(),
    embeddedTypes: z.record(text, names),
    labels: z.record(text, text),
    warnings: z.record(text, warning),
    survey: z
      .strictObject({ metaKeys: names, products: aFunction, ...each('post term media user', recordHook) })
      .partial(),
    shortcodes: z.record(text, shortcode),
    blocks: z.record(text, aFunction),
    fields: z.strictObject(each('post term user media comment product', recordHook)).partial(),
    ...each('site setup redirects beforeShortcodes shownText blockAttributes body settings', aFunction),
  })
  .partial()
  .extend({ name: text }) as unknown as z.ZodType<Plugin, Plugin>;
