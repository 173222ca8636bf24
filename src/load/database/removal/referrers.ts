import type { Catalog, Column, Table } from '../catalog.ts';
import type { Layout } from '../ledger/tables.ts';

/** A column with a foreign key. */
export interface Referrer {
  table: Table;
  column: Column;
  /** Where runs write this table: the column that says whose row it is, and the table of that record. */
  owner?: { column: string; table: string; isChild: boolean };
}

/** The columns that refer to a table's rows, but for those by which its own children do. */
export function referrersOf(name: string, layouts: Map<string, Layout>, catalog: Catalog): Referrer[] {
  const all = [...layouts.values()];
  return [...catalog.values()].flatMap((table) =>
    [...table.columns.values()].flatMap((column): Referrer[] => {
      if (column.references !== name) return [];
      const asChild = all.flatMap((layout) =>
        layout.children
          .filter((child) => child.table === table.name)
          .map((child) => ({ column: child.foreignKey, table: layout.table, isChild: true })),
      );
      if (asChild.some((owner) => owner.table === name && owner.column === column.name)) return [];
      const asMain = all
        .filter((layout) => layout.table === table.name)
        .map(({ key }) => ({ column: key, table: table.name, isChild: false }));
      return [{ table, column, owner: asMain[0] ?? asChild[0] }];
    }),
  );
}

/** How a row of ours lets go of a row that is removed, if it can. */
export function releaseOf({ table, column, owner }: Referrer): 'clear' | 'delete' | undefined {
  if (column.isNullable && !table.primaryKey.includes(column.name)) return 'clear';
  return owner?.isChild ? 'delete' : undefined;
}
