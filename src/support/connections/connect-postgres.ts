import { Socket } from 'node:net';
import { Kysely, PostgresAdapter, PostgresDialect, type PostgresPoolClient } from 'kysely';
import type { ClientConfig } from 'pg';
import { codeOf } from '../errors.ts';
import { handshake, hangUp, type OpenConnection } from './open-connection.ts';
import { isRefusedAsPlain, isTlsFailure, type PostgresOptions } from './postgres-options.ts';
import { isPooled, type Query, queryInTransactions } from './postgres-pooler.ts';

/** The lock that a run holds covers its migrations too. Kysely's own lasts for a session, which a pooler does not keep. */
class WithoutMigrationLock extends PostgresDialect {
  override createAdapter(): PostgresAdapter {
    return Object.assign(new PostgresAdapter(), { async acquireMigrationLock() {}, async releaseMigrationLock() {} });
  }
}

export async function connectPostgres<Tables>(options: PostgresOptions): Promise<OpenConnection<Tables>> {
  const [first = false, second] = options.attempts;
  try {
    return await connectWith(options, first);
  } catch (error) {
    // 28000 is a refusal by pg_hba.conf, which may have another line for the other way.
    const isRefusal = codeOf(error) === '28000' || isRefusedAsPlain(error);
    if (second === undefined || !(isRefusal || isTlsFailure(error))) throw error;
    return connectWith<Tables>(options, second).catch((other) => {
      // Of the two, the error that is not about the way to connect says more.
      throw isRefusal && (isRefusedAsPlain(other) || isTlsFailure(other)) ? error : other;
    });
  }
}

async function connectWith<Tables>(
  options: PostgresOptions,
  ssl: ClientConfig['ssl'],
): Promise<OpenConnection<Tables>> {
  const { connectionString, sslnegotiation, schema } = options;
  const { Client } = await import('pg');
  const socket = new Socket();
  const client = new Client({ connectionString, ssl, sslnegotiation, keepAlive: true, stream: () => socket });
  // A connection that drops while idle fails the next query, which is where it is retried.
  client.on('error', () => {});
  let query: Query = (text, values) => client.query(text, values);
  let pooler: OpenConnection<Tables>['pooler'];
  await handshake(
    socket,
    client.connect().then(async () => {
      // The schema is not chosen by the start-up parameter `options`, which PgBouncer refuses.
      const path = schema && `search_path to ${client.escapeIdentifier(schema)}`;
      if (await isPooled(client)) {
        pooler = { setup: path ? [`set local ${path}`] : [], connect: () => connectWith(options, ssl) };
        query = queryInTransactions(client, pooler.setup);
      } else if (path) await client.query(`set ${path}`);
    }),
  );

  // Kysely wants a pool. This one always hands out the same connection.
  const connection = { query, release() {} } as unknown as PostgresPoolClient;
  const pool = { connect: async () => connection, async end() {} };
  return {
    db: new Kysely({ dialect: new WithoutMigrationLock({ pool }) }),
    socket,
    pooler,
    release: () => hangUp(socket, () => client.end()),
  };
}
