import { join } from 'node:path';
import { sql } from 'kysely';
import { accessTo } from './access.ts';
import type { Catalog, SqlRow } from './catalog.ts';
import { copyRows } from './copy-rows.ts';
import { emptiedTables, forgetTables } from './ledger/forget-emptied.ts';
import { placeOfTarget } from './place.ts';
import { DryRows } from './rows/dry-rows.ts';
import { RowEncoder } from './rows/row-encoder.ts';
import { type RowStore, rowsIn } from './rows/row-store.ts';
import { LEDGER } from './schema/ledger/steps.ts';
import { builtInSet, type MigrationSet } from './schema/migration-sets.ts';
import { appliedMigrations, migrate } from './schema/migrator.ts';
import { tablesAfter } from './schema/table-spec.ts';
import { type Link, Session } from './session.ts';

/** Where a run's work goes: into the target, or for a dry run into a scratch copy of its ledger. */
export interface Destination {
  /** Holds the ledger. */
  session: Session;
  /** Holds the mapped tables. */
  tables: Session;
  /** Those tables as they are before `prepare`. */
  catalog: Catalog;
  /** Makes the tables that are missing, and returns an encoder for the tables as they then are. */
  prepare(): Promise<RowEncoder>;
  storeIn(link: Link, catalog: Catalog): RowStore;
  close(): Promise<void>;
}

interface Parts {
  session: Session;
  /** The tables as they are. */
  catalog: Catalog;
}

export function realDestination({ session, catalog }: Parts, pending: MigrationSet[]): Destination {
  const { dialect } = session.place;
  return {
    session,
    tables: session,
    catalog,
    storeIn: rowsIn,
    async prepare() {
      await forgetEmptied(session, session, catalog, async () => {
        for (const set of pending) await migrate(session, set, 'latest');
      });
      const current = pending.length > 0 ? await session.catalog() : catalog;
      return new RowEncoder(current, dialect.name);
    },
    close: () => session.close(),
  };
}

/** Only reads the target. The run works on a copy of its ledger, and so makes the same decisions as a real one. */
export async function dryDestination(
  { session: real, catalog }: Parts,
  encoder: RowEncoder,
  scratch: string,
): Promise<Destination> {
  const session = await Session.open(placeOfTarget(join(scratch, 'dry-run.sqlite')), 'write');
  const rows = new DryRows(real, catalog);
  return {
    session,
    tables: real,
    catalog,
    storeIn: (link) => rows.in(link),
    async prepare() {
      await session.run(({ db }) => sql`pragma synchronous = off`.execute(db));
      await session.run(DryRows.prepare);
      await forgetEmptied(real, session, catalog, () => copyLedger(real, session, catalog));
      return encoder;
    },
    async close() {
      await session.close();
      await real.close();
    },
  };
}

async function forgetEmptied(
  tables: Session,
  ledger: Session,
  catalog: Catalog,
  makeLedger: () => Promise<void>,
): Promise<void> {
  const emptied = await tables.run((link) => emptiedTables(link, catalog));
  await makeLedger();
  if (emptied.length > 0) await accessTo(ledger, catalog).commit((ledger) => forgetTables(ledger, emptied));
}

/** In the form that it has, which the later migrations then bring up to date. */
async function copyLedger(from: Session, to: Session, catalog: Catalog): Promise<void> {
  const whole = builtInSet('ledger', LEDGER);
  const applied = await from.run((link) => appliedMigrations(link, whole, catalog));
  const steps = LEDGER.filter(({ name }) => applied.has(name));
  if (steps.length > 0) await migrate(to, builtInSet('ledger', steps), 'latest');
  for (const [name, { columns }] of tablesAfter(steps)) {
    const names = columns.map(({ name }) => name);
    // A server keeps a long id as its hash, and SQLite as it is.
    const restore = (row: SqlRow): SqlRow => (row.long_id ? { ...row, source_id: row.long_id } : row);
    const table = catalog.get(name);
    if (table) await copyRows(from, to, table, names, restore);
  }
  await migrate(to, whole, 'latest');
}
