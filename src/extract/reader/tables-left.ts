import { sql } from 'kysely';
import { findInstalls, type Install, wordPressTables } from '../../model/install.ts';
import type { Connection } from './connection.ts';
import type { SiteTables } from './site-tables.ts';

export interface TablesLeft {
  /** `rows` is null where the source will not count them. */
  tables: { name: string; rows: number | null }[];
  /** The other sites in the same database, whose tables are not among `tables`. */
  otherSites: Install[];
}

/** The source's tables that nothing has read so far. */
export async function tablesLeft({ source, install, read }: SiteTables): Promise<TablesLeft> {
  const installs = findInstalls(source.tables);
  const longestFirst = installs.map(({ prefix }) => prefix).sort((a, b) => b.length - a.length);
  const isOwn = (name: string): boolean =>
    (longestFirst.find((prefix) => name.startsWith(prefix)) ?? install.prefix) === install.prefix;
  // WordPress's own are migrated even if nothing had to ask for them, except the blogroll.
  const core = new Set(wordPressTables(source.tables).filter((name) => name !== `${install.prefix}links`));

  const tables: TablesLeft['tables'] = [];
  for (const name of [...new Set([...source.tables, ...(source.passedOver?.keys() ?? [])])].sort()) {
    if (isOwn(name) && !read.has(name) && !core.has(name))
      tables.push({ name, rows: source.passedOver?.get(name) ?? (await countRows(source, name)) });
  }
  return { tables, otherSites: installs.filter(({ prefix }) => prefix !== install.prefix) };
}

/** A plugin's table may be crashed, or closed to the account, and a migration would not mind. */
function countRows({ db }: Connection, table: string): Promise<number | null> {
  return sql<{ count: number }>`select count(*) as count from ${sql.id(table)}`.execute(db).then(
    ({ rows }) => Number(rows[0]?.count),
    () => null,
  );
}
