import type { Client } from 'pg';

type Query = (text: string, values: unknown[]) => Promise<unknown>;

/** A way to run statements in one schema. It is not chosen by the start-up parameter `options`, which PgBouncer refuses. */
export async function queryInSchema(client: Client, schema: string): Promise<Query> {
  const path = `search_path to ${client.escapeIdentifier(schema)}`;
  const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');
  // A pooler makes up the process id that it greets with.
  const { processID }: { processID?: number } = Object(client);
  if (rows[0]?.pid === processID) {
    await client.query(`set ${path}`);
    return (text, values) => client.query(text, values);
  }

  // A pooler may lend the connection to the application between two transactions, so the path is set within each.
  let isInTransaction = false;
  return async (text, values) => {
    if (isInTransaction) {
      if (/^(?:commit|rollback)$/i.test(text)) isInTransaction = false;
      return client.query(text, values);
    }
    if (/^(?:begin|start transaction)\b/i.test(text)) {
      isInTransaction = true;
      return client.query(`${text}; set local ${path}`).then(() => ({ rows: [] }));
    }
    await client.query(`begin; set local ${path}`);
    // After an error, a commit rolls back.
    return client.query(text, values).finally(() => client.query('commit'));
  };
}
