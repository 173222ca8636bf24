import { isHash } from '../../../model/password-hash.ts';
import { type Change, type Comparison, KEY_TAKEN, mayRenumber } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import type { SqlRow, Table } from '../catalog.ts';
import type { LedgerEntry } from '../ledger/tables.ts';
import { idValue } from '../rows/column-value.ts';
import type { EncodedRow } from '../rows/row-encoder.ts';
import type { Identified } from '../write/batch.ts';
import { type Resolved, resolve } from '../write/resolve.ts';
import type { CompareParts } from './compare-parts.ts';
import { danglingReferences } from './references.ts';
import { withoutRehash } from './rehash.ts';
import { canonical, describeDifference, readStored } from './stored-values.ts';

type ResultOf = (change: Change) => Comparison;

/** Holds the rows that records should have against those that are there. The ledger only tells which id each got. */
export async function compareBatch(changes: Change[], parts: CompareParts): Promise<Comparison[]> {
  const results = new Map<Change, Comparison>();
  const resultOf: ResultOf = (change) => {
    const result = results.get(change) ?? {
      sourceId: change.sourceId,
      isMissing: false,
      differences: [],
      row: {},
      texts: [],
    };
    results.set(change, result);
    return result;
  };
  const missing = (change: Change, why: string): [] => {
    Object.assign(resultOf(change), { isMissing: true, differences: [why] });
    return [];
  };

  const entries = await parts.ledger.entries(
    parts.kind,
    changes.map(({ sourceId }) => sourceId),
  );
  const records = changes.flatMap((change) => {
    const record = expectedOf(change, entries.get(change.sourceId), parts);
    return typeof record === 'string' ? missing(change, record) : record;
  });
  const resolved = await resolve(records, {
    ...parts,
    drop: (change, _, reason) => resultOf(change).differences.push(reason),
  });

  for (const group of groupBy(resolved, ({ table, key }) => `${table.name} ${key.name}`).values()) {
    const [{ table, key }] = group;
    const stored = await rowsById(
      parts,
      table,
      key.name,
      group,
      group.map(({ row }) => row),
    );
    const present = group.flatMap((record) => {
      const [found] = stored.get(record.id) ?? [];
      if (!found) return missing(record.change, `is not in ${table.name}`);
      const wasWritten = record.earlier?.target_table === table.name;
      if (wasWritten || differingColumns(record.row, found, table).length === 0) return record;
      if (mayRenumber(parts.kind, record.plain)) return missing(record.change, `is not in ${table.name}`);
      const advice = `give that row another ${key.name} or delete it, and run again`;
      return missing(record.change, `${KEY_TAKEN} ${key.name} in ${table.name}: ${advice}`);
    });
    for (const record of present) {
      const [found = {}] = stored.get(record.id) ?? [];
      const result = Object.assign(resultOf(record.change), { row: found });
      result.texts.push(...textsIn(found));
      compareRow({ wanted: record.row, found, table }, mayBeRehashed(record, parts), result);
    }
    await compareChildren(present, parts, resultOf);
    for (const [change, text] of await danglingReferences(present, parts)) resultOf(change).differences.push(text);
  }
  return changes.map(resultOf);
}

/** Or why the record cannot be there. */
function expectedOf(
  change: Change,
  earlier: LedgerEntry | undefined,
  { kind, encoder }: CompareParts,
): Identified | string {
  const encoded = change.rows && encoder.encodeWhole(change.rows);
  if (!encoded || typeof encoded === 'string') return `cannot be written: ${encoded}`;
  const isShared = earlier?.origin === 'matched' || earlier?.origin === 'merged';
  const isRenumbered = encoded.plain.renumber || (earlier?.origin === 'created' && mayRenumber(kind, encoded.plain));
  const ownId = isShared || isRenumbered ? undefined : encoded.values[encoded.key.name]?.toString();
  const id = ownId ?? (earlier?.target_table === encoded.table.name ? earlier.target_id : undefined);
  if (id === undefined) return `is not in ${encoded.table.name}`;
  // Of a row that was only matched, nothing is asked but that it is there.
  return {
    ...judged(encoded),
    children: encoded.children.map((set) => ({ ...set, rows: set.rows.map(judged) })),
    ...(isShared && { values: {}, refs: {}, children: [] }),
    change,
    earlier,
    id,
    origin: 'created',
    isNew: false,
  };
}

function judged<Row extends EncodedRow>(row: Row): Row {
  const values = Object.entries(row.values).filter(([name]) => !row.unjudged?.includes(name));
  return { ...row, values: Object.fromEntries(values) };
}

async function compareChildren(records: Resolved[], parts: CompareParts, resultOf: ResultOf): Promise<void> {
  const sets = records.flatMap((record) =>
    record.children.map((set, at) => ({ ...set, record, wanted: record.childRows[at] ?? [] })),
  );
  for (const group of groupBy(
    sets,
    (set) => `${set.table.name} ${set.foreignKey} ${JSON.stringify(set.scope)}`,
  ).values()) {
    const [{ table, foreignKey, scope }] = group;
    const stored = await rowsById(
      parts,
      table,
      foreignKey,
      group.map(({ record }) => record),
      group.flatMap(({ wanted }) => wanted),
      scope,
    );
    for (const { record, wanted } of group) {
      const result = resultOf(record.change);
      const { differences, texts } = result;
      const left = [...(stored.get(record.id) ?? [])];
      texts.push(...left.flatMap(textsIn));
      const take = (row: SqlRow, mostDiffering: number): SqlRow | undefined => {
        const at = left.findIndex((other) => differingColumns(row, other, table).length <= mostDiffering);
        return at < 0 ? undefined : left.splice(at, 1)[0];
      };
      const lacking = wanted.filter((row) => !take(row, 0));
      for (const row of lacking) {
        // A row that agrees in most columns is the same one, edited. So is a user's only login.
        const isOnlyLogin = parts.kind === 'user' && wanted.length === 1 && textsIn(row).some(isHash);
        const found = take(row, isOnlyLogin ? Number.POSITIVE_INFINITY : (Object.keys(row).length - 1) / 2);
        if (found) compareRow({ wanted: row, found, table }, mayBeRehashed(record, parts), result);
        else differences.push(`${table.name} lacks ${outline(row)}`);
      }
      for (const row of left) differences.push(`${table.name} should not have ${outline(row)}`);
    }
  }
}

/** Where the user has changed in WordPress since, the target's hash may simply be out of date. */
function mayBeRehashed({ earlier, change }: Resolved, { kind }: CompareParts): boolean {
  return kind === 'user' && earlier?.checksum === change.checksum;
}

function compareRow(
  { wanted, found, table }: { wanted: SqlRow; found: SqlRow; table: Table },
  allowsRehash: boolean,
  result: Comparison,
): void {
  const columns = differingColumns(wanted, found, table);
  const { rehashed, others } = allowsRehash ? withoutRehash(columns, wanted, found) : { others: columns };
  if (rehashed) result.rehashed = `${table.name}.${rehashed}`;
  for (const name of others)
    result.differences.push(`${table.name}.${name} ${describeDifference(found[name], wanted[name])}`);
}

async function rowsById(
  { ledger }: CompareParts,
  table: Table,
  column: string,
  records: Resolved[],
  wanted: SqlRow[],
  scope?: SqlRow,
): Promise<Map<string, SqlRow[]>> {
  const key = table.columns.get(column);
  const values = records.map(({ id }) => (key ? idValue(id, key) : id));
  const rows = await readStored(ledger.link, table, [column, ...wanted.flatMap(Object.keys)], {
    column,
    values,
    scope,
  });
  return groupBy(rows, (row) => String(row[column]));
}

function differingColumns(wanted: SqlRow, stored: SqlRow, { columns }: Table): string[] {
  return Object.keys(wanted).filter(
    (name) => canonical(wanted[name], columns.get(name)) !== canonical(stored[name], columns.get(name)),
  );
}

function textsIn(row: SqlRow): string[] {
  return Object.values(row).filter((value) => typeof value === 'string');
}

function outline(row: SqlRow): string {
  return `(${Object.entries(row)
    .map(([name, value]) => `${name} ${isHash(String(value)) ? 'a hash' : String(value).slice(0, 30)}`)
    .join(', ')})`;
}
