import { wordPressTables } from '../../../model/install.ts';
import { NO_TABLES, type PlainChildren, type PlainRow, type RecordRows } from '../../../model/target.ts';
import { closestName, suggestion } from '../../../support/suggest.ts';
import type { Catalog, Column, Table } from '../catalog.ts';

const UUID_LENGTH = 36;

/** The column that identifies a record's row. */
export function keyOf(rows: Pick<RecordRows, 'key'>, table: Table): Column | undefined {
  return table.columns.get(rows.key ?? table.primaryKey.join());
}

export function takesUuid({ type, mostCharacters = UUID_LENGTH }: Column): boolean {
  return type === 'uuid' || (type === 'text' && mostCharacters >= UUID_LENGTH);
}

/** The key of a child row, where neither the mapping nor the database gives one. */
export function uuidKeyOf(table: Table): Column | undefined {
  const key = keyOf({}, table);
  return key && !key.hasDefault && takesUuid(key) ? key : undefined;
}

export function columnsOf({ values, refs }: Record<keyof PlainRow, object>): string[] {
  return [...Object.keys(values), ...Object.keys(refs)];
}

/** What keeps rows of this shape from fitting the tables, whatever their values. Each is a sentence or two. */
export function schemaMismatchesOf(rows: RecordRows, catalog: Catalog): string[] {
  return [
    ...new Set([...mainMismatches(rows, catalog), ...rows.children.flatMap((set) => childMismatches(set, catalog))]),
  ];
}

function mainMismatches(rows: RecordRows, catalog: Catalog): string[] {
  const table = usableTable(rows.table, catalog);
  if (typeof table === 'string') return [table];
  const given = columnsOf(rows);
  const key = keyOf(rows, table);
  const problems = columnMismatches(table, given, key);

  if (!key) {
    const why = rows.key
      ? `no column ${rows.key}. ${suggestion(rows.key, table.columns.keys())}`
      : 'no primary key of one column.';
    problems.push(`${table.name} has ${why} Name the column that identifies a row as key.`);
  } else if (!given.includes(key.name) && key.type !== 'integer' && !takesUuid(key)) {
    problems.push(
      `${table.name}.${key.name} (${key.declared}) takes neither a number nor a UUID: give it a value in the row.`,
    );
  }
  // Or a post that comes back from the trash would stay unpublished.
  for (const name of Object.keys(rows.withdraw ?? {}).filter((name) => !given.includes(name)))
    problems.push(`withdraw sets ${name}, so the row needs a value for it too. ${suggestion(name, given)}`);
  for (const option of ['match', 'unique'] as const) {
    for (const name of (rows[option] ?? []).filter((name) => !Object.hasOwn(rows.values, name)))
      problems.push(
        Object.hasOwn(rows.refs, name)
          ? `${option} names ${name}, and takes only columns with plain values, not a ref().`
          : `${option} names ${name}, for which the row has no value. ${suggestion(name, Object.keys(rows.values))}`,
      );
  }
  return problems;
}

function childMismatches({ table: name, foreignKey, scope, rows }: PlainChildren, catalog: Catalog): string[] {
  const table = usableTable(name, catalog);
  if (typeof table === 'string') return [table];
  const shared = [foreignKey, ...Object.keys(scope)];
  const typeColumn = [foreignKey.replace(/id$/, 'type'), foreignKey.replace(/Id$/, 'Type'), 'content_type_id'].find(
    (column) => column !== foreignKey && table.columns.has(column) && !shared.includes(column),
  );
  if (typeColumn && !table.columns.get(foreignKey)?.references)
    return [
      `${name} holds rows of several kinds of parent, which would be replaced too: give ${typeColumn} in scope, not in each row.`,
    ];
  if (rows.length === 0) return unknownColumns(table, shared, shared);
  return rows.flatMap((row) => columnMismatches(table, [...shared, ...columnsOf(row)], uuidKeyOf(table)));
}

function usableTable(name: string, catalog: Catalog): Table | string {
  const table = catalog.get(name);
  const usable = [...catalog.keys()].filter((name) => !name.startsWith('etl_'));
  if (name.startsWith('etl_')) return `${name} cannot be mapped to: names that start with etl_ are wp-etl's own.`;
  if (usable.length === 0) return NO_TABLES;
  if (!table) return `The target has no table ${name}. ${suggestion(name, usable)}`;
  if (wordPressTables(usable).includes(name))
    return `${name} is one of WordPress's own tables, which are never written to.`;
  return table.lacksTransactions
    ? `${name} has no transactions, so a killed run could not carry on: convert it to InnoDB.`
    : table;
}

function columnMismatches(table: Table, given: string[], generated: Column | undefined): string[] {
  const columns = [...table.columns.values()];
  // One mistyped name is one mistake, not also a missing column.
  const meant = given.filter((name) => !table.columns.has(name)).map((name) => closestName(name, unused(table, given)));
  const missing = columns.filter(
    (column) =>
      !column.isNullable && !column.hasDefault && column !== generated && ![...given, ...meant].includes(column.name),
  );
  return [
    ...unknownColumns(table, given, given),
    ...columns
      .filter(({ name, isComputed }) => isComputed && given.includes(name))
      .map(({ name }) => `${table.name}.${name} is computed by the database: leave it out of the row.`),
    ...missing.map(
      ({ name, declared }) => `${table.name}.${name} (${declared}) is required and has no default: add it to the row.`,
    ),
  ];
}

function unknownColumns(table: Table, names: string[], given: string[]): string[] {
  return names
    .filter((name) => !table.columns.has(name))
    .map((name) => `${table.name} has no column ${name}. ${suggestion(name, unused(table, given))}`);
}

function unused(table: Table, given: string[]): string[] {
  return [...table.columns.keys()].filter((name) => !given.includes(name));
}
