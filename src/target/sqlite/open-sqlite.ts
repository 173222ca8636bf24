import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { Kysely, SqliteDialect } from 'kysely';
import { BadDataError, codeOf, EtlError, messageOf } from '../../model/errors.ts';
import type { Target } from '../../model/target.ts';
import { DatabaseTarget, type Run } from '../database-target.ts';
import { discardingTarget } from '../discarding-target.ts';
import { Ledger } from '../ledger.ts';
import { inspectTarget, migrateToLatest } from '../migrations/migrate.ts';
import type { LedgerDatabase } from '../tables.ts';
import { lockTarget } from './lock.ts';

/** How long to wait for another program that is using the file. */
const BUSY_MILLISECONDS = 30_000;

export async function openSqlite(path: string, run: Run): Promise<Target> {
  let unlock: (() => void) | undefined;
  let database: Database.Database | undefined;
  const close = async (): Promise<void> => {
    database?.close();
    unlock?.();
  };
  try {
    mkdirSync(dirname(path), { recursive: true });
    unlock = lockTarget(path);
    database = new Database(path, { timeout: BUSY_MILLISECONDS });
    const db = kyselyOn(database);
    await inspectTarget(db, path);
    // Kysely runs SQLite's migrations outside a transaction, where a kill would leave half a schema.
    database.exec('PRAGMA foreign_keys = ON; BEGIN');
    await migrateToLatest(db);
    database.exec('COMMIT');
    return new DatabaseTarget({ db, close, explain: (error) => explain(error, path) }, run);
  } catch (error) {
    await close();
    throw explain(error, path);
  }
}

export async function openSqliteForDryRun(path: string): Promise<Target> {
  if (!existsSync(path)) return discardingTarget();
  let database: Database.Database | undefined;
  const close = async (): Promise<void> => void database?.close();
  try {
    database = openForReading(path);
    const db = kyselyOn(database);
    const tables = await inspectTarget(db, path);
    return discardingTarget(tables.has('etl_ledger') ? new Ledger(db) : undefined, close);
  } catch (error) {
    await close();
    throw explain(error, path);
  }
}

/** Not `readonly`, under which SQLite cannot open a file whose last writer was killed in the middle of a commit. */
export function openForReading(path: string): Database.Database {
  const database = new Database(path, { fileMustExist: true, timeout: BUSY_MILLISECONDS });
  database.pragma('query_only = ON');
  return database;
}

function kyselyOn(database: Database.Database): LedgerDatabase {
  return new Kysely({ dialect: new SqliteDialect({ database }) });
}

function explain(error: unknown, path: string): Error {
  const code = codeOf(error);
  if (error instanceof EtlError || (error instanceof Error && !code)) return error;
  if (/^SQLITE_(CONSTRAINT|TOOBIG|MISMATCH)/.test(code)) return new BadDataError(messageOf(error));
  if (code === 'SQLITE_NOTADB')
    return new EtlError(`The target ${path} is not a SQLite database: choose another --target.`);
  if (code.startsWith('SQLITE_BUSY'))
    return new EtlError(`Another program keeps the target ${path} locked: close it and run again.`);
  return new EtlError(
    `The target ${path} cannot be used (${messageOf(error)}): fix that and run again, or choose another --target.`,
  );
}
