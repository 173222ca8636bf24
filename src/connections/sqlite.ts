import type { Database, Statement } from 'better-sqlite3';
import { Kysely, SqliteDialect } from 'kysely';

const MOST_STATEMENTS = 500;

/** Keeps the prepared statements, since a run sends the same few again and again. */
export function kyselyOnSqlite<Tables>(database: Database): Kysely<Tables> {
  const statements = new Map<string, Statement>();
  const prepare = (text: string): Statement => {
    if (statements.size >= MOST_STATEMENTS) statements.clear();
    const statement = statements.get(text) ?? database.prepare(text);
    statements.set(text, statement);
    return statement;
  };
  return new Kysely({ dialect: new SqliteDialect({ database: { prepare, close: () => void database.close() } }) });
}
