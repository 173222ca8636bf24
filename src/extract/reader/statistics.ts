import { sql } from 'kysely';
import type { MetaOwner } from '../../model/reader.ts';
import { aliased } from './connection.ts';
import { META_TABLES } from './reader.ts';
import { ROWS_A_PAGE, type SiteTables } from './site-tables.ts';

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
