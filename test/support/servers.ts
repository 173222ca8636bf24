import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import pg from 'pg';
import { onTestFinished } from 'vitest';

export const MYSQL_URL = process.env.ETL_TEST_MYSQL ?? 'mysql://root@127.0.0.1:3306';

export const hasMysql = await createConnection({ uri: MYSQL_URL, connectTimeout: 2000 }).then(
  (connection) => connection.end().then(() => true),
  () => false,
);

export const POSTGRES_URL =
  process.env.ETL_TEST_POSTGRES ?? `postgres://${userInfo().username}@127.0.0.1:5432/postgres`;

const probe = new pg.Client({ connectionString: POSTGRES_URL, connectionTimeoutMillis: 2000 });
export const hasPostgres = await probe.connect().then(
  () => probe.end().then(() => true),
  () => false,
);

export function program(name) {
  const folders = [...process.env.PATH.split(delimiter), '/usr/sbin'];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** The programs that tests start themselves, with the Debian package of each. */
const PROGRAMS = {
  mariadbd: 'mariadb-server',
  'mariadb-dump': 'mariadb-client',
  openssl: 'openssl',
  python3: 'python3',
  nginx: 'nginx',
  apache2: 'apache2-bin',
  caddy: 'caddy',
  'redis-server': 'redis-server',
};

export async function missingServers() {
  const absent = Object.entries(PROGRAMS).filter(([name]) => !program(name));
  return [
    ...(hasMysql
      ? []
      : ['No MariaDB or MySQL answers: start one, and set ETL_TEST_MYSQL=mysql://root:password@127.0.0.1:3306.']),
    ...(hasPostgres
      ? []
      : [
          'No PostgreSQL answers: start one, and set ETL_TEST_POSTGRES=postgres://user:password@127.0.0.1:5432/postgres.',
        ]),
    ...absent.map(([name, debian]) => `${name} is not installed: apt-get install ${debian}.`),
  ];
}

/** A database of the test's own, which is dropped after it. */
export async function mysqlDatabase(sql, server = MYSQL_URL) {
  const name = `wp_etl_test_${randomBytes(6).toString('hex')}`;
  const admin = await createConnection({ uri: server, multipleStatements: true, charset: 'utf8mb4' });
  onTestFinished(async () => {
    await admin.query(`DROP DATABASE ${name}; DROP USER IF EXISTS ${name}@'%', ${name}@localhost`);
    await admin.end();
  });
  await admin.query(`CREATE DATABASE ${name}; USE ${name}; SET sql_mode = ''; ${sql}`);

  /** The URL of an account that may only read this database. */
  async function readerUrl(password, requirement = '') {
    for (const account of [`${name}@'%'`, `${name}@localhost`]) {
      await admin.query(
        `CREATE USER ${account} IDENTIFIED BY ? ${requirement}; GRANT SELECT ON ${name}.* TO ${account}`,
        [password],
      );
    }
    return `mysql://${name}:${encodeURIComponent(password)}@${new URL(server).host}/${name}`;
  }
  return { name, admin, url: `${server}/${name}`, readerUrl };
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
