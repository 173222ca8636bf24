import { DUMP_SCHEMA, dump, timestampTag } from 'js-yaml';

/** WordPress knows no fractions of a second. */
const schema = DUMP_SCHEMA.withTags({
  ...timestampTag,
  represent: (date: Date) => date.toISOString().replace('.000', ''),
});

/** Front matter. Every text stands in quotes, so that none is read as a date, a number or markup. */
export function toYaml(fields: object): string {
  return dump(fields, { schema, forceQuotes: true, quoteStyle: 'double', lineWidth: -1, noRefs: true });
}

export const FRONT_MATTER = /^---\r?\n((?:.*\r?\n)*?)---\r?\n/;
