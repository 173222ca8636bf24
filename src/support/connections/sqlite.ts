import type { Database, Statement } from 'better-sqlite3';
import { Kysely, SqliteDialect, type SqliteStatement, type UnknownRow } from 'kysely';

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
    const statement = statements.get(text) ?? withQuickRows(database.prepare(text));
    statements.set(text, statement);
    return statement;
  };
  return new Kysely({ dialect: new SqliteDialect({ database: { prepare, close: () => void database.close() } }) });
}

/** The driver gives a row as a list in less than half the time that it takes to give an object. */
function withQuickRows(statement: Statement): SqliteStatement {
  return {
    reader: statement.reader,
    run: (values) => statement.run(values),
    iterate: (values) => statement.raw(false).iterate(values),
    all(values) {
      const lists = statement.raw().all(values) as unknown[][];
      const names = lists.length > 0 ? statement.columns().map(({ name }) => name) : [];
      const blank: UnknownRow = Object.fromEntries(names.map((name) => [name, null]));
      return lists.map((list) => {
        const row = { ...blank };
        names.forEach((name, at) => {
          row[name] = list[at];
        });
        return row;
      });
    },
  };
}
