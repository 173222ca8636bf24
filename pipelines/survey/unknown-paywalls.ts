import { metaKeysLike, postTypes } from '../../src/extract/reader/statistics.ts';
import { UNKNOWN_PLUGIN } from '../../src/model/access.ts';
import type { Restriction } from '../../src/model/records.ts';
import { API_META, type Meta } from '../../src/model/wordpress.ts';
import { asList, asText } from '../../src/support/json.ts';
import type { SurveyContext } from './context.ts';

/** In the name of a plugin, a table, a post type or a meta key. */
const SUGGESTIVE =
  /membership|s2member|member(?:ful|mouse|space)|wishlist.?member|(?<![a-z])(?:paywall|restrict|swpm|lms|sfwd|sensei|tutor|courses?|lessons?)(?:ed|ions?)?(?![a-z])|paywall|learn(?:dash|press)|lifterlms|(?:premium|paid|private|protect(?:ed)?).?(?:content|posts?|site)|content.?(?:lock|control|protect)|(?:members?|subscribers?).?only|access.?(?:control|manager|levels?|roles?)|paid.?member|armember/i;

/** The name of a plugin's folder says more than that of a key, which may be about a team's members. */
const SUGGESTIVE_FOLDER = /^(?!.*team)(?:.*member|.*login.?required|.*require.?login|groups$)/i;

/** A post with one of these keys switched on was not for everyone, whoever stored it. */
const RESTRICTING_KEY =
  /(?:^|[_-])(?:(?:members?|subscribers?)_?only|paywall(?:ed)?|is_restricted|(?:premium|restricted)_content|restrict(?:ed)?_(?:to|access|content|roles?|levels?)|(?:access|membership|required)_(?:levels?|roles?)|requires?_login|login_required|groups-read)$/i;

/** A key that starts with `field_` names a custom field's definition, and is no value. */
const OPEN_VALUE = /^(?:|0|-1|no|off|false|none|null|public|everyone|everybody|all|free|default|inherit|field_\w+)$/i;

/** Warns of what looks like a paywall that no module knows, and returns the meta keys by which it restricts posts. */
export async function findUnknownPaywalls({ reader, site, plugins, warn }: SurveyContext): Promise<string[]> {
  const { prefix } = reader.install;
  const { tables, passedOver } = reader.source;
  const ownTables = [...tables, ...(passedOver?.keys() ?? [])].filter((name) => name.startsWith(prefix));
  const keys = await metaKeysLike(reader.tables, [
    'member',
    'restrict',
    'paywall',
    'premium',
    'access',
    'subscriber',
    'login',
    'requir',
    'groups-read',
  ]);
  const found = {
    plugin: (site.activePlugins ?? []).filter((name) => SUGGESTIVE.test(name) || SUGGESTIVE_FOLDER.test(name)),
    table: ownTables.map((name) => name.slice(prefix.length)).filter((name) => SUGGESTIVE.test(name)),
    'post type': (await postTypes(reader.tables)).filter((name) => SUGGESTIVE.test(name)),
    'meta key': keys.filter((name) => SUGGESTIVE.test(name) || RESTRICTING_KEY.test(name)),
  };
  for (const [what, names] of Object.entries(found)) {
    // The REST API does not give the data by which a module would know what is restricted.
    for (const name of new Set(names.filter((name) => reader.source.api || !plugins.knows(name)).sort()))
      warn({ cause: 'possible-paywall', name, detail: `a ${what}` });
  }
  return keys.filter((key) => RESTRICTING_KEY.test(key) && !plugins.knows(key)).sort();
}

export function unknownRestrictions(meta: Meta, keys: string[]): Restriction[] {
  const to = keys.flatMap((key) => {
    const values = (meta.get(key) ?? []).flatMap((value) => (typeof value === 'object' ? asList(value) : [value]));
    return values
      .filter((value) => !OPEN_VALUE.test(String(value).trim()))
      .map((value) => `${key}:${asText(value).slice(0, 50) || 1}`);
  });
  if (meta.has(API_META.hidden)) to.push('logged-in');
  return to.length > 0 ? [{ plugin: UNKNOWN_PLUGIN, to }] : [];
}
