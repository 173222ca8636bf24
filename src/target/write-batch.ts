import { sql } from 'kysely';
import type { Change } from '../model/target.ts';
import { Ledger } from './ledger.ts';
import { type PlannedChange, planBatch } from './plan-batch.ts';
import { type AnyDatabase, anyTables, chunksOf, type LedgerDatabase, type SqlRow } from './tables.ts';
import { addWaiting, forgetWaiting } from './waiting.ts';

/** Writes a batch's rows and their ledger entries. The caller holds the transaction. */
export async function writeBatch(db: LedgerDatabase, kind: string, changes: Change[], runId: string): Promise<void> {
  const ledger = new Ledger(db);
  const planned = await planBatch(kind, changes, ledger);

  for (const run of runsOfOneShape(planned)) {
    await freeUniqueValues(db, kind, run);
    await writeRows(anyTables(db), run);
  }

  const rewritten = planned.filter((change) => change.known).map((change) => change.sourceId);
  if (rewritten.length > 0) await forgetWaiting(db, kind, rewritten);
  await addWaiting(
    db,
    planned.flatMap((change) => change.waiting),
  );
  await ledger.record(
    planned.map(({ sourceId, mapped, id, checksum }) => ({
      kind,
      source_id: sourceId,
      target_table: mapped.table,
      target_id: String(id),
      checksum,
    })),
    runId,
  );
}

/** Splits where the statement would differ, and keeps the order, since a row may refer to an earlier one. */
function runsOfOneShape(changes: PlannedChange[]): PlannedChange[][] {
  const runs: PlannedChange[][] = [];
  let previous = '';
  for (const change of changes) {
    const shape = `${change.mapped.table} ${change.known} ${Object.keys(change.row)} ${change.children.map((child) => child.table)}`;
    if (shape === previous) runs.at(-1)?.push(change);
    else runs.push([change]);
    previous = shape;
  }
  return runs;
}

/**
 * Since the last run, two posts may have swapped slugs, or a new one taken that of one in the trash. The row that an
 * earlier run gave the value to lets go of it, and counts as changed. The application's own rows keep theirs.
 */
async function freeUniqueValues(db: LedgerDatabase, kind: string, changes: PlannedChange[]): Promise<void> {
  const [first] = changes;
  if (!first) return;
  const { table, unique = [] } = first.mapped;
  for (const column of unique) {
    const wanted = changes.flatMap((change) => change.row[column] ?? []);
    const holders = await anyTables(db)
      .selectFrom(table)
      .select([`${first.key} as id`, `${column} as value`])
      .where(column, 'in', wanted)
      .execute();
    const others = holders.filter(
      ({ id, value }) => !changes.some((change) => change.id === id && change.row[column] === value),
    );
    if (others.length === 0) continue;
    const ours = await new Ledger(db).markChanged(
      kind,
      table,
      others.map(({ id }) => String(id)),
    );
    await anyTables(db).updateTable(table).set(column, null).where(first.key, 'in', ours).execute();
  }
}

async function writeRows(db: AnyDatabase, changes: PlannedChange[]): Promise<void> {
  const [first] = changes;
  if (!first) return;
  // Only a row that the ledger knows may be overwritten. Any other with the same key is the application's own.
  await insert(
    db,
    first.mapped.table,
    changes.map((change) => change.row),
    first.known ? first.key : undefined,
  );

  for (const [position, { table, foreignKey }] of first.children.entries()) {
    if (first.known)
      await db
        .deleteFrom(table)
        .where(
          foreignKey,
          'in',
          changes.map((change) => change.id),
        )
        .execute();
    await insert(
      db,
      table,
      changes.flatMap((change) => change.children[position]?.rows ?? []),
    );
  }
}

async function insert(db: AnyDatabase, table: string, rows: SqlRow[], overwriteBy?: string): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  const update = Object.fromEntries(columns.map((column) => [column, sql.ref<string>(`excluded.${column}`)]));
  for (const chunk of chunksOf(rows, columns.length)) {
    const statement = db.insertInto(table).values(chunk);
    await (overwriteBy
      ? statement.onConflict((conflict) => conflict.column(overwriteBy).doUpdateSet(update))
      : statement
    ).execute();
  }
}
