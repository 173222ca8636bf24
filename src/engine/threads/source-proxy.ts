import { MessageChannel, type MessagePort } from 'node:worker_threads';
import {
  CompiledQuery,
  type DatabaseConnection,
  DummyDriver,
  Kysely,
  MysqlAdapter,
  MysqlIntrospector,
  MysqlQueryCompiler,
  type QueryResult,
  SqliteQueryCompiler,
} from 'kysely';
import type { Connection } from '../../extract/reader/connection.ts';

// A live source has one snapshot, on one connection. So other threads send their queries to the one that holds it.

type Query = [sql: string, values: unknown[]];

/** Answers the queries that come through the port. `failed` rejects with the error of the first that fails. */
export function serveSource({ db }: Connection): { port: MessagePort; failed: Promise<never>; close(): void } {
  const { port1: own, port2: port } = new MessageChannel();
  const failed = new Promise<never>((_, reject) => {
    own.on('message', (question: Query) => {
      db.executeQuery(CompiledQuery.raw(...question)).then(({ rows }) => own.postMessage(rows), reject);
    });
  });
  return { port, failed, close: () => own.close() };
}

/** The other end. Answers come in the order of the questions, since one connection gives them. */
export function sourceProxy(port: MessagePort, dialect: 'mysql' | 'sqlite'): Connection['db'] {
  const waiting: ((result: QueryResult<never>) => void)[] = [];
  port.on('message', (rows: never[]) => waiting.shift()?.({ rows }));
  const connection: DatabaseConnection = {
    executeQuery({ sql, parameters }) {
      port.postMessage([sql, [...parameters]] satisfies Query);
      return new Promise((resolve) => waiting.push(resolve));
    },
    streamQuery() {
      throw new Error('A proxy of the source cannot stream.');
    },
  };
  return new Kysely({
    dialect: {
      createDriver: () => Object.assign(new DummyDriver(), { acquireConnection: async () => connection }),
      createQueryCompiler: () => (dialect === 'mysql' ? new MysqlQueryCompiler() : new SqliteQueryCompiler()),
      createAdapter: () => new MysqlAdapter(),
      createIntrospector: (db) => new MysqlIntrospector(db),
    },
  });
}
