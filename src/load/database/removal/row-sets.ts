import { groupBy } from '../../../support/collections.ts';
import type { Catalog } from '../catalog.ts';
import type { Layout, LedgerEntry } from '../ledger/tables.ts';
import { idValue } from '../rows/column-value.ts';
import type { RowStore } from '../rows/row-store.ts';

/** The rows of one record in one table. */
export interface RowSet {
  table: string;
  column: string;
  scope?: Layout['children'][number]['scope'];
  id: string;
}

/** Where an entry's rows are: its children first, and its own row last. */
export function rowSetsOf(entry: LedgerEntry, layouts: Map<string, Layout>, catalog: Catalog): RowSet[] {
  const { target_table: table, target_id: id } = entry;
  const { key = catalog.get(table)?.primaryKey.join() ?? '', children = [] } = layouts.get(entry.layout ?? '') ?? {};
  return [
    ...children.map(({ table, foreignKey, scope }) => ({ table, column: foreignKey, scope, id })),
    { table, column: key, id },
  ];
}

export function placeOfSet({ table, column, scope }: Omit<RowSet, 'id'>): string {
  return `${table} ${column} ${JSON.stringify(scope)}`;
}

/** Passes over tables and columns that are gone. */
export async function removeRows(sets: RowSet[], store: RowStore, catalog: Catalog): Promise<void> {
  const childrenFirst = sets.toSorted((a, b) => Number(!a.scope) - Number(!b.scope));
  for (const group of groupBy(childrenFirst, placeOfSet).values()) {
    const [{ table, column: name, scope }] = group;
    const column = catalog.get(table)?.columns.get(name);
    if (column) await store.delete(table, { column: name, scope, values: group.map(({ id }) => idValue(id, column)) });
  }
}
