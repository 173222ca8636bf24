import type { LedgerEntry } from '../ledger/tables.ts';
import { referrersOf } from '../removal/referrers.ts';
import { placeOfSet, removeRows, rowSetsOf } from '../removal/row-sets.ts';
import { idValue } from '../rows/column-value.ts';
import type { Batch, Identified } from './batch.ts';

// The mapping may now send a record to another table, or no longer give it children that it had.

type Known = Identified & { earlier: LedgerEntry };

function isKnown(record: Identified): record is Known {
  return record.earlier !== undefined && record.earlier.origin !== 'omitted';
}

function hasMoved({ earlier, table, id }: Known): boolean {
  return earlier.target_table !== table.name || earlier.target_id !== id;
}

/** Rejects the records whose old row other rows refer to, since those would be deleted with it or left dangling. */
export async function withoutHeld(
  records: Identified[],
  { ledger, store, encoder, drop }: Batch,
): Promise<Identified[]> {
  const moved = records.filter(isKnown).filter((record) => record.earlier.origin === 'created' && hasMoved(record));
  if (moved.length === 0) return records;
  const layouts = await ledger.layouts();
  const held = new Set<Identified>();
  for (const from of new Set(moved.map(({ earlier }) => earlier.target_table))) {
    const group = moved.filter(({ earlier }) => earlier.target_table === from);
    for (const { table, column } of referrersOf(from, layouts, encoder.catalog)) {
      const values = group.map(({ earlier }) => idValue(earlier.target_id, column));
      const ids = (await store.select(table.name, [column.name], { column: column.name, values })).map((row) =>
        String(row[column.name]),
      );
      for (const record of group.filter((record) => ids.includes(record.earlier.target_id) && !held.has(record))) {
        held.add(record);
        drop(
          record.change,
          'rejected',
          `it belongs in ${record.table.name} now, but ${table.name}.${column.name} refers to its row in ${from}: remove that, or run etl rollback first`,
        );
      }
    }
  }
  return records.filter((record) => !held.has(record));
}

export async function removeFormerRows(
  records: Identified[],
  { kind, ledger, store, encoder: { catalog }, notices }: Batch,
): Promise<void> {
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
  await removeRows(former, store, catalog);
  for (const { change, earlier, table } of ours.filter(hasMoved))
    notices.push({
      cause: 'moved-record',
      subject: `${kind} ${change.sourceId}`,
      detail: `from ${earlier.target_table} to ${table.name}`,
    });
  if (known.some(hasMoved)) await ledger.markAllChanged();
}
