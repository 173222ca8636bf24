import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { hasMysql, mysqlDatabase } from '../support/servers.ts';

const POSTGRES_URL = process.env.ETL_TEST_POSTGRES ?? 'postgres://root@127.0.0.1:5432/postgres';

async function onPostgres(sql) {
  const client = new pg.Client({ connectionString: POSTGRES_URL, connectionTimeoutMillis: 2000 });
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

async function postgresDatabase() {
  const name = `wp_etl_test_${randomBytes(6).toString('hex')}`;
  await onPostgres(`CREATE DATABASE ${name}`);
  onTestFinished(() => onPostgres(`DROP DATABASE ${name} WITH (FORCE)`));
  return new URL(`/${name}`, POSTGRES_URL).href;
}

const hasPostgres = await onPostgres('SELECT 1').then(
  () => true,
  () => false,
);

/** `create` gives the URL of an empty database that is dropped after the test, or none for the application's own file. */
export const DATABASES = [
  { name: 'SQLite', isThere: true, create: async () => undefined },
  { name: 'MariaDB', isThere: hasMysql, create: async () => (await mysqlDatabase('DO 0')).url },
  { name: 'PostgreSQL', isThere: hasPostgres, create: postgresDatabase },
];
