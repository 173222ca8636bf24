import type { RecordContext } from '../src/model/context.ts';
import type { Fields, Subjects } from '../src/model/plugin-data.ts';
import type { FieldSet } from '../src/model/records.ts';
import type { Meta } from '../src/model/wordpress.ts';
import type { JsonObject } from '../src/support/json.ts';
import { restrictedParts, undisclosed, unseenFields } from '../transforms/restricted/field-rules.ts';
import { restrictFields, withMembersFields } from '../transforms/restricted/fields.ts';
import { withCutFiles } from '../transforms/restricted/unshown-files.ts';
import { withoutPersonalData, withoutSecrets } from '../transforms/secrets.ts';
import type { PipelineContext } from './context.ts';

/** `rest` is the meta that no plugin took. */
export type RecordFields<K extends keyof Subjects> = Fields[K] & FieldSet & { rest: Meta };

/**
 * Has the plugins read what a batch needs, and gives the function that gets a record's fields. Each plugin takes the keys
 * that it deals with, and `customFieldsOf` gets what is left.
 */
export async function recordFields<K extends keyof Subjects>(
  { reader, warn, siteContext: { index, plugins, oldPages } }: PipelineContext,
  kind: K,
  rows: Map<number, Subjects[K]['row']>,
  customFieldsOf: (subject: Subjects[K], context: RecordContext) => JsonObject,
): Promise<(subject: Omit<Subjects[K], 'rest'>, context: RecordContext) => RecordFields<K>> {
  const fieldsOf = await plugins.fields(kind, [...rows.values()], { reader, index, warn });
  return (given, record) => {
    const { entry } = given;
    // An account or a booking is about its person, and is shown to nobody else.
    const isPersonal = entry.kind === 'user' || (entry.kind === 'post' && entry.facts.status === 'private');

    const make = (context: RecordContext): RecordFields<K> => {
      const subject = { ...given, rest: new Map(given.meta) } as unknown as Subjects[K];
      const own: Fields[K] & Partial<FieldSet> = fieldsOf(subject, context);
      // A plugin has judged a user's fields by their types, so the stricter rule is not needed.
      const acfFields = withoutSecrets(own.acfFields ?? null, 'post', context);
      const customFields = Object.assign(
        customFieldsOf(subject, context),
        withoutSecrets(own.customFields ?? null, 'post', context),
      );
      return Object.assign({}, own, {
        acfFields: isPersonal ? acfFields : withoutPersonalData(acfFields, context),
        customFields: isPersonal ? customFields : withoutPersonalData(customFields, context),
        restrictedFields: null,
        rest: subject.rest,
      });
    };
    // A comment's fields are for no visitor, and it has no others.
    if (entry.kind === 'comment') return make(record);
    const seen = entry.kind === 'post' ? oldPages?.seenOf(entry.id) : undefined;
    const part = (context: RecordContext): RecordFields<K> => {
      const fields = withMembersFields(make, context);
      const rules = [
        restrictedParts(context),
        ...(seen ? [unseenFields(seen)] : []),
        ...(isPersonal ? [] : [undisclosed(fields.customFields, context)]),
      ];
      return rules.reduce((rest, rule) => restrictFields(rest, rule, context), fields);
    };
    return withCutFiles(record, part, ({ restrictedFields, rest: _, ...shown }) =>
      restrictedFields ? JSON.stringify(shown) : undefined,
    );
  };
}
