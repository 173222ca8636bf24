import type { Database } from 'better-sqlite3';
import { Kysely, SqliteDialect, type SqliteStatement } from 'kysely';

const MOST_STATEMENTS = 500;

/** SQLite refuses a sum of a thousand terms. */
export const MOST_SUMMED = 900;

/** The system caches a file once for all threads, where SQLite would take 16 MB for each connection. */
export const SMALL_CACHE = 'PRAGMA cache_size = -2000; PRAGMA temp.cache_size = -2000;';
/** For a file that is read and written all over, where each page that is missing costs a call to the system. */
export const LARGE_CACHE = 'PRAGMA cache_size = -6000;';

/** Keeps the prepared statements, since a run sends the same few again and again. */
export function kyselyOnSqlite<Tables>(database: Database): Kysely<Tables> {
  const statements = new Map<string, SqliteStatement>();
  const prepare = (text: string): SqliteStatement => {
    if (statements.size >= MOST_STATEMENTS) statements.clear();
    const statement = statements.get(text) ?? database.prepare(text);
    statements.set(text, statement);
    return statement;
  };
  return new Kysely({ dialect: new SqliteDialect({ database: { prepare, close: () => void database.close() } }) });
}
