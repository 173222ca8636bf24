import { Kysely, MysqlDialect, type MysqlPool, type MysqlPoolConnection } from 'kysely';
import { type Connection as Client, type ConnectionOptions, createConnection, type RowDataPacket } from 'mysql2';
import { codeOf, EtlError, messageOf } from '../../model/errors.ts';
import type { Warn } from '../../model/notices.ts';
import type { Connection } from '../../reader/connection.ts';
import { connectionOptions } from './connection-options.ts';

const A_DAY = 86_400;

/** Opens one read-only snapshot. It never reconnects, since a second connection would see a different site. */
export async function openMysql(url: string, warn: Warn): Promise<Connection> {
  const options = connectionOptions(url);
  const place = options.socketPath ?? `${options.host}:${options.port}`;
  const label = `database ${options.database} on ${place}`;
  const client = createConnection({
    ...options,
    charset: 'utf8mb4',
    dateStrings: true,
    supportBigNumbers: true,
    flags: ['-LOCAL_FILES'],
  });
  // A connection that drops while idle fails the next query, which is where the run reports it.
  client.on('error', () => {});

  try {
    const session = client.promise();
    await session.connect();
    await session.query(`SET SESSION wait_timeout = ${A_DAY}, net_write_timeout = ${A_DAY}`);
    await session.query('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
    await session.query('START TRANSACTION WITH CONSISTENT SNAPSHOT, READ ONLY');
    const [tables] = await session.query<RowDataPacket[]>(
      'SELECT table_name AS name, engine AS engine FROM information_schema.tables WHERE table_schema = DATABASE()',
    );
    for (const { name, engine } of tables) {
      if (/(posts|postmeta|comments)$/.test(name) && /myisam|aria/i.test(engine))
        warn({ cause: 'no-snapshot', detail: name });
    }
    const [latin1] = await session.query<RowDataPacket[]>(
      "SELECT DISTINCT table_name AS name FROM information_schema.columns WHERE table_schema = DATABASE() AND character_set_name = 'latin1'",
    );
    const db: Connection['db'] = new Kysely({ dialect: new MysqlDialect({ pool: poolOf(client, label) }) });
    return {
      db,
      label,
      isExport: false,
      latin1Tables: latin1.map((table) => table.name),
      tables: tables.map((table) => table.name),
      close: async () => client.destroy(),
    };
  } catch (error) {
    client.destroy();
    throw new EtlError(explainRefusal(error, options, place));
  }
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

function explainRefusal(error: unknown, { user, database }: ConnectionOptions, place: string): string {
  const code = codeOf(error);
  if (/^ER_ACCESS_DENIED/.test(code)) {
    return `The server at ${place} refused the login of "${user}": check the user name and password, and add ?ssl-mode=REQUIRED if the account needs TLS.`;
  }
  if (code === 'ER_BAD_DB_ERROR' || code === 'ER_DBACCESS_DENIED_ERROR') {
    return `The server at ${place} has no database "${database}" that "${user}" may read: check its name and the account's SELECT grant.`;
  }
  if (/SSL|TLS|CERT|SECURE_TRANSPORT/.test(code)) {
    return `No TLS connection to ${place} could be made (${messageOf(error)}): check ssl-mode and ssl-ca in the source URL.`;
  }
  if (/^E[A-Z]+$|^EAI_/.test(code)) {
    return `The server at ${place} cannot be reached (${code}): check the host and port, or use a dump as --source.`;
  }
  return `The server at ${place} cannot be used (${messageOf(error)}): check that it is a MySQL or MariaDB server that accepts this machine.`;
}
