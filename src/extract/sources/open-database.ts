import { Kysely, MysqlDialect, type MysqlPool, type MysqlPoolConnection, sql } from 'kysely';
import type { Connection as Client } from 'mysql2';
import type { Warn } from '../../model/notices.ts';
import type { AnyKysely } from '../../model/options.ts';
import { DATABASE_IDENTITY, explainRefusal, mysqlOptions, placeOf } from '../../support/connections/mysql-options.ts';
import { databaseKindOf, pin } from '../../support/connections/pin.ts';
import { codeOf, EtlError, messageOf } from '../../support/errors.ts';
import type { Connection } from '../reader/connection.ts';

const A_DAY = 86_400;

type Snapshot = Pick<Connection, 'tables' | 'latin1Tables' | 'identity'>;

/** Opens one read-only snapshot. It never reconnects, since a second connection would see a different site. */
export async function openMysql(url: string, warn: Warn): Promise<Connection> {
  const options = mysqlOptions(url, 'source');
  const label = `database ${options.database} on ${placeOf(options)}`;
  const client = (await import('mysql2')).createConnection({ ...options, jsonStrings: true });
  // A connection that drops while idle fails the next query, which is where the run reports it.
  client.on('error', () => {});

  try {
    await client.promise().connect();
    await client.promise().query(`SET SESSION wait_timeout = ${A_DAY}, net_write_timeout = ${A_DAY}`);
    // A TIMESTAMP is shown in the session's zone, and a dump has it in UTC.
    await client.promise().query("SET time_zone = '+00:00'");
    const db: Connection['db'] = new Kysely({ dialect: new MysqlDialect({ pool: poolOf(client, label) }) });
    return { ...(await startSnapshot(db, warn)), db, label, isExport: false, close: async () => client.destroy() };
  } catch (error) {
    client.destroy();
    throw new EtlError(
      explainRefusal(error, options, 'source') ??
        `The server at ${placeOf(options)} cannot be used (${messageOf(error)}): check that it is a MySQL or MariaDB server that accepts this machine.`,
    );
  }
}

/** Reads through a connection of the user's, on MySQL or on a SQLite copy of WordPress's tables. */
export async function openInjected(pool: AnyKysely, warn: Warn): Promise<Connection> {
  const given = pool as Connection['db'];
  const kind = typeof given.getExecutor === 'function' ? databaseKindOf(given) : undefined;
  if (kind !== 'mysql' && kind !== 'sqlite')
    throw new EtlError('The source must be a Kysely instance for MySQL, MariaDB or SQLite.');
  const { db, release } = await pin(given);
  const close = async (): Promise<void> => {
    if (kind === 'mysql') await sql`rollback`.execute(db).catch(() => {});
    await release();
  };
  try {
    const snapshot = kind === 'mysql' ? await startSnapshot(db, warn) : await listTables(db);
    return { ...snapshot, db, label: `your ${kind} connection`, isExport: false, close };
  } catch (error) {
    await close();
    throw error;
  }
}

async function listTables(db: Connection['db']): Promise<Snapshot> {
  return { tables: (await db.introspection.getTables()).map((table) => table.name), latin1Tables: [] };
}

async function startSnapshot(db: Connection['db'], warn: Warn): Promise<Snapshot> {
  await sql`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ`.execute(db);
  await sql`START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY`.execute(db);
  const server = await sql<{ identity: string; time: unknown }>`
    SELECT ${sql.raw(DATABASE_IDENTITY)} AS identity, now() AS time`.execute(db);
  if (typeof server.rows[0]?.time !== 'string')
    throw new EtlError(
      "The source's pool turns times into Date objects, which shifts them: create it with dateStrings: true.",
    );

  const tables = await sql<{ name: string; engine: string }>`
    SELECT table_name AS name, engine AS engine FROM information_schema.tables WHERE table_schema = DATABASE()`.execute(
    db,
  );
  for (const { name, engine } of tables.rows) {
    if (/(posts|postmeta|comments)$/.test(name) && /myisam|aria/i.test(engine))
      warn({ cause: 'no-snapshot', detail: name });
  }
  const latin1 = await sql<{ name: string }>`
    SELECT DISTINCT table_name AS name FROM information_schema.columns
    WHERE table_schema = DATABASE() AND character_set_name = 'latin1'`.execute(db);
  return {
    identity: server.rows[0].identity,
    tables: tables.rows.map((table) => table.name),
    latin1Tables: latin1.rows.map((table) => table.name),
  };
}

/** Kysely wants a pool. This one always hands out the connection that holds the snapshot. */
function poolOf(client: Client, label: string): MysqlPool {
  const query = (text: string, values: unknown[], done: (error: unknown, rows: unknown) => void): unknown =>
    client.query(text, values, (error, rows) => done(error && explainFailedQuery(error, label), rows));
  const connection = { query, release() {} } as MysqlPoolConnection;
  return { getConnection: (done) => done(null, connection), end: (done) => done(null) };
}

function explainFailedQuery(error: Error, label: string): EtlError {
  return 'fatal' in error || /CONNECTION|SHUTDOWN|INTERRUPTED|ECONNRESET|EPIPE/.test(codeOf(error))
    ? new EtlError(`The connection to ${label} was lost: run the same command again to carry on.`)
    : new EtlError(
        `Reading ${label} failed (${error.message}): check that the account may SELECT from all of the site's tables.`,
      );
}
