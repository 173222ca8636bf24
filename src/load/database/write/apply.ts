import { groupBy } from '../../../support/collections.ts';
import type { SqlRow } from '../catalog.ts';
import { findEdits, refreshFingerprints } from '../ledger/edits.ts';
import { addWaiting, forgetWaiting } from '../ledger/waiting.ts';
import { idValue } from '../rows/column-value.ts';
import type { Batch, Identified } from './batch.ts';
import { type Resolved, resolve } from './resolve.ts';

/** Writes the rows of records, with one statement for all of a shape, and returns the records that it wrote. */
export async function apply(records: Identified[], batch: Batch): Promise<Resolved[]> {
  const { kind, ledger, store } = batch;
  // Rows that change come first, since they may give up a value that a new one wants.
  const groups = [false, true].flatMap((isNew) => [
    ...groupBy(
      records.filter((record) => record.isNew === isNew),
      ({ form }) => form,
    ).values(),
  ]);
  const resolved = await resolve(groups.flat(), batch);

  for (const group of runsOf(resolved)) {
    const rows = group.map(({ row }) => row);
    // A worker leaves that to the coordinator, since another may be changing the very row that holds the value.
    if (!ledger.run.isOneOfMany) await freeUniqueValues(group, batch);
    await (group[0].isNew ? store.insert(group[0], rows) : store.update(group[0], rows));
  }
  await replaceChildren(resolved, batch);

  const rewritten = resolved.filter(({ earlier }) => earlier).map(({ change }) => change.sourceId);
  await forgetWaiting(ledger, kind, rewritten);
  await addWaiting(
    ledger,
    kind,
    resolved.flatMap(({ waiting }) => waiting ?? []),
  );
  return resolved;
}

/** Neighbours that can share a statement. */
function runsOf(records: Resolved[]): [Resolved, ...Resolved[]][] {
  const runs: [Resolved, ...Resolved[]][] = [];
  for (const record of records) {
    const run = runs.at(-1);
    if (run && run[0].form === record.form && run[0].isNew === record.isNew) run.push(record);
    else runs.push([record]);
  }
  return runs;
}

/**
 * Since the last run, two posts may have swapped slugs, or a new one taken that of one in the trash. The row that an
 * earlier run gave the value to lets go of it, and counts as changed. The application's own rows keep theirs.
 */
async function freeUniqueValues(
  group: [Resolved, ...Resolved[]],
  { kind, store, ledger, overwriteEdits }: Batch,
): Promise<void> {
  const [place] = group;
  for (const column of (place.plain.unique ?? []).filter((name) => place.table.columns.get(name)?.isNullable)) {
    const holders = await store.find(
      place,
      { columns: [column] },
      group.map(({ row }) => row),
    );
    const others = holders.flatMap((id, at) => (id === undefined || id === group[at]?.id ? [] : id));
    const earlier = (await ledger.creatorsOf(kind, place.table.name, others)).filter((entry) =>
      ledger.isFromEarlierRun(entry),
    );
    const edits = await findEdits(overwriteEdits ? [] : earlier, ledger, store);
    const ours = earlier.filter((entry) => !edits.has(entry));
    await store.update(
      place,
      ours.map((entry) => ({ [place.key.name]: idValue(entry.target_id, place.key), [column]: null })),
    );
    await ledger.markChanged(ours);
    await refreshFingerprints(ours, ledger, store);
  }
}

async function replaceChildren(records: Resolved[], { store }: Batch): Promise<void> {
  const sets = records.flatMap((record) =>
    record.children.map(({ table, foreignKey, scope }, at) => ({
      table,
      foreignKey,
      scope,
      record,
      ready: record.childRows[at] ?? [],
    })),
  );
  const old = sets.filter(({ record }) => !record.isNew);
  for (const group of groupBy(
    old,
    (set) => `${set.table.name} ${set.foreignKey} ${JSON.stringify(set.scope)}`,
  ).values()) {
    const [{ table, foreignKey, scope }] = group;
    const values = group.map(({ record }) => idValue(record.id, table.columns.get(foreignKey) ?? record.key));
    await store.delete(table.name, { column: foreignKey, values, scope });
  }

  for (const [table, group] of groupBy(sets, (set) => set.table)) {
    const columnsOf = (row: SqlRow): string => Object.keys(row).join();
    for (const rows of groupBy(
      group.flatMap(({ ready }) => ready),
      columnsOf,
    ).values())
      await store.insertChildren(table, rows);
  }
}
