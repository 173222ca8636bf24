import type { Client } from 'pg';

export type Query = (text: string, values: unknown[]) => Promise<unknown>;

/** A pooler makes up the process id that it greets with. */
export async function isPooled(client: Client): Promise<boolean> {
  const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');
  const { processID }: { processID?: number } = Object(client);
  return rows[0]?.pid !== processID;
}

/**
 * A pooler may lend the server's connection to the application between two transactions. So every statement runs in one,
 * which starts with `setup`, as it is by then.
 */
export function queryInTransactions(client: Client, setup: string[]): Query {
  let isInTransaction = false;
  return async (text, values) => {
    if (isInTransaction) {
      if (/^(?:commit|rollback)$/i.test(text)) isInTransaction = false;
      return client.query(text, values);
    }
    if (/^(?:begin|start transaction)\b/i.test(text)) {
      isInTransaction = true;
      return client.query([text, ...setup].join(';')).then(() => ({ rows: [] }));
    }
    await client.query(['begin', ...setup].join(';'));
    // After an error, a commit rolls back.
    return client.query(text, values).finally(() => client.query('commit'));
  };
}
