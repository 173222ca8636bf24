import { sql } from 'kysely';
import { detached } from '../../support/detached.ts';
import { type Json, parseJson } from '../../support/json.ts';
import { readStoredValue } from '../../support/php/stored-value.ts';
import type { Reader } from './reader.ts';
import { paged } from './site-tables.ts';
import { metaKeys, postTypes, publishedContent } from './statistics.ts';

/** A name that some plugin has left in the site's data. */
export interface Trace {
  kind: 'table' | 'option' | 'post type' | 'meta key' | 'shortcode' | 'block';
  name: string;
  /** Of an option: the keys in it that are switched on, and its own name if it is. */
  settings?: string[];
}

/** A larger option is a cache or a log. */
const LONGEST_OPTION = 100_000;
const DEEPEST_SETTING = 3;
/** What such a setting is set to says more than its key. */
const MODE = /(?:mode|visibility)$/i;
const OFF = /^(?:|0|-1|no|off|false|none|null|disabled?|inactive|default|all|everyone|public)$/i;
/** A shortcode's name counts where it cannot be prose: in a closing tag, or with an underscore or a dash. */
const TAG =
  /\[\/([a-z][\w-]{1,60})\]|\[([a-z][a-z\d]{0,30}[_-][\w-]{1,60})[\s\]]|<!-- wp:([\w-]{1,60}\/[\w-]{1,60}) /gi;

export async function readTraces(reader: Reader): Promise<Trace[]> {
  const { tables, install, source } = reader;
  const ownTables = [...source.tables, ...(source.passedOver?.keys() ?? [])].flatMap((name) =>
    name.startsWith(install.prefix) ? name.slice(install.prefix.length) : [],
  );
  const named = (kind: Trace['kind'], names: Iterable<string>): Trace[] =>
    Array.from(names, (name) => ({ kind, name }));
  const tags = { shortcode: new Set<string>(), block: new Set<string>() };
  for await (const content of publishedContent(tables))
    for (const [, closed, opened, block] of content.matchAll(TAG))
      tags[block ? 'block' : 'shortcode'].add(detached(block ?? closed ?? opened ?? ''));
  return [
    ...named('table', ownTables),
    ...(await readOptions(reader)),
    ...named('post type', await postTypes(tables)),
    ...named('meta key', await metaKeys(tables)),
    ...named('shortcode', tags.shortcode),
    ...named('block', tags.block),
  ];
}

async function readOptions({ tables }: Reader): Promise<Trace[]> {
  const query = tables
    .from('options')
    .select(['option_id', 'option_name', 'option_value'])
    .where(
      sql<boolean>`option_name not like '!_%transient!_%' escape '!' and length(option_value) < ${LONGEST_OPTION}`,
    );
  const traces: Trace[] = [];
  for await (const rows of paged(query, 'option_id')) {
    for (const { option_name: name, option_value: stored } of rows) {
      // The names of capabilities, which WordPress's own roles have too.
      if (name.endsWith('user_roles')) continue;
      const value = (/^[[{]/.test(stored) ? parseJson(stored) : undefined) ?? readStoredValue(String(stored));
      traces.push({ kind: 'option', name, settings: switchedOn(name, value, 0) });
    }
  }
  return traces;
}

function switchedOn(key: string, value: Json, depth: number): string[] {
  if (typeof value !== 'object' || value === null) {
    if (OFF.test(String(value).trim())) return [];
    return MODE.test(key) && /^[a-z_-]{3,30}$/.test(String(value)) ? [key, `${key} ${value}`] : [key];
  }
  // A list of plugins has their files as its keys.
  if (depth === DEEPEST_SETTING || Object.keys(value).some((name) => name.endsWith('.php'))) return [];
  const entries = Array.isArray(value) ? value.map((item) => [key, item] as const) : Object.entries(value);
  const inner = entries.flatMap(([name, item]) => switchedOn(name, item, depth + 1));
  return inner.length > 0 ? [...new Set([key, ...inner])] : [];
}
