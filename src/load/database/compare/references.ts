import type { Change } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { rowSetsOf } from '../removal/row-sets.ts';
import { idValue } from '../rows/column-value.ts';
import type { Resolved } from '../write/resolve.ts';
import type { CompareParts } from './compare-parts.ts';

/** The references whose row is gone, which a table without foreign keys does not mind. */
export async function danglingReferences(
  records: Resolved[],
  { ledger, store, encoder: { catalog } }: CompareParts,
): Promise<[Change, string][]> {
  const references = records.flatMap((record) =>
    [{ table: record.table, rows: [record] }, ...record.children].flatMap(({ table, rows }) =>
      rows.flatMap(({ refs }) =>
        Object.entries(refs).map(([column, [kind, id]]) => ({
          change: record.change,
          place: `${table.name}.${column}`,
          kind,
          id: String(id),
        })),
      ),
    ),
  );
  const layouts = await ledger.layouts();
  const dangling: [Change, string][] = [];
  for (const [kind, group] of groupBy(references, ({ kind }) => kind)) {
    const entries = await ledger.entries(kind, [...new Set(group.map(({ id }) => id))]);
    const rows = [...entries].flatMap(([sourceId, entry]) =>
      rowSetsOf(entry, layouts, catalog)
        .slice(-1)
        .map((row) => ({ ...row, sourceId })),
    );
    for (const some of groupBy(rows, ({ table, column }) => `${table} ${column}`).values()) {
      const [{ table, column }] = some;
      const key = catalog.get(table)?.columns.get(column);
      if (!key) continue;
      const found = await store.select(table, [column], { column, values: some.map(({ id }) => idValue(id, key)) });
      const present = new Set(found.map((row) => String(row[column])));
      const gone = new Set(some.filter(({ id }) => !present.has(id)).map(({ sourceId }) => sourceId));
      for (const { change, place, id } of group)
        if (gone.has(id)) dangling.push([change, `${place} should refer to ${kind} ${id}, which is not in ${table}`]);
    }
  }
  return dangling;
}
