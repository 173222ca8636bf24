import type { Kysely } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  await db.schema
    .createTable('shifts')
    .addColumn('id', 'integer', (column) => column.primaryKey())
    .addColumn('user_id', 'bigint', (column) => column.references('users.id'))
    .addColumn('day', 'date', (column) => column.notNull())
    .addColumn('task', 'text', (column) => column.notNull())
    .execute();
}

export async function down(db: Kysely<unknown>): Promise<void> {
  await db.schema.dropTable('shifts').execute();
}
