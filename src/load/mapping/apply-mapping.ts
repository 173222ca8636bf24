import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type ChildRows, type Mapped, type MapRecord, Ref, type Row, Skip } from '../../model/mapping.ts';
import { RECORD_KINDS } from '../../model/records.ts';
import { rowId, tableKind } from '../../model/source-table.ts';
import type { PlainChildren, PlainRow, RecordRows } from '../../model/target.ts';
import { MappingError, messageOf } from '../../support/errors.ts';
import { isPlainJson, type Json } from '../../support/json.ts';
import { suggestion } from '../../support/suggest.ts';

const MAPPED_KEYS = [
  'table',
  'row',
  'key',
  'match',
  'renumber',
  'unique',
  'optional',
  'withdraw',
  'children',
  'validate',
];
const CHILDREN_KEYS = ['table', 'foreignKey', 'scope', 'rows', 'validate'];

/** Runs a user's function on a record, and checks what it returns. Throws with the reason to reject the record. */
export async function applyMapping<Record>(
  map: MapRecord<Record>,
  record: Record,
  tables: string[] = [],
): Promise<RecordRows | Skip> {
  let mapped: ReturnType<typeof map>;
  try {
    mapped = notPromised(map(record));
  } catch (error) {
    throw error instanceof MappingError
      ? error
      : new Error(`the mapping failed: ${messageOf(error)}`, { cause: error });
  }
  if (mapped === null) return new Skip('left out by the mapping');
  if (mapped instanceof Skip) return mapped;

  const rows = plainRows(mapped, tables);
  if (mapped.validate) await validate(mapped.validate, mapped.table, mapped.row);
  for (const { table, rows, validate: schema } of mapped.children ?? []) {
    if (schema) for (const row of rows) await validate(schema, table, row);
  }
  return rows;
}

export function notPromised<Result>(result: Result): Result {
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new MappingError(
    'it returned a promise, and must be a plain function. Load what it needs at the top of the config.',
  );
}

function plainRows(mapped: Mapped, tables: string[]): RecordRows {
  if (!isObject(mapped)) {
    const given = Array.isArray(mapped) ? 'a list (further rows go under children)' : String(mapped);
    throw new MappingError(`it must return { table, row }, skip('why') or null, and returned ${given}.`);
  }
  checkKeys(mapped, MAPPED_KEYS, ['table'], 'its result');
  const { table, row, key, match, renumber, unique, optional, withdraw, children = [] } = mapped;
  if (!Array.isArray(children)) throw new MappingError('children must be a list of { table, foreignKey, rows }.');
  return {
    table,
    key,
    match: match ? [match].flat() : undefined,
    renumber,
    unique: unique && [unique].flat(),
    optional: optional && [optional].flat(),
    withdraw: withdraw && plainRow(table, withdraw, tables).values,
    ...plainRow(table, row, tables),
    children: children.map((set) => plainChildren(set, tables)),
  };
}

function plainChildren(children: ChildRows, tables: string[]): PlainChildren {
  checkKeys(Object(children), CHILDREN_KEYS, ['table', 'foreignKey'], 'an item of children');
  const { table, foreignKey, scope = {}, rows } = children;
  if (!Array.isArray(rows)) throw new MappingError(`the children in ${table} need rows, a list.`);
  return { table, foreignKey, scope, rows: rows.map((row) => plainRow(table, row, tables)) };
}

function checkKeys(given: object, known: string[], names: string[], what: string): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown) throw new MappingError(`${what} has the unknown key ${unknown}. ${suggestion(unknown, known)}`);
  const missing = names.find((name) => typeof Reflect.get(given, name) !== 'string');
  if (missing) throw new MappingError(`${what} needs ${missing}, a name.`);
}

function plainRow(table: string, row: Row, tables: string[]): PlainRow {
  if (!isObject(row)) throw new MappingError(`a row of ${table} must be an object with a key for each column.`);
  const plain: PlainRow = { values: {}, refs: {} };
  for (const column of Object.keys(row)) {
    const value = row[column];
    const ref = value instanceof Ref ? plainRef(value, `${table}.${column}`, tables) : undefined;
    if (ref) plain.refs[column] = ref;
    else plain.values[column] = ref === null ? null : plainValue(value, table, column);
  }
  return plain;
}

/** Null for WordPress's id 0, by which its tables and its plugins' say "none". */
function plainRef({ kind, sourceId }: Ref, place: string, tables: string[]): PlainRow['refs'][string] | null {
  const ownKind = RECORD_KINDS.find((known) => known === kind);
  if (ownKind) {
    if (typeof sourceId === 'object' || !/^\d+$/.test(String(sourceId)))
      throw new Error(`${place}: ref() takes a record's id, and got ${JSON.stringify(sourceId)}`);
    return Number(sourceId) === 0 ? null : [ownKind, Number(sourceId)];
  }
  const table = tables.find((name) => name === kind || tableKind(name) === kind);
  if (table === undefined)
    throw new MappingError(
      `${place} refers to a ${kind}, which is no kind of record. ${suggestion(String(kind), [...RECORD_KINDS, ...tables])}`,
    );
  if ([sourceId].flat().some((part) => typeof part === 'object' && !(part instanceof Uint8Array)))
    throw new Error(`${place}: ref() takes a row's key, and got ${JSON.stringify(sourceId)}`);
  return [tableKind(table), rowId(sourceId)];
}

function plainValue(value: Row[string], table: string, column: string): Json {
  if (typeof value === 'bigint') return String(value);
  if (
    typeof value === 'function' ||
    typeof value === 'symbol' ||
    value instanceof Promise ||
    value instanceof Map ||
    value instanceof Set
  )
    throw new MappingError(`${table}.${column} got a ${value.constructor.name}, which no column can hold.`);
  if (value instanceof Uint8Array)
    throw new MappingError(`${table}.${column} got bytes: give it text, such as .toString('hex') of them.`);
  if ((typeof value === 'number' || value instanceof Date) && !Number.isFinite(Number(value)))
    throw new Error(`${table}.${column} got ${value}`);
  // An instance of a class would lose its methods on the way from another thread.
  return isPlainJson(value) ? (value ?? null) : JSON.parse(JSON.stringify(value) ?? 'null');
}

async function validate(schema: StandardSchemaV1, table: string, row: Row): Promise<void> {
  if (!schema['~standard']) throw new MappingError('validate must be a zod or other Standard Schema.');
  const { issues: found = [] } = await schema['~standard'].validate(row);
  const nameOf = (part: NonNullable<StandardSchemaV1.Issue['path']>[number] | undefined): string =>
    String(typeof part === 'object' ? part.key : part);
  // A reference has no value yet that a schema could judge.
  const issues = found.filter(({ path }) => !(row[nameOf(path?.[0])] instanceof Ref));
  if (issues.length === 0) return;
  const describe = ({ path = [], message }: StandardSchemaV1.Issue): string =>
    `${[table, ...path.map(nameOf)].join('.')}: ${message}`;
  throw new Error(issues.map(describe).join('; '));
}

function isObject(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
