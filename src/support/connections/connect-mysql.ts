import { connect } from 'node:net';
import { Kysely, MysqlDialect, type MysqlPool, type MysqlPoolConnection, sql } from 'kysely';
import type { ConnectionOptions } from 'mysql2';
import { isTlsFailure, type MysqlOptions } from './mysql-options.ts';
import { handshake, hangUp, type OpenConnection } from './open-connection.ts';

export async function connectMysql<Tables>({
  isTlsOptional,
  ...options
}: MysqlOptions): Promise<OpenConnection<Tables>> {
  try {
    return await connectWith(options);
  } catch (error) {
    if (!isTlsOptional || !isTlsFailure(error)) throw error;
    return connectWith({ ...options, ssl: undefined });
  }
}

async function connectWith<Tables>(options: ConnectionOptions): Promise<OpenConnection<Tables>> {
  const { createConnection } = await import('mysql2');
  const { socketPath, host, port = 3306 } = options;
  const socket = socketPath ? connect(socketPath) : connect({ host, port, noDelay: true, keepAlive: true });
  // mysql2 gives TLS no name for an IP address, and Node then checks the certificate against this, or else "localhost".
  if (!socketPath) Object.assign(socket, { _host: host });
  const client = createConnection({ ...options, stream: socket, connectTimeout: 0 });
  // A connection that drops while idle fails the next query, which is where it is dealt with.
  client.on('error', () => {});
  await handshake(socket, client.promise().connect());

  // Kysely wants a pool. This one always hands out the same connection.
  const connection = { query: client.query.bind(client), release() {} } as MysqlPoolConnection;
  const pool: MysqlPool = { getConnection: (done) => done(null, connection), end: (done) => done(null) };
  return {
    db: new Kysely({ dialect: new MysqlDialect({ pool }) }),
    socket,
    release: () => hangUp(socket, () => client.promise().end()),
  };
}

/** Whether the server is running a statement of this connection's, and not waiting for the network. */
export async function isMysqlWorking<Tables>(db: Kysely<Tables>, connectionId: unknown): Promise<boolean> {
  const { rows } = await sql<{ Id: unknown; Command: string; State: string | null }>`show processlist`.execute(db);
  return rows.some(
    ({ Id, Command, State }) =>
      String(Id) === String(connectionId) && Command !== 'Sleep' && !/(?:to|from) (?:net|client)/.test(State ?? ''),
  );
}
