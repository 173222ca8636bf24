import { type Kysely, type Migration, Migrator } from 'kysely';
import { EtlError } from '../../model/errors.ts';
import { anyTables, type LedgerDatabase } from '../tables.ts';
import * as createLedger from './ledger/2026-12-21-000000-create-ledger.ts';
import * as createDefaultSchema from './schema/2026-12-21-000000-create-default-schema.ts';

interface TableMigration extends Migration {
  /** The tables that it creates, none of which may be there before. */
  tables: string[];
}

/** By the table that records them. A released migration is never edited: add another. */
const MIGRATIONS: Record<string, Record<string, TableMigration>> = {
  etl_ledger_migrations: { '2026-12-21-000000-create-ledger': createLedger },
  etl_schema_migrations: { '2026-12-21-000000-create-default-schema': createDefaultSchema },
};

/** Refuses a target that the migrations cannot safely run on. Only reads. Returns the tables that it has. */
export async function inspectTarget(db: LedgerDatabase, label: string): Promise<Set<string>> {
  const existing = new Set((await db.introspection.getTables()).map((table) => table.name.toLowerCase()));
  const foreign: string[] = [];

  for (const [record, migrations] of Object.entries(MIGRATIONS)) {
    const rows = existing.has(record) ? await anyTables(db).selectFrom(record).select('name').execute() : [];
    const applied = rows.map((row) => String(row.name));
    if (applied.some((name) => !(name in migrations))) {
      throw new EtlError(
        `The target ${label} was written by a newer wp-etl: upgrade this one, or choose another --target.`,
      );
    }
    const pending = Object.entries(migrations).filter(([name]) => !applied.includes(name));
    foreign.push(...pending.flatMap(([, { tables }]) => tables).filter((table) => existing.has(table)));
  }
  if (foreign.length > 0) {
    throw new EtlError(
      `The target ${label} has tables that wp-etl did not create (${foreign.join(', ')}) and will not touch: rename them, or choose another --target.`,
    );
  }
  return existing;
}

export async function migrateToLatest(db: LedgerDatabase): Promise<void> {
  for (const [record, migrations] of Object.entries(MIGRATIONS)) {
    const migrator = new Migrator({
      db: db as Kysely<unknown>,
      provider: { getMigrations: async () => migrations },
      migrationTableName: record,
      migrationLockTableName: 'etl_migrations_lock',
    });
    const { error } = await migrator.migrateToLatest();
    if (error) throw error;
  }
}
