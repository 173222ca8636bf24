import type { Kysely } from 'kysely';

export const tables = ['etl_runs', 'etl_ledger', 'etl_waiting', 'etl_files'];

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('etl_runs')
    .addColumn('id', 'text', (column) => column.primaryKey())
    .addColumn('site', 'text', (column) => column.notNull())
    .addColumn('started_at', 'text', (column) => column.notNull())
    .addColumn('finished_at', 'text')
    .execute();

  await schema
    .createTable('etl_ledger')
    .addColumn('kind', 'text', (column) => column.notNull())
    .addColumn('source_id', 'text', (column) => column.notNull())
    .addColumn('target_table', 'text', (column) => column.notNull())
    .addColumn('target_id', 'text', (column) => column.notNull())
    .addColumn('checksum', 'text', (column) => column.notNull())
    .addColumn('run_id', 'text', (column) => column.notNull())
    .addColumn('first_run_id', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('etl_ledger_key', ['kind', 'source_id'])
    .execute();

  await schema
    .createTable('etl_waiting')
    .addColumn('kind', 'text', (column) => column.notNull())
    .addColumn('source_id', 'text', (column) => column.notNull())
    .addColumn('position', 'integer', (column) => column.notNull())
    .addColumn('needs_kind', 'text', (column) => column.notNull())
    .addColumn('needs_id', 'text', (column) => column.notNull())
    .addColumn('step', 'text', (column) => column.notNull())
    .addPrimaryKeyConstraint('etl_waiting_key', ['kind', 'source_id', 'position'])
    .execute();

  await schema
    .createTable('etl_files')
    .addColumn('file', 'text', (column) => column.primaryKey())
    .addColumn('bytes', 'bigint', (column) => column.notNull())
    .addColumn('checksum', 'text', (column) => column.notNull())
    .addColumn('version', 'text')
    .addColumn('run_id', 'text', (column) => column.notNull())
    .addColumn('first_run_id', 'text', (column) => column.notNull())
    .execute();
}
