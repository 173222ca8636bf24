import { placeOfSet, removeRows, rowSetsOf } from '../removal/row-sets.ts';
import type { Batch, Identified } from './batch.ts';
import { holdersOf, type Known, unlink } from './links-to-moved.ts';

// The mapping, or a change in WordPress, may now send a record to another table, or no longer give it children that it had.

function isKnown(record: Identified): record is Known {
  return record.earlier !== undefined && record.earlier.origin !== 'omitted';
}

function hasMoved({ earlier, table, id }: Known): boolean {
  return earlier.target_table !== table.name || earlier.target_id !== id;
}

function movedAmong(records: Identified[]): Known[] {
  return records.filter(isKnown).filter((record) => record.earlier.origin === 'created' && hasMoved(record));
}

/** Rejects the records whose old row is held by rows that would be deleted with it or left dangling. */
export async function withoutHeld(records: Identified[], batch: Batch): Promise<Identified[]> {
  const moved = movedAmong(records);
  if (moved.length === 0) return records;
  const holders = await holdersOf(moved, batch);
  for (const [{ change, table, earlier }, holder] of holders) {
    const reason = `it belongs in ${table.name} now, but ${holder} refers to its row in ${earlier?.target_table}`;
    batch.drop(
      change,
      'rejected',
      `${reason}: remove that, pass --overwrite-edits if that row was edited, or run etl rollback first`,
    );
  }
  return records.filter((record) => !holders.has(record));
}

export async function removeFormerRows(records: Identified[], batch: Batch): Promise<void> {
  const {
    kind,
    ledger,
    store,
    encoder: { catalog },
    notices,
  } = batch;
  const known = records.filter(isKnown);
  if (known.length === 0) return;
  const layouts = await ledger.layouts();
  const ours = known.filter(({ earlier }) => earlier.origin === 'created');
  const former = ours.flatMap((record) => {
    const sets = rowSetsOf(record.earlier, layouts, catalog);
    const current = record.children.map(({ table, foreignKey, scope }) =>
      placeOfSet({ table: table.name, column: foreignKey, scope }),
    );
    return (hasMoved(record) ? sets : sets.slice(0, -1)).filter(
      (set) => set.id !== record.id || !current.includes(placeOfSet(set)),
    );
  });
  await unlink(movedAmong(known), batch);
  await removeRows(former, store, catalog);
  for (const { change, earlier, table } of ours.filter(hasMoved))
    notices.push({
      cause: 'moved-record',
      subject: `${kind} ${change.sourceId}`,
      detail: `from ${earlier.target_table} to ${table.name}`,
    });
  if (known.some(hasMoved)) await ledger.markAllChanged();
}
