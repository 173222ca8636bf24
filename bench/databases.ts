import { randomBytes } from 'node:crypto';
import { createConnection } from 'mysql2/promise';
import pg from 'pg';
import { hasMysql, hasPostgres, MYSQL_URL, POSTGRES_URL } from '../test/support/servers.ts';

export type ServerName = 'mysql' | 'postgres';

export interface OwnDatabase {
  url: string;
  drop(): Promise<void>;
}

const SERVERS = {
  mysql: { url: MYSQL_URL, isThere: hasMysql, absent: 'no MariaDB or MySQL answers at ETL_TEST_MYSQL' },
  postgres: { url: POSTGRES_URL, isThere: hasPostgres, absent: 'no PostgreSQL answers at ETL_TEST_POSTGRES' },
};

const undropped = new Set<OwnDatabase>();

/** Why a server cannot be used, if it cannot. */
export function absenceOf(server: ServerName): string | undefined {
  return SERVERS[server].isThere ? undefined : SERVERS[server].absent;
}

export async function newDatabase(server: ServerName): Promise<OwnDatabase> {
  const name = `wp_etl_bench_${randomBytes(6).toString('hex')}`;
  const url = new URL(SERVERS[server].url);
  url.pathname = name;
  const database: OwnDatabase = {
    url: url.href,
    async drop() {
      await execute(server, `DROP DATABASE IF EXISTS ${name}${server === 'postgres' ? ' WITH (FORCE)' : ''}`);
      undropped.delete(database);
    },
  };
  await execute(server, `CREATE DATABASE ${name}${server === 'mysql' ? ' CHARACTER SET utf8mb4' : ''}`);
  undropped.add(database);
  return database;
}

export async function dropDatabases(): Promise<void> {
  for (const database of undropped) await database.drop();
}

async function execute(server: ServerName, statement: string): Promise<void> {
  if (server === 'mysql') {
    const connection = await createConnection(MYSQL_URL);
    await connection.query(statement).finally(() => connection.end());
  } else {
    const client = new pg.Client(POSTGRES_URL);
    await client.connect();
    await client.query(statement).finally(() => client.end());
  }
}
