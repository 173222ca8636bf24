import { sql } from 'kysely';
import type { SqlRow, Table } from './catalog.ts';
import { qualified } from './ledger/own-schema.ts';
import type { Session } from './session.ts';
import { insertRows } from './statements.ts';

const AT_ONCE = sql.lit(2000);

/** Some columns of all of a table's rows, a page at a time. */
export async function* pagesOf(session: Session, table: Table, columns: string[]): AsyncIterable<SqlRow[]> {
  const list = (names: string[]): ReturnType<typeof sql.join> => sql.join(names.map((name) => sql.id(name)));
  const run = async (query: ReturnType<typeof sql<SqlRow>>): Promise<SqlRow[]> =>
    (await session.run(({ db }) => query.execute(db))).rows;
  const [name, key] = [qualified(session, table.name), table.primaryKey];

  // Only on PostgreSQL do our tables with a long key lack a primary one, whose order could be followed.
  if (key.length === 0) {
    await run(sql`declare etl_pages cursor with hold for select ${list(columns)} from ${sql.table(name)}`);
    try {
      for (
        let rows = await run(sql`fetch ${AT_ONCE} from etl_pages`);
        rows.length > 0;
        rows = await run(sql`fetch ${AT_ONCE} from etl_pages`)
      )
        yield rows;
    } finally {
      await run(sql`close etl_pages`);
    }
    return;
  }
  for (let after = sql``; ; ) {
    const rows = await run(
      sql`select ${list([...new Set([...columns, ...key])])} from ${sql.table(name)} ${after} order by ${list(key)} limit ${AT_ONCE}`,
    );
    const last = rows.at(-1);
    if (!last) return;
    after = sql`where (${list(key)}) > (${sql.join(key.map((name) => last[name]))})`;
    yield rows.map((row) => Object.fromEntries(columns.map((name) => [name, row[name] ?? null])));
  }
}

/** Copies a table's rows into the table of that name in another database. */
export async function copyRows(
  from: Session,
  to: Session,
  table: Table,
  columns: string[],
  change: (row: SqlRow) => SqlRow,
): Promise<void> {
  for await (const rows of pagesOf(from, table, columns))
    await to.transaction((link) => insertRows(link, table.name, rows.map(change)));
}
