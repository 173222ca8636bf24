import { type Catalog, type Column, comparable, type SqlRow, type SqlValue, type Table } from '../catalog.ts';
import type { Layout } from '../ledger/tables.ts';
import type { Link } from '../session.ts';
import { clearColumn, deleteRows, type Filter, insertRows, selectRows, updateRows } from '../statements.ts';
import { fingerprintsIn } from './fingerprints.ts';

/** A table with the column that identifies its rows. */
export interface Keyed {
  table: Table;
  key: Column;
}

export interface Lookup {
  columns: string[];
  /** Overlooks letter case, even where the columns do not. */
  anyCase?: boolean;
}

/** The mapped tables. In each call, all rows have the same columns. */
export interface RowStore {
  /** For each of `wanted`, the key of a row that has the same values in the lookup's columns. */
  find(place: Keyed, lookup: Lookup, wanted: SqlRow[]): Promise<(string | undefined)[]>;
  select(table: string, columns: string[], filter: Filter): Promise<SqlRow[]>;
  /** By id, for the rows that are there. */
  fingerprints(layout: Layout, ids: string[]): Promise<Map<string, string>>;
  nextIds(place: Keyed, count: number): Promise<number[]>;
  insert(place: Keyed, rows: SqlRow[]): Promise<void>;
  update(place: Keyed, rows: SqlRow[], scope?: SqlRow): Promise<void>;
  insertChildren(table: Table, rows: SqlRow[]): Promise<void>;
  delete(table: string, filter: Filter): Promise<void>;
  /** Sets the filter's column to NULL. */
  clear(table: string, filter: Filter): Promise<void>;
}

export function rowsIn(link: Link, catalog: Catalog): RowStore {
  return {
    find: (place, lookup, wanted) => findRows(link, place, lookup, wanted),
    select: (table, columns, filter) => selectRows(link, table, [...new Set(columns)].map(link.dialect.quote), filter),
    fingerprints: (layout, ids) => fingerprintsIn(link, catalog, layout, ids),
    clear: (table, filter) => clearColumn(link, table, filter),
    nextIds: ({ table, key }, count) => link.dialect.nextIds(link.db, table, key, count),
    async insert({ table }, rows) {
      await insertRows(link, table.name, rows);
      await link.dialect.afterInsert?.(link.db, table);
    },
    update: ({ table, key }, rows, scope) => updateRows(link, table.name, key.name, rows, scope),
    insertChildren: (table, rows) => insertRows(link, table.name, rows),
    delete: (table, filter) => deleteRows(link, table, filter),
  };
}

/** Equal for rows that a lookup takes for the same. Undefined where a value is NULL, which equals nothing. */
export function lookupKey(row: SqlRow, { columns, anyCase }: Lookup, table: Table): string | undefined {
  if (columns.some((name) => (row[name] ?? null) === null)) return undefined;
  const key = columns.map((name) => comparable(row[name], table.columns.get(name))).join('\0');
  return anyCase ? key.toLowerCase() : key;
}

export async function findRows(
  link: Link,
  { table, key }: Keyed,
  lookup: Lookup,
  wanted: SqlRow[],
): Promise<(string | undefined)[]> {
  // The database narrows the rows down by the column that tells most of them apart.
  const valuesOf = (name: string): SqlValue[] =>
    [...new Set(wanted.map((row) => row[name] ?? null))].filter((value) => value !== null);
  const [column = key.name] = lookup.columns.toSorted((a, b) => valuesOf(b).length - valuesOf(a).length);
  const { type, ignores } = table.columns.get(column) ?? key;
  const inLowerCase = Boolean(lookup.anyCase) && type === 'text' && !ignores;
  const values = valuesOf(column).map((value) => (inLowerCase ? String(value).toLowerCase() : value));

  const selection = [...new Set([key.name, ...lookup.columns])].map(link.dialect.quote);
  const found = await selectRows(link, table.name, selection, { column, values, inLowerCase });
  const ids = new Map(found.reverse().map((row) => [lookupKey(row, lookup, table), String(row[key.name])]));
  ids.delete(undefined);
  return wanted.map((row) => ids.get(lookupKey(row, lookup, table)));
}
