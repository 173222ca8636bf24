import { CompiledQuery } from 'kysely';
import { BadDataError } from '../../support/errors.ts';
import type { SqlRow, SqlValue } from './catalog.ts';
import { qualified } from './ledger/own-schema.ts';
import type { Link } from './session.ts';

// Statements for many rows at once, each within the database's limits. They are put together as text, since Kysely's
// builder takes longer over a batch than the database does.

/** The rows in which a column has one of these values, and the columns of `scope` have theirs. */
export interface Filter {
  column: string;
  values: SqlValue[];
  scope?: SqlRow;
  /** Compares in lower case, which the values must be in. */
  inLowerCase?: boolean;
}

/** Room for the statement's own words. */
const SPARE_BYTES = 8192;
const MOST_ITEMS = 10_000;

/** All rows have the same columns. */
export async function insertRows(link: Link, table: string, rows: SqlRow[]): Promise<void> {
  const columns = Object.keys(rows[0] ?? {});
  const names = columns.map(link.dialect.quote).join(', ');
  const overriding = link.dialect.name === 'postgres' ? ' overriding system value' : '';
  const start = `insert into ${tableName(link, table)} (${names})${overriding} values `;
  const tuples = rows.map((row) => columns.map((column) => row[column] ?? null));
  const tupleFrom = (first: number): string => `(${columns.map((_, at) => link.dialect.placeholder(first + at))})`;
  const texts = new Map<number, string>();
  for (const chunk of chunksOf(link, tuples, columns.length, (tuple) => tuple, link.dialect.mostRows)) {
    const text = texts.get(chunk.length) ?? start + chunk.map((_, at) => tupleFrom(at * columns.length + 1));
    texts.set(chunk.length, text);
    await link.db.executeQuery(CompiledQuery.raw(text, ([] as SqlValue[]).concat(...chunk)));
  }
}

/** All rows have the same columns, among them `key`. Not an upsert, which on MySQL may hit a row by any unique column. */
export async function updateRows(
  link: Link,
  table: string,
  key: string,
  rows: SqlRow[],
  scope?: SqlRow,
): Promise<void> {
  const { quote } = link.dialect;
  const columns = Object.keys(rows[0] ?? {}).filter((column) => column !== key);
  if (columns.length === 0) return;
  const valuesOf = (row: SqlRow): SqlValue[] => [...Object.values(row), ...columns.map(() => row[key] ?? null)];
  for (const chunk of chunksOf(link, rows, 2 * columns.length + 1, valuesOf)) {
    await execute(link, (bind) => {
      const assignments = columns.map((column) => {
        const cases = chunk.map((row) => `when ${bind(row[key])} then ${bind(row[column])}`).join(' ');
        // The else gives PostgreSQL the type of the values.
        return `${quote(column)} = case ${quote(key)} ${cases} else ${quote(column)} end`;
      });
      const values = chunk.map((row) => row[key] ?? null);
      return `update ${tableName(link, table)} set ${assignments} where ${condition(link, { column: key, values, scope }, bind)}`;
    });
  }
}

export async function deleteRows(link: Link, table: string, filter: Filter): Promise<void> {
  for (const values of chunksOf(link, filter.values, 2, (value) => [value])) {
    await execute(
      link,
      (bind) => `delete from ${tableName(link, table)} where ${condition(link, { ...filter, values }, bind)}`,
    );
  }
}

/** Sets the filter's column to NULL. */
export async function clearColumn(link: Link, table: string, filter: Filter): Promise<void> {
  const update = `update ${tableName(link, table)} set ${link.dialect.quote(filter.column)} = null`;
  for (const values of chunksOf(link, filter.values, 2, (value) => [value]))
    await execute(link, (bind) => `${update} where ${condition(link, { ...filter, values }, bind)}`);
}

/** `selection` is SQL, with its names quoted. */
export async function selectRows<Row = SqlRow>(
  link: Link,
  table: string,
  selection: string[],
  filter: Filter,
): Promise<Row[]> {
  const found: Row[][] = [];
  for (const values of chunksOf(link, filter.values, 2, (value) => [value])) {
    const text = (bind: Bind): string =>
      `select ${selection} from ${tableName(link, table)} where ${condition(link, { ...filter, values }, bind)}`;
    found.push(await execute<Row>(link, text));
  }
  return found.flat();
}

type Bind = (value: SqlValue | undefined) => string;

async function execute<Row>({ db, dialect }: Link, text: (bind: Bind) => string): Promise<Row[]> {
  const values: SqlValue[] = [];
  const statement = text((value) => dialect.placeholder(values.push(value ?? null)));
  return (await db.executeQuery<Row>(CompiledQuery.raw(statement, values))).rows;
}

function condition({ dialect }: Link, { column, values, scope = {}, inLowerCase }: Filter, bind: Bind): string {
  const name = inLowerCase ? `lower(${dialect.quote(column)})` : dialect.quote(column);
  const list = `${name} in (${values.map(bind)})`;
  return [list, ...Object.entries(scope).map(([name, value]) => `${dialect.quote(name)} = ${bind(value)}`)].join(
    ' and ',
  );
}

function tableName(link: Link, table: string): string {
  const { dialect } = link;
  return (dialect.name === 'postgres' ? qualified(link, table).split('.') : [table]).map(dialect.quote).join('.');
}

function* chunksOf<T>(
  link: Link,
  items: T[],
  valuesEach: number,
  valuesOf: (item: T) => SqlValue[],
  most = MOST_ITEMS,
): Iterable<T[]> {
  const mostBytes = link.mostBytes - SPARE_BYTES;
  const mostItems = Math.min(most, Math.floor(link.dialect.mostValues / Math.max(1, valuesEach)));
  let start = 0;
  let bytes = 0;
  for (const [at, item] of items.entries()) {
    const size = sizeOf(valuesOf(item), mostBytes);
    if (at - start === mostItems || bytes + size > mostBytes) {
      yield items.slice(start, at);
      [start, bytes] = [at, 0];
    }
    bytes += size;
  }
  if (start < items.length) yield items.slice(start);
}

/** At least the bytes that the values take in a statement. A server that gets too many ends the connection. */
function sizeOf(values: SqlValue[], mostBytes: number): number {
  let atMost = 0;
  for (const value of values) atMost += 24 + (typeof value === 'string' ? 3 * value.length : 0);
  if (atMost <= mostBytes) return atMost;
  const bytesOf = (text: string): number => Buffer.byteLength(text) + (text.match(/["'\\\p{Cc}]/gu)?.length ?? 0);
  const exactly = values.reduce<number>((sum, value) => sum + 24 + (typeof value === 'string' ? bytesOf(value) : 0), 0);
  if (exactly <= mostBytes) return exactly;
  throw new BadDataError(
    `its row has ${exactly} bytes, and the server takes ${mostBytes} in one statement (on MySQL, raise max_allowed_packet)`,
  );
}
