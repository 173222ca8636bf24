import { sql } from 'kysely';
import type { MetaOwner } from '../../model/reader.ts';
import type { Administrator } from '../../model/summary.ts';
import { groupBy, runsBySize } from '../../support/collections.ts';
import { asList, asText } from '../../support/json.ts';
import { percentDecode } from '../../support/percent-decode.ts';
import { aliased } from './connection.ts';
import { META_TABLES, type Reader } from './reader.ts';
import { paged, ROWS_A_PAGE, type SiteTables } from './site-tables.ts';

const MOST_FOLDERS = 4;
const MOST_PAGES = 20;
/** Some plugins make up a key for each visitor or day. */
const MOST_KEYS = 200_000;
const MOST_BYTES = 4_000_000;

/** Whether the site has this many posts, attachments included, or this many users. */
export async function hasAtLeast(tables: SiteTables, count: number): Promise<boolean> {
  const posts = tables.from('posts').select('ID').where('post_type', '<>', 'revision');
  if (
    await posts
      .limit(1)
      .offset(count - 1)
      .executeTakeFirst()
  )
    return true;
  const users = tables.has('users') && tables.from('users').select('ID');
  return Boolean(
    users &&
      (await users
        .limit(1)
        .offset(count - 1)
        .executeTakeFirst()),
  );
}

/** How often posts of these types use each meta key, the commonest first. */
export async function countMetaKeys(
  tables: SiteTables,
  types: string[],
): Promise<{ type: string; key: string; count: number }[]> {
  if (types.length === 0) return [];
  return tables
    .from('postmeta')
    .innerJoin(aliased(tables.install.prefix, 'posts'), 'ID', 'post_id')
    .select(['post_type as type', sql<string>`meta_key`.as('key'), sql<number>`count(*)`.as('count')])
    .where('post_type', 'in', types)
    .where('meta_key', 'is not', null)
    .groupBy(['post_type', 'meta_key'])
    .orderBy('count', 'desc')
    .orderBy('meta_key')
    .limit(ROWS_A_PAGE)
    .execute();
}

/** How many meta rows belong to a record that no longer exists. */
export async function countOrphanedMeta(tables: SiteTables, kind: MetaOwner): Promise<number> {
  const { table, owner, of, ofKey } = META_TABLES[kind];
  if (!tables.has(table) || !tables.has(of)) return 0;
  const { count } = await tables
    .from(table)
    .select(sql<number>`count(*)`.as('count'))
    .where(
      sql<boolean>`not exists (select 1 from ${sql.table(tables.fullName(of))} o where o.${sql.ref(ofKey)} = ${sql.ref(`${table}.${owner}`)})`,
    )
    .executeTakeFirstOrThrow();
  return count;
}

/** Each once. */
export async function metaKeys(tables: SiteTables, table: 'postmeta' | 'usermeta' = 'postmeta'): Promise<string[]> {
  if (!tables.has(table)) return [];
  const rows = await tables
    .from(table)
    .select('meta_key')
    .distinct()
    .where(sql<boolean>`meta_key not like '!_oembed!_%' escape '!'`)
    .limit(MOST_KEYS)
    .execute();
  return rows.flatMap((row) => row.meta_key ?? []);
}

export async function* publishedContent(tables: SiteTables): AsyncIterable<string> {
  const published = tables.from('posts').select('ID').where('post_status', '=', 'publish');
  for await (const page of paged(published.select(sql<number>`length(post_content)`.as('bytes')), 'ID')) {
    for (const run of runsBySize(page, ({ bytes }) => bytes, MOST_BYTES)) {
      const ids = run.map((row) => row.ID);
      for (const row of await tables.from('posts').select('post_content').where('ID', 'in', ids).execute())
        yield row.post_content;
    }
  }
}

export async function postTypes(tables: SiteTables): Promise<string[]> {
  return (await tables.from('posts').select('post_type').distinct().execute()).map((row) => row.post_type);
}

/** The ids of the newest published posts of a type. */
export async function somePublished(tables: SiteTables, type: string, most: number): Promise<number[]> {
  const posts = tables.from('posts').select('ID').where('post_type', '=', type).where('post_status', '=', 'publish');
  return (await posts.orderBy('ID', 'desc').limit(most).execute()).map((row) => row.ID);
}

/** The post types and taxonomies that a menu item links to. */
export async function linkedTypes(tables: SiteTables): Promise<string[]> {
  const items = tables.from('postmeta').select('meta_value').distinct().where('meta_key', '=', '_menu_item_object');
  return (await items.execute()).map((row) => row.meta_value ?? '');
}

/** The content of some published posts and pages that have this text in them. */
export async function pagesMentioning(tables: SiteTables, text: string): Promise<string[]> {
  const pages = tables
    .from('posts')
    .select('post_content')
    .where('post_type', 'in', ['post', 'page'])
    .where('post_status', '=', 'publish');
  const rows = await pages.where(sql<boolean>`instr(post_content, ${text}) > 0`).limit(MOST_PAGES).execute();
  return rows.map((row) => row.post_content);
}

/** The URLs of the uploads folder that the oldest and the newest attachments' guids give, the commonest first. */
export async function uploadUrlsInGuids(tables: SiteTables): Promise<string[]> {
  const found: string[] = [];
  for (const direction of ['asc', 'desc'] as const) {
    const attachments = await tables
      .from('posts')
      .select(['ID', 'guid'])
      .where('post_type', '=', 'attachment')
      .orderBy('ID', direction)
      .limit(ROWS_A_PAGE)
      .execute();
    const guids = new Map(attachments.map(({ ID, guid }) => [ID, percentDecode(guid)]));
    if (guids.size === 0) break;
    const files = tables.from('postmeta').select(['post_id', 'meta_value']).where('meta_key', '=', '_wp_attached_file');
    for (const { post_id, meta_value: file } of await files.where('post_id', 'in', [...guids.keys()]).execute()) {
      const guid = guids.get(post_id) ?? '';
      // A bare name would fit under any folder.
      if (file?.includes('/') && /^https?:\/\//i.test(guid) && guid.endsWith(`/${file}`))
        found.push(guid.slice(0, -file.length - 1));
    }
    if (guids.size < ROWS_A_PAGE) break;
  }
  return [...groupBy(found, (url) => url)]
    .sort(([a, as], [b, bs]) => bs.length - as.length || (a < b ? -1 : 1))
    .slice(0, MOST_FOLDERS)
    .map(([url]) => url);
}

/** The newest first, since an intruder's account is one of those. */
export async function listAdministrators(reader: Reader): Promise<Administrator[]> {
  const { tables } = reader;
  const networkLogins = asList(await reader.networkOption('site_admins')).map(asText);
  if (!tables.has('users') || !tables.has('usermeta')) return [];
  const ofSite = tables
    .from('usermeta')
    .select('user_id')
    .where('meta_key', '=', `${tables.install.prefix}capabilities`)
    .where('meta_value', 'like', '%"administrator"%');
  const rows = await tables
    .from('users')
    .select(['ID', 'user_login', 'user_registered'])
    .where((where) =>
      where.or([where('ID', 'in', ofSite), ...networkLogins.map((login) => where('user_login', '=', login))]),
    )
    .orderBy('ID', 'desc')
    .limit(ROWS_A_PAGE)
    .execute();
  return rows.map((row) => ({
    id: row.ID,
    login: row.user_login,
    registered: /^[12]\d{3}-\d\d-\d\d/.exec(row.user_registered)?.[0] ?? null,
  }));
}

/** Each custom taxonomy with each type of post that is filed under it. */
export function taxonomyUses(tables: SiteTables): Promise<{ taxonomy: string; type: string }[]> {
  const { prefix } = tables.install;
  return tables
    .from('term_taxonomy')
    .innerJoin(
      aliased(prefix, 'term_relationships'),
      'term_relationships.term_taxonomy_id',
      'term_taxonomy.term_taxonomy_id',
    )
    .innerJoin(aliased(prefix, 'posts'), 'ID', 'object_id')
    .select(['taxonomy', 'post_type as type'])
    .distinct()
    .where('taxonomy', 'not in', ['category', 'post_tag', 'nav_menu'])
    .execute();
}
