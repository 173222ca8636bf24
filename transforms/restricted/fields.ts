import { newConversionState } from '../../src/model/access.ts';
import type { RecordContext } from '../../src/model/context.ts';
import type { FieldSet, Setting } from '../../src/model/records.ts';
import { asObject, type Json } from '../../src/support/json.ts';
import type { FieldRule } from './field-rules.ts';
import { unshown } from './unshown-files.ts';

const COLUMNS = { customFields: 'custom_fields', acfFields: 'acf_fields' } as const;

/** Puts the whole value of each field that `rule` changes among the restricted fields. */
export function restrictFields<Made extends FieldSet>(fields: Made, rule: FieldRule, context: RecordContext): Made {
  let result = fields;
  for (const group of ['customFields', 'acfFields'] as const) {
    const visible: [string, Json][] = [];
    const restricted: [string, Json][] = [];
    for (const [key, value] of Object.entries(fields[group] ?? {})) {
      const part = rule(key, value, group);
      if (part !== undefined) visible.push([key, part]);
      if (part !== value) restricted.push([key, value]);
    }
    if (restricted.length === 0) continue;
    for (const [name] of restricted) context.warn('restricted-field', { name });
    const earlier = result.restrictedFields ?? {};
    const whole = { ...Object.fromEntries(restricted), ...asObject(earlier[COLUMNS[group]]) };
    result = {
      ...result,
      [group]: Object.fromEntries(visible),
      restrictedFields: { ...earlier, [COLUMNS[group]]: whole },
    };
  }
  return result;
}

/** Converts fields for a visitor, and a second time for a member if that came across a restricted part. */
export function withMembersFields<Made extends FieldSet>(
  make: (context: RecordContext) => Made,
  context: RecordContext,
): Made {
  const reading = newConversionState();
  const visible = make({ ...context, reading });
  if (reading.restrictions.length === 0) return visible;

  const whole = make(asMember(context));
  const asSeen: FieldRule = (key, value, group) => {
    const seen = visible[group]?.[key];
    return JSON.stringify(seen) === JSON.stringify(value) ? value : seen;
  };
  // A plugin may give an excerpt in which shortcodes have run.
  const [excerpt, shown] = [whole, visible].map((made) => ('excerpt' in made ? String(made.excerpt) : ''));
  const restrictedFields = excerpt && excerpt !== shown ? { excerpt } : null;
  const { customFields, acfFields } = whole;
  return restrictFields({ ...visible, customFields, acfFields, restrictedFields }, asSeen, context);
}

/** The same for a setting's value, which may hold restricted widgets. */
export function withMembersValue(
  make: (context: RecordContext) => string | null,
  context: RecordContext,
): Omit<Setting, 'key'> {
  const reading = newConversionState();
  const value = make({ ...context, reading });
  if (reading.restrictions.length === 0) return { value, restrictedFields: null };
  context.warn('restricted-field', { name: 'value' });
  return { value, restrictedFields: { value: make(asMember(context)) } };
}

function asMember(context: RecordContext): RecordContext {
  return { ...unshown(context), warn() {}, reading: { ...newConversionState(), isMember: true } };
}
