import { definePlugin, type JsonObject, type Plugin, type RecordContext, type Subjects } from '../../src/plugin-kit.ts';
import type { Acf } from './fields.ts';
import { isAcfBlock } from './is-acf-block.ts';
import type { AcfOptions } from './options.ts';
import { readAcf } from './read-acf.ts';

const AUDIT = { data: 'carried', note: 'Its fields become acf_fields, typed.' } as const;

function typedFields(
  { entry, rest }: Subjects['post' | 'term' | 'user' | 'media'],
  context: RecordContext,
  site: Acf,
): { acfFields: JsonObject | null } {
  return { acfFields: site.takeFields(rest, entry, context) };
}

export function acf(options: AcfOptions): Plugin {
  return definePlugin({
    name: 'Advanced Custom Fields',
    folders: ['advanced-custom-fields'],
    audit: AUDIT,
    bookkeeping: {
      machinery: ['acf', 'acf-field', 'acf-field-group', 'acf-post-type', 'acf-taxonomy', 'acf-ui-options-page'],
    },
    warnings: {
      'acf-undefined': {
        title: 'ACF fields whose definition is not in the source',
        advice:
          'Their nesting is rebuilt from the stored keys, and their values are kept untyped. Pass the definitions with --acf-json.',
        needsDecision: true,
      },
      'acf-unknown-type': {
        title: 'ACF fields of an unknown type',
        advice: 'Their values are kept as stored. Add the type under acf.types in etl.config.ts.',
        needsDecision: true,
      },
      'acf-secret': {
        title: 'ACF fields that may hold a secret',
        advice:
          'They are left out. Set them in the new application, or list a field of a post, a term or a user under keepMeta in etl.config.ts.',
        hidesSource: true,
      },
      'acf-unfit-value': { title: 'ACF values that do not fit their type', advice: 'Each is kept as it was stored.' },
    },

    setup: ({ reader, warn }) => readAcf(reader, options, warn),
    blockAttributes: (name, attributes, context, site) =>
      isAcfBlock(name, attributes) ? site.blockAttributes(attributes, context) : undefined,
    fields: { post: typedFields, term: typedFields, user: typedFields, media: typedFields },
    settings: (_, site) => site.settings,
  });
}

/** A fork that stores its fields as ACF does, so the module above reads them. */
export const secureCustomFields = definePlugin({
  name: 'Secure Custom Fields',
  folders: ['secure-custom-fields', 'scf'],
  audit: AUDIT,
});
