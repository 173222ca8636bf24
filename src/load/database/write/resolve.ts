import { isDeepStrictEqual } from 'node:util';
import type { Refs } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import type { Catalog, Column, SqlRow, Table } from '../catalog.ts';
import type { Waiting } from '../ledger/waiting.ts';
import { idValue } from '../rows/column-value.ts';
import type { EncodedChildren, EncodedRow } from '../rows/row-encoder.ts';
import { keyOf, uuidKeyOf } from '../rows/schema-mismatches.ts';
import type { Batch, Identified } from './batch.ts';
import { uuidOf } from './uuid.ts';

/** A record's rows as they go into the tables. */
export interface Resolved extends Identified {
  row: SqlRow;
  childRows: SqlRow[][];
  waiting: Waiting | undefined;
}

/** Where each record is, by `kind id`. */
type Places = Map<string, { table: string; id: string }>;

class Unwritable extends Error {
  constructor(
    readonly status: 'rejected' | 'postponed',
    reason: string,
  ) {
    super(reason);
  }
}

/** Replaces each reference with its id in the target, or sets it aside until that record arrives. Keeps the order. */
export async function resolve(
  records: Identified[],
  batch: Pick<Batch, 'kind' | 'ledger' | 'encoder' | 'drop'>,
): Promise<Resolved[]> {
  const places = await lookUpPlaces(records, batch);
  return records.flatMap((record) => {
    const self = `${batch.kind} ${record.change.sourceId}`;
    try {
      const resolved = resolveRecord(record, places, batch.encoder.catalog);
      // Later records of this batch can refer to this one.
      places.set(self, { table: record.table.name, id: record.id });
      return resolved;
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error;
      batch.drop(record.change, error.status, error.message);
      return [];
    }
  });
}

async function lookUpPlaces(
  records: Identified[],
  { kind: ownKind, ledger }: Pick<Batch, 'kind' | 'ledger'>,
): Promise<Places> {
  const rows = records.flatMap((record) => [record, ...record.children.flatMap((set) => set.rows)]);
  const places: Places = new Map();
  for (const [kind, refs] of groupBy(
    rows.flatMap(({ refs }) => Object.values(refs)),
    ([kind]) => kind,
  )) {
    const ids = [...new Set(refs.map(([, id]) => String(id)))];
    for (const [sourceId, entry] of await ledger.entries(kind, ids, ['origin', 'target_table', 'target_id'])) {
      if (entry.origin !== 'omitted')
        places.set(`${kind} ${sourceId}`, { table: entry.target_table, id: entry.target_id });
    }
  }
  for (const { change } of records.filter((record) => record.isNew)) places.delete(`${ownKind} ${change.sourceId}`);
  return places;
}

function resolveRecord(record: Identified, places: Places, catalog: Catalog): Resolved {
  const { table, key, id, plain } = record;
  const { row, missing } = resolveRow(record, table, places, catalog);
  row[key.name] = idValue(id, key);
  const required = Object.entries(missing).find(([name]) => !table.columns.get(name)?.isNullable);
  if (required)
    throw new Unwritable(
      'postponed',
      `${table.name}.${required[0]} is required, and ${required[1].join(' ')} is not in the target`,
    );

  const sets = record.children.map((set) => resolveChildren(set, id, places, catalog));
  const needs = [...Object.values(missing), ...sets.flatMap((set) => set.needs)];
  const children = plain.children.filter((_, at) => sets[at]?.needs.length);
  const step = { table: table.name, key: key.name, values: {}, refs: missing, children };
  const waiting = needs.length > 0 ? { sourceId: record.change.sourceId, needs, step } : undefined;
  return { row, childRows: sets.map((set) => set.rows), waiting, ...record };
}

function resolveChildren(
  { table, foreignKey, scope, rows }: EncodedChildren,
  parentId: string,
  places: Places,
  catalog: Catalog,
): { rows: SqlRow[]; needs: Refs[string][] } {
  if (rows.length === 0) return { rows: [], needs: [] };
  const parent = table.columns.get(foreignKey);
  const uuidKey = uuidKeyOf(table);
  const needs: Refs[string][] = [];
  const sources = new Map<string, Refs>();

  const ready = rows.flatMap<SqlRow>((child, position) => {
    const { row: own, missing } = resolveRow(child, table, places, catalog);
    const row: SqlRow = Object.assign(own, scope);
    row[foreignKey] = parent ? idValue(parentId, parent) : parentId;
    needs.push(...Object.values(missing));
    const isOnlyLink = Object.keys(child.values).length === 0;
    if (Object.keys(missing).some((name) => isOnlyLink || !table.columns.get(name)?.isNullable)) return [];

    // Two terms that were merged give one link.
    const columns =
      table.uniqueKeys.find((names) => names.every((name) => Object.hasOwn(row, name))) ?? Object.keys(row);
    const identity = rows.length > 1 ? JSON.stringify(columns.map((name) => row[name])) : '';
    const twin = sources.get(identity);
    if (twin && Object.keys(missing).length === 0 && !isDeepStrictEqual(twin, child.refs)) return [];
    sources.set(identity, child.refs);
    return uuidKey && !Object.hasOwn(row, uuidKey.name)
      ? { ...row, [uuidKey.name]: uuidOf(table.name, foreignKey, JSON.stringify(scope), parentId, position) }
      : row;
  });
  return { rows: ready, needs };
}

function resolveRow(
  { values, refs }: EncodedRow,
  table: Table,
  places: Places,
  catalog: Catalog,
): { row: SqlRow; missing: Refs } {
  const row: SqlRow = Object.assign({}, values);
  const missing: Refs = {};
  for (const [name, ref] of Object.entries(refs)) {
    const column = table.columns.get(name);
    const place = places.get(`${ref[0]} ${ref[1]}`);
    if (!column || !place) missing[name] = ref;
    else if (!leadsTo(column, place.table, catalog))
      throw new Unwritable(
        'rejected',
        `${table.name}.${name} refers to ${column.references}, but ${ref.join(' ')} is in ${place.table}`,
      );
    row[name] = column && place ? idValue(place.id, column) : null;
  }
  return { row, missing };
}

/** With numbers for ids, a foreign key alone would accept some other table's row. */
function leadsTo({ references }: Column, table: string, catalog: Catalog): boolean {
  const referred = references === undefined ? undefined : catalog.get(references);
  return !referred || references === table || keyOf({}, referred)?.references === table;
}
