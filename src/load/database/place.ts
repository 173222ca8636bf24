import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { GENERATORS, markdownSiteAt } from '../../model/markdown.ts';
import type { AnyKysely } from '../../model/options.ts';
import { connectMysql } from '../../support/connections/connect-mysql.ts';
import { connectPostgres } from '../../support/connections/connect-postgres.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { explainRefusal as explainMysql, mysqlOptions, placeOf } from '../../support/connections/mysql-options.ts';
import type { OpenConnection } from '../../support/connections/open-connection.ts';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { databaseKindOf, pin } from '../../support/connections/pin.ts';
import { explainRefusal as explainPostgres, postgresOptions } from '../../support/connections/postgres-options.ts';
import { kyselyOnSqlite } from '../../support/connections/sqlite.ts';
import { codeOf, EtlError, messageOf } from '../../support/errors.ts';
import { isInside } from '../../support/is-inside.ts';
import { lockTarget } from '../ledger/lock.ts';
import type { SqlRow } from './catalog.ts';
import type { Db, Dialect } from './dialects/dialect.ts';
import { mysql } from './dialects/mysql.ts';
import { postgres } from './dialects/postgres.ts';
import { sqlite } from './dialects/sqlite.ts';

/** To `join` is to write under the lock that another process holds. */
export type Access = 'read' | 'write' | 'join';

/** A target database, and the way to it. */
export interface Place {
  dialect: Dialect;
  /** Holds no password. */
  label: string;
  connect(access: Access): Promise<OpenConnection<Record<string, SqlRow>>>;
  /** What to tell the user of an error that no record and no retry can mend. */
  explain(error: unknown): string;
}

const DIALECTS = { sqlite, postgres, mysql };
/** How long to wait for another program that is using a SQLite file. */
const BUSY_MILLISECONDS = 30_000;
/**
 * A new file gets large pages, which take fewer calls to the system. A batch stays in memory until its commit, so that it
 * waits for the disk only once. Changes of more than 32 MB, as when a rollback takes the author off every post, do not.
 */
const FOR_BATCHES = 'PRAGMA page_size = 16384; PRAGMA cache_spill = -32000; PRAGMA temp_store = MEMORY';

/** Refuses a target of the wrong kind at once, before any time goes into the source. */
export function placeOfTarget(target: string | AnyKysely, out?: string): Place {
  if (typeof target !== 'string') return injected(target as Db);
  if (markdownSiteAt(target))
    throw new EtlError(`${target} is a Markdown site, and this command needs a database: choose another --target.`);
  if (/[\\/]$/.test(target) || (existsSync(target) && statSync(target).isDirectory()))
    throw new EtlError(
      `The target ${target} is a folder: for Markdown files, pass --target markdown:${target}, or astro: or hugo: with the project's folder. For SQLite, name a file.`,
    );
  refuseMistypedUrl(target, 'target');
  const scheme = /^([a-z][\w+]+):\/\//i.exec(target)?.[1]?.toLowerCase();
  const kind = scheme === undefined && !existsSync(target) ? /^([a-z][\w-]+):/i.exec(target)?.[1] : undefined;
  if (kind)
    throw new EtlError(
      `wp-etl has no target of the kind ${kind}: give --target a SQLite file's path, a postgres:// or mysql:// URL, or ${GENERATORS.map((name) => `${name}:`).join(', ')} with a folder.`,
    );
  if (scheme === undefined) return sqliteFile(target, out !== undefined && isInside(resolve(out), resolve(target)));
  if (scheme === 'mysql' || scheme === 'mariadb') return mysqlServer(target);
  if (['postgres', 'postgresql', 'pgsql'].includes(scheme)) return postgresServer(target);
  throw new EtlError(
    `A ${scheme}:// target is not supported: give --target a postgres:// or mysql:// URL, or the path of a SQLite file.`,
  );
}

function cannotBeUsed(label: string, error: unknown): string {
  return `The target ${label} cannot be used (${messageOf(error)}): fix that and run again, or choose another --target.`;
}

function injected(pool: Db): Place {
  const kind = typeof pool?.getExecutor === 'function' ? databaseKindOf(pool) : undefined;
  if (!kind) throw new EtlError('The target must be a Kysely instance for SQLite, PostgreSQL or MySQL.');
  const label = `(your ${kind} connection)`;
  return {
    dialect: DIALECTS[kind],
    label,
    connect: () => pin(pool),
    explain: (error) => cannotBeUsed(label, error),
  };
}

/** A file in `--out` is the user's alone, since it holds password hashes. Elsewhere a web server may have to read it. */
function sqliteFile(path: string, isPrivate: boolean): Place {
  return {
    dialect: sqlite,
    label: path,
    async connect(access) {
      if (access === 'write') mkdirSync(dirname(path), { recursive: true });
      const unlock = access === 'write' ? lockTarget(path) : undefined;
      try {
        if (unlock && isPrivate && !existsSync(path)) writeFileSync(path, '', { mode: 0o600 });
        const database = unlock
          ? openSqlite(path, { timeout: BUSY_MILLISECONDS }).exec(FOR_BATCHES)
          : openForReading(path);
        const release = async (): Promise<void> => {
          database.close();
          unlock?.();
        };
        return { db: kyselyOnSqlite(database), release };
      } catch (error) {
        unlock?.();
        throw error;
      }
    },
    explain(error) {
      const code = codeOf(error);
      if (code === 'SQLITE_NOTADB') return `The target ${path} is not a SQLite database: choose another --target.`;
      if (code.startsWith('SQLITE_BUSY'))
        return `Another program keeps the target ${path} locked: close it and run again.`;
      return cannotBeUsed(path, error);
    },
  };
}

/**
 * A file that is not there reads as an empty database. Not `readonly`, under which SQLite cannot open a file whose last
 * writer was killed in the middle of a commit.
 */
export function openForReading(path: string): Database {
  const database = openSqlite(existsSync(path) ? path : ':memory:', { timeout: BUSY_MILLISECONDS });
  database.pragma('query_only = ON');
  return database;
}

function mysqlServer(url: string): Place {
  const options = mysqlOptions(url, 'target');
  const label = `mysql://${placeOf(options)}/${options.database}`;
  return {
    dialect: mysql,
    label,
    connect: () => connectMysql(options),
    explain: (error) => explainMysql(error, options, 'target') ?? cannotBeUsed(label, error),
  };
}

function postgresServer(url: string): Place {
  const options = postgresOptions(url);
  const label = `postgres://${options.server}/${options.database}`;
  return {
    dialect: postgres,
    label,
    connect: () => connectPostgres(options),
    explain: (error) => explainPostgres(error, options) ?? cannotBeUsed(label, error),
  };
}
