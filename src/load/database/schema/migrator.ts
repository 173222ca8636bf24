import { type Kysely, type Migration, Migrator, sql } from 'kysely';
import { mapValues } from '../../../support/collections.ts';
import { EtlError, messageOf } from '../../../support/errors.ts';
import type { Catalog } from '../catalog.ts';
import { makeLedgerSchema, qualified } from '../ledger/own-schema.ts';
import type { Link, Session } from '../session.ts';
import { type MigrationSet, recordTableOf } from './migration-sets.ts';

/** The time at which each ran, by name. Only reads. */
export async function appliedMigrations(link: Link, set: MigrationSet, catalog: Catalog): Promise<Map<string, string>> {
  const table = recordTableOf(set);
  const rows = catalog.has(table)
    ? await link.db
        .selectFrom(qualified(link, table))
        .select(['name', 'timestamp'])
        .orderBy('timestamp')
        .orderBy('name')
        .execute()
    : [];
  return new Map(rows.map(({ name, timestamp }) => [String(name), String(timestamp)]));
}

/** Runs all that are pending, or undoes the last. Returns their names. */
export async function migrate(session: Session, set: MigrationSet, to: 'latest' | 'previous'): Promise<string[]> {
  const { dialect, label } = session.place;
  const loaded = await set.load(dialect);
  if (set.standsApart && dialect.name === 'postgres')
    session.ledgerSchema = await session.run(({ db, schema }) => makeLedgerSchema(db, schema ?? 'public'));

  const work = async ({ db, schema, ledgerSchema }: Link): Promise<string[]> => {
    const migrations =
      ledgerSchema && set.owner === 'ledger' ? mapValues(loaded, (one) => within(ledgerSchema, one)) : loaded;
    const migrator = new Migrator({
      db: db as Kysely<unknown>,
      provider: { getMigrations: async () => migrations },
      migrationTableName: recordTableOf(set),
      migrationLockTableName: 'etl_migrations_lock',
      migrationTableSchema: ledgerSchema ?? schema,
      allowUnorderedMigrations: true,
    });
    const { error, results = [] } = await (to === 'latest' ? migrator.migrateToLatest() : migrator.migrateDown());
    const failed = results.find(({ status }) => status === 'Error')?.migrationName;
    if (error && dialect.faultOf(error) === 'connection') {
      // Undoing again might undo one more, and MySQL keeps the first half of a user's migration.
      if (to === 'latest' && (set.owner !== 'app' || dialect.name !== 'mysql')) throw error;
      throw new EtlError(
        `The connection to ${label} was lost during a migration (${messageOf(error)}): check the tables and etl schema status before you run it again.`,
      );
    }
    if (error && failed && set.owner === 'app') {
      const left =
        dialect.name === 'mysql'
          ? 'MySQL keeps what it did before the error, so undo that by hand'
          : 'Nothing was changed';
      throw new EtlError(
        `The migration ${failed} failed: ${messageOf(error)}. ${left}. Correct the file and run again.`,
      );
    }
    if (error) throw error;
    const stuck = results.find(({ status }) => status === 'NotExecuted')?.migrationName;
    if (stuck) throw new EtlError(`The migration ${stuck} cannot be undone: export a function named down from it.`);
    return results.map(({ migrationName }) => migrationName);
  };
  // Kysely runs SQLite's migrations outside a transaction, where a kill would leave half a schema.
  return dialect.name === 'sqlite' ? session.transaction(work) : session.run(work);
}

/** The ledger's steps name no schema. The path holds until the migrator's transaction ends. */
function within(schema: string, { up }: Migration): Migration {
  return {
    async up(db) {
      await sql`set local search_path to ${sql.id(schema)}`.execute(db);
      await up(db);
    },
  };
}
