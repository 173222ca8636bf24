import type { Json } from '../model/json.ts';
import { Ref, type Row } from '../model/mapping.ts';
import type { Change } from '../model/target.ts';
import type { Ledger } from './ledger.ts';
import type { SqlRow, SqlValue } from './tables.ts';
import type { Waiting, WaitingStep } from './waiting.ts';

/** One change as SQL values, with its references resolved. */
export interface PlannedChange extends Change {
  key: string;
  id: SqlValue;
  row: SqlRow;
  children: { table: string; foreignKey: string; rows: SqlRow[] }[];
  waiting: Waiting[];
}

/** Replaces each reference with its id in the target, or sets it aside until that record arrives. */
export async function planBatch(kind: string, changes: Change[], ledger: Ledger): Promise<PlannedChange[]> {
  const targetIds = await lookUpReferences(changes, ledger);

  return changes.map((change) => {
    const { table, key = 'id', row, children = [] } = change.mapped;
    const waiting: Waiting[] = [];
    const wait = (ref: Ref, step: WaitingStep): void => {
      const needs = { needs_kind: ref.kind, needs_id: String(ref.sourceId) };
      waiting.push({
        kind,
        source_id: change.sourceId,
        position: waiting.length,
        ...needs,
        step: JSON.stringify(step),
      });
    };

    const main = resolve(row, targetIds);
    const id = main.values[key] ?? null;
    for (const [column, ref] of main.missing) wait(ref, { update: table, key, id, column });
    // Later records of this batch can refer to this one.
    targetIds.set(`${kind} ${change.sourceId}`, String(id));

    const planned = children.map(({ table, foreignKey, rows }) => {
      const ready: SqlRow[] = [];
      for (const child of rows) {
        const { values, missing } = resolve({ [foreignKey]: id, ...child }, targetIds);
        const [first, second] = missing;
        if (second) throw new Error(`A row of ${table} may wait for one other record, not for several.`);
        if (first) wait(first[1], { insert: table, row: values, column: first[0] });
        else ready.push(values);
      }
      return { table, foreignKey, rows: ready };
    });
    return { ...change, key, id, row: main.values, children: planned, waiting };
  });
}

async function lookUpReferences(changes: Change[], ledger: Ledger): Promise<Map<string, string>> {
  const wanted = new Map<string, Set<string>>();
  for (const { mapped } of changes) {
    for (const row of [mapped.row, ...(mapped.children ?? []).flatMap((child) => child.rows)]) {
      for (const value of Object.values(row)) {
        if (value instanceof Ref)
          wanted.set(value.kind, (wanted.get(value.kind) ?? new Set<string>()).add(String(value.sourceId)));
      }
    }
  }
  const targetIds = new Map<string, string>();
  for (const [kind, sourceIds] of wanted) {
    for (const [sourceId, targetId] of await ledger.targetIds(kind, [...sourceIds]))
      targetIds.set(`${kind} ${sourceId}`, targetId);
  }
  return targetIds;
}

function resolve(row: Row, targetIds: Map<string, string>): { values: SqlRow; missing: [string, Ref][] } {
  const values: SqlRow = {};
  const missing: [string, Ref][] = [];
  for (const [column, value] of Object.entries(row)) {
    values[column] = value instanceof Ref ? (targetIds.get(`${value.kind} ${value.sourceId}`) ?? null) : toSql(value);
    if (value instanceof Ref && values[column] === null) missing.push([column, value]);
  }
  return { values, missing };
}

function toSql(value: Json): SqlValue {
  if (typeof value === 'boolean') return Number(value);
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : value;
}
