import { metaKeys } from '../../src/extract/reader/statistics.ts';
import { UNKNOWN_PLUGIN } from '../../src/model/access.ts';
import type { Restriction } from '../../src/model/records.ts';
import type { Meta } from '../../src/model/wordpress.ts';
import { asList, asText } from '../../src/support/json.ts';
import type { SurveyContext } from './context.ts';

/** A post with one of these keys switched on was not for everyone, whoever stored it. */
const RESTRICTING_KEY =
  /(?:^|[_-])(?:(?:members?|subscribers?)_?only|paywall(?:ed)?|is_restricted|(?:premium|restricted)_content|restrict(?:ed)?_(?:to|access|content|roles?|levels?)|(?:access|membership|required)_(?:levels?|roles?)|requires?_login|login_required)$/i;

/** Under one of these, a list of WordPress's roles says who could see a post. */
const AUDIENCE_KEY = /^_.*(?:access|visib[a-z]+|(?:allowed|view|read)_?roles?|permissions?)$/i;
const ROLE = /^(?:administrator|editor|author|contributor|subscriber|customer|logged[_-]?in)$/;
const VISITOR = /guest|visitor|anonymous|public|every|logged[_-]?out|^all$/;

/** A key that starts with `field_` names a custom field's definition, and is no value. */
const OPEN_VALUE = /^(?:|0|-1|no|off|false|none|null|public|everyone|everybody|all|free|default|inherit|field_\w+)$/i;

/** The meta keys by which a plugin without a module restricts posts. */
export async function findRestrictingKeys({ reader, plugins }: SurveyContext): Promise<string[]> {
  return (await metaKeys(reader.tables))
    .filter((key) => (RESTRICTING_KEY.test(key) || AUDIENCE_KEY.test(key)) && !plugins.knows(key))
    .sort();
}

export function unknownRestrictions(meta: Meta, keys: string[]): Restriction[] {
  const to = keys.flatMap((key) => {
    const values = (meta.get(key) ?? []).flatMap((value) => (typeof value === 'object' ? asList(value) : [value]));
    const names = values.map(asText);
    if (
      !RESTRICTING_KEY.test(key) &&
      (!names.some((name) => ROLE.test(name)) || names.some((name) => VISITOR.test(name)))
    )
      return [];
    return values
      .filter((value) => !OPEN_VALUE.test(String(value).trim()))
      .map((value) => `${key}:${asText(value).slice(0, 50) || 1}`);
  });
  return to.length > 0 ? [{ plugin: UNKNOWN_PLUGIN, to }] : [];
}
