import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import pg from 'pg';
import { describe, onTestFinished } from 'vitest';
import { folder } from './run.ts';
import { hasMysql, hasPostgres, mysqlDatabase, POSTGRES_URL } from './servers.ts';

const KINDS = {
  SQLite: {
    isThere: true,
    tables: "select name from sqlite_master where type = 'table' and name not like 'sqlite%'",
    types: { SERIAL: 'integer primary key', UUID: 'char(36)', TIME: 'datetime', JSON: 'json' },
    async open() {
      const url = join(folder(), 'app.sqlite');
      const db = new Database(url);
      onTestFinished(() => db.close());
      return { url, query: (sql) => db.prepare(sql).all(), execute: (sql) => db.exec(sql) };
    },
  },
  PostgreSQL: {
    isThere: hasPostgres,
    tables: "select tablename as name from pg_tables where schemaname = 'public'",
    types: { SERIAL: 'serial primary key', UUID: 'uuid', TIME: 'timestamptz', JSON: 'jsonb' },
    async open() {
      const name = `wp_etl_test_${randomBytes(6).toString('hex')}`;
      const url = new URL(`/${name}`, POSTGRES_URL).href;
      const [admin, client] = [new pg.Client(POSTGRES_URL), new pg.Client(url)];
      await admin.connect();
      await admin.query(`CREATE DATABASE ${name}`);
      await client.connect();
      // With a user's mapping, the ledger has a schema of its own.
      await client.query('SET search_path = public, wp_etl');
      onTestFinished(async () => {
        await client.end();
        await admin.query(`DROP DATABASE ${name} WITH (FORCE)`).finally(() => admin.end());
      });
      return { url, query: async (sql) => (await client.query(sql)).rows, execute: (sql) => client.query(sql) };
    },
  },
  MariaDB: {
    isThere: hasMysql,
    tables: 'select table_name as name from information_schema.tables where table_schema = database()',
    types: { SERIAL: 'int auto_increment primary key', UUID: 'char(36)', TIME: 'datetime', JSON: 'json' },
    async open() {
      const { url, admin } = await mysqlDatabase('ALTER DATABASE CHARACTER SET utf8mb4');
      const query = async (sql) => (await admin.query({ sql, dateStrings: true }))[0];
      return { url, query, execute: query };
    },
  },
};

const sortedKeys = (_, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** The same for a value in any of the databases: numbers for flags, ISO text for times, JSON with sorted keys. */
function plain(value) {
  if (value instanceof Date) return value.toISOString().replace('.000', '');
  if (typeof value === 'boolean' || /^-?\d{1,15}$/.test(typeof value === 'string' && value)) return Number(value);
  if (typeof value !== 'string') return value && typeof value === 'object' ? JSON.stringify(value, sortedKeys) : value;
  if (/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(value)) return `${value.replace(' ', 'T')}Z`;
  return /^(\{["}]|\[["{\]\d])/.test(value) ? JSON.stringify(JSON.parse(value), sortedKeys) : value;
}

/** An empty database that is dropped after the test. In `schema`, SERIAL, UUID, TIME and JSON stand for its own types. */
export async function newDatabase(name, schema = '') {
  const kind = KINDS[name];
  const { url, query, execute } = await kind.open();
  if (schema) await execute(schema.replace(/\b(SERIAL|UUID|TIME|JSON)\b/g, (type) => kind.types[type]));

  const rows = async (sql) =>
    (await query(sql)).map((row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, plain(value)])));
  const tables = async () => (await query(kind.tables)).map((table) => table.name).sort();
  return {
    url,
    rows,
    tables,
    execute,
    /** Each row as a list of its values. */
    lists: async (sql) => (await rows(sql)).map(Object.values),
    /** Every row outside the ledger, in an order that does not depend on how it was written. */
    async contents() {
      const contents = {};
      for (const table of (await tables()).filter((table) => !table.startsWith('etl_')))
        contents[table] = (await rows(`select * from ${table}`)).map((row) => JSON.stringify(row, sortedKeys)).sort();
      return contents;
    },
  };
}

export const DATABASES = Object.entries(KINDS).map(([name, { isThere }]) => ({
  name,
  isThere,
  create: (schema) => newDatabase(name, schema),
}));

/** Runs one suite against each database. */
export function inEachDatabase(suite, names = Object.keys(KINDS)) {
  for (const { name, isThere, create } of DATABASES.filter(({ name }) => names.includes(name)))
    describe.skipIf(!isThere)(`in ${name}`, () => suite(create, name));
}
