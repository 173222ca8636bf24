import type { Database } from 'better-sqlite3';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { kyselyOnSqlite, SMALL_CACHE } from '../../support/connections/sqlite.ts';
import type { Connection } from '../reader/connection.ts';

/** Opens the SQLite file that a dump or an export was streamed into. */
export function openCopy(file: string): { database: Database; db: Connection['db'] } {
  const database = openSqlite(file, { readonly: true }).exec(SMALL_CACHE);
  return { database, db: kyselyOnSqlite(database) };
}
