import { type RawBuilder, sql } from 'kysely';
import type { MetaOwner } from '../../model/reader.ts';
import type { Sizes } from '../../model/site-index.ts';
import type { TableName } from '../../model/wordpress.ts';
import { runsBySize } from '../../support/collections.ts';
import { MOST_SUMMED } from '../../support/connections/sqlite.ts';
import { META_TABLES } from './reader.ts';
import { ROWS_A_PAGE, type SiteTables } from './site-tables.ts';

/** Thousands of short values take more memory than their text. */
const BYTES_A_META_ROW = 50;

const LONG_COLUMNS: Partial<Record<MetaOwner, string[]>> = {
  post: ['post_content', 'post_excerpt'],
  comment: ['comment_content'],
};

/** The bytes of each record's text and meta, found without fetching either. */
export async function sizesOf(tables: SiteTables, kind: MetaOwner, ids: number[]): Promise<Sizes> {
  const { table, owner, of, ofKey } = META_TABLES[kind];
  const sizes: Sizes = new Map();
  const add = async (table: TableName, key: string, bytes: RawBuilder<unknown>): Promise<void> => {
    if (!tables.has(table)) return;
    const id = sql.ref<number>(key);
    const query = tables.from(table).select([id.as('id'), sql`sum(${bytes})`.as('bytes')]);
    for (const some of runsBySize(ids, () => 1, ROWS_A_PAGE)) {
      for (const row of await query.where(id, 'in', some).groupBy(id).execute())
        sizes.set(row.id, (sizes.get(row.id) ?? 0) + Number(row.bytes));
    }
  };
  const columns = LONG_COLUMNS[kind];
  if (columns) await add(of, ofKey, bytesOf(columns.map(sql.ref)));
  await add(table, owner, sql`${bytesOf([sql.ref('meta_value')])} + ${sql.lit(BYTES_A_META_ROW)}`);
  return sizes;
}

/** SQL for the bytes that some values of a row take together. */
export function bytesOf(values: RawBuilder<unknown>[]): RawBuilder<number> {
  const lengths = values.slice(0, MOST_SUMMED).map((value) => sql` + coalesce(octet_length(${value}), 0)`);
  return sql`0${sql.join(lengths, sql``)}`;
}
