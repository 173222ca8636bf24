import { sql } from 'kysely';
import type { Warn } from '../../model/notices.ts';
import type { AnyKysely } from '../../model/options.ts';
import type { WordPressTables } from '../../model/wordpress.ts';
import { connectMysql, isMysqlWorking } from '../../support/connections/connect-mysql.ts';
import { DATABASE_IDENTITY, explainRefusal, mysqlOptions, placeOf } from '../../support/connections/mysql-options.ts';
import type { OpenConnection } from '../../support/connections/open-connection.ts';
import { databaseKindOf, pin } from '../../support/connections/pin.ts';
import { watch } from '../../support/connections/watch.ts';
import { codeOf, EtlError, messageOf } from '../../support/errors.ts';
import type { Connection } from '../reader/connection.ts';

const A_DAY = 86_400;

type Snapshot = Pick<Connection, 'tables' | 'latin1Tables' | 'identity'>;

/** Opens one read-only snapshot. It never reconnects, since a second connection would see a different site. */
export async function openMysql(url: string, warn: Warn): Promise<Connection> {
  const options = mysqlOptions(url, 'source');
  const label = `database ${options.database} on ${placeOf(options)}`;
  const connect = (): Promise<OpenConnection<WordPressTables>> => connectMysql({ ...options, jsonStrings: true });
  let connection: OpenConnection<WordPressTables> | undefined;
  let id: unknown;

  try {
    connection = await watch(await connect(), {
      name: `the source ${label}`,
      probe: { connect, isWorking: (second) => isMysqlWorking(second, id) },
      explain: (error) => explainFailedQuery(error, label),
    });
    const { db, release } = connection;
    id = (await sql<{ id: unknown }>`SELECT connection_id() AS id`.execute(db)).rows[0]?.id;
    await sql`SET SESSION wait_timeout = ${A_DAY}, net_write_timeout = ${A_DAY}`.execute(db);
    // A TIMESTAMP is shown in the session's zone, and a dump has it in UTC.
    await sql`SET time_zone = '+00:00'`.execute(db);
    return { ...(await startSnapshot(db, warn)), db, label, isExport: false, close: release };
  } catch (error) {
    await connection?.release();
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
  const label = `your ${kind} connection`;
  const pinned = await pin(given);
  const { db, release } = kind === 'mysql' ? await watch(pinned, { name: `the source (${label})` }) : pinned;
  const close = async (): Promise<void> => {
    if (kind === 'mysql') await sql`rollback`.execute(db).catch(() => {});
    await release();
  };
  try {
    const snapshot = kind === 'mysql' ? await startSnapshot(db, warn) : await listTables(db);
    return { ...snapshot, db, label, isExport: false, close };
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

function explainFailedQuery(error: unknown, label: string): EtlError {
  return 'fatal' in Object(error) || /CONNECTION|SHUTDOWN|INTERRUPTED|ECONNRESET|EPIPE|ETIMEDOUT/.test(codeOf(error))
    ? new EtlError(`The connection to ${label} was lost: run the same command again to carry on.`)
    : new EtlError(
        `Reading ${label} failed (${messageOf(error)}): check that the account may SELECT from all of the site's tables.`,
      );
}
