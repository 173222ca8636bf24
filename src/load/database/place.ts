import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { dirname, resolve } from 'node:path';
import type { Database } from 'better-sqlite3';
import { Kysely, MysqlDialect, PostgresDialect } from 'kysely';
import type { AnyKysely } from '../../model/options.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { explainRefusal, mysqlOptions, placeOf } from '../../support/connections/mysql-options.ts';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { databaseKindOf } from '../../support/connections/pin.ts';
import { kyselyOnSqlite } from '../../support/connections/sqlite.ts';
import { codeOf, EtlError, messageOf } from '../../support/errors.ts';
import { isInside } from '../../support/is-inside.ts';
import { percentDecode } from '../../support/percent-decode.ts';
import type { Db, Dialect } from './dialects/dialect.ts';
import { mysql } from './dialects/mysql.ts';
import { postgres } from './dialects/postgres.ts';
import { sqlite } from './dialects/sqlite.ts';
import { lockTarget } from './dialects/sqlite-lock.ts';

/** To `join` is to write under the lock that another process holds. */
export type Access = 'read' | 'write' | 'join';

/** A target database, and the way to it. */
export interface Place {
  dialect: Dialect;
  /** Holds no password. */
  label: string;
  open(access: Access): Promise<{ pool: Db; close(): unknown }>;
  /** What to tell the user of an error that no record and no retry can mend. */
  explain(error: unknown): string;
}

const DIALECTS = { sqlite, postgres, mysql };
/** How long to wait for another program that is using a SQLite file. */
const BUSY_MILLISECONDS = 30_000;
const CONNECT_MILLISECONDS = 15_000;

/** Refuses a target of the wrong kind at once, before any time goes into the source. */
export function placeOfTarget(target: string | AnyKysely, out?: string): Place {
  if (typeof target !== 'string') return injected(target as Db);
  refuseMistypedUrl(target, 'target');
  const scheme = /^([a-z][\w+]+):\/\//i.exec(target)?.[1]?.toLowerCase();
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
    open: async () => ({ pool, close() {} }),
    explain: (error) => cannotBeUsed(label, error),
  };
}

/** A file in `--out` is the user's alone, since it holds password hashes. Elsewhere a web server may have to read it. */
function sqliteFile(path: string, isPrivate: boolean): Place {
  return {
    dialect: sqlite,
    label: path,
    async open(access) {
      if (access === 'write') mkdirSync(dirname(path), { recursive: true });
      const unlock = access === 'write' ? lockTarget(path) : undefined;
      try {
        if (unlock && isPrivate && !existsSync(path)) writeFileSync(path, '', { mode: 0o600 });
        const database = unlock ? openSqlite(path, { timeout: BUSY_MILLISECONDS }) : openForReading(path);
        const close = (): void => {
          database.close();
          unlock?.();
        };
        return { pool: kyselyOnSqlite(database), close };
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
    async open() {
      const { createPool } = await import('mysql2');
      const clients = createPool({ ...options, connectionLimit: 1, connectTimeout: CONNECT_MILLISECONDS });
      const pool: Db = new Kysely({ dialect: new MysqlDialect({ pool: clients }) });
      return { pool, close: () => pool.destroy().catch(() => {}) };
    },
    explain: (error) => explainRefusal(error, options, 'target') ?? cannotBeUsed(label, error),
  };
}

function postgresServer(text: string): Place {
  const url = URL.canParse(text) ? new URL(text.replace(/^\w+/, 'postgres')) : undefined;
  if (!url || url.hash || url.pathname.includes('@')) {
    throw new EtlError(
      'The target is not a valid URL: write postgres://user:password@host:5432/database, and percent-encode any / ? # or @ in the password.',
    );
  }
  const server = url.searchParams.get('host') ?? url.host;
  const database = percentDecode(url.pathname.slice(1));
  const label = `postgres://${server}/${database}`;
  const schema = url.searchParams.get('schema');
  if (schema) url.searchParams.set('options', `-c search_path=${postgres.quote(schema).replaceAll(' ', '\\ ')}`);
  if (!url.username && !url.searchParams.has('user'))
    url.searchParams.set('user', process.env.PGUSER ?? userInfo().username);

  return {
    dialect: postgres,
    label,
    async open() {
      const { Pool } = await import('pg');
      const connectionString = url.href;
      const clients = new Pool({
        connectionString,
        max: 1,
        keepAlive: true,
        connectionTimeoutMillis: CONNECT_MILLISECONDS,
      });
      // A connection that drops while idle fails the next query, which is where it is retried.
      clients.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
      const pool: Db = new Kysely({ dialect: new PostgresDialect({ pool: clients }) });
      return { pool, close: () => pool.destroy() };
    },
    explain(error) {
      const code = codeOf(error);
      if (code === '3D000')
        return `The server at ${server} has no database "${database}": create it, or check --target.`;
      if (code.startsWith('28') || /password/i.test(messageOf(error)))
        return `The server at ${server} refused the login (${messageOf(error)}): check the user name and password in --target.`;
      if (/^E[A-Z]+$|^EAI_/.test(code))
        return `The server at ${server} cannot be reached (${code}): check the host and port in --target.`;
      return cannotBeUsed(label, error);
    },
  };
}
