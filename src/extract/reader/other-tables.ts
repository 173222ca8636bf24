import { type RawBuilder, sql, type UnknownRow } from 'kysely';
import type { RowFilter } from '../../model/reader.ts';
import type { SiteTables } from './site-tables.ts';

// Reads the tables that are not WordPress's own, whose names and columns the code cannot know.

export async function selectWhere(tables: SiteTables, table: string, filter: RowFilter): Promise<UnknownRow[]> {
  const name = tables.fullName(table);
  tables.read.add(name);
  const rows = await query(tables, name, sql`*`, filter);
  rows.forEach(tables.repairOf(table, name));
  return rows;
}

/** Counting carries no row, so the table is still left behind. */
export async function countWhere(tables: SiteTables, table: string, filter: RowFilter): Promise<number> {
  const [row] = await query(tables, tables.fullName(table), sql`count(*) as count`, filter);
  return Number(row?.count ?? 0);
}

async function query(
  { source }: SiteTables,
  name: string,
  columns: RawBuilder<unknown>,
  filter: RowFilter,
): Promise<UnknownRow[]> {
  const stored = source.tables.includes(name) ? name : source.wholeCopies?.get(name)?.copy;
  if (!stored && source.passedOver?.get(name))
    throw new Error(`the dump's ${name} has other columns than it expects, or no CREATE TABLE before its rows`);
  if (!stored || Object.values(filter).some((values) => values.length === 0)) return [];
  const conditions = Object.entries(filter).map(([column, values]) => sql`${sql.id(column)} in (${sql.join(values)})`);
  const where = sql.join([sql`1 = 1`, ...conditions], sql` and `);
  return (await sql<UnknownRow>`select ${columns} from ${sql.id(stored)} where ${where}`.execute(source.db)).rows;
}
