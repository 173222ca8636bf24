import { type RawBuilder, sql, type UnknownRow } from 'kysely';
import type { SourceRow } from '../../model/reader.ts';
import { type RowKey, rowId, type SourceTable } from '../../model/source-table.ts';
import { ROWS_A_PAGE, type SiteTables } from './site-tables.ts';
import { bytesOf } from './sizes.ts';

/** The values of a row's key, bytes as hex. */
type Key = (string | number)[];

type Column = SourceTable['columns'][number];

const MAY_BE_LONG: Column['kind'][] = ['text', 'json', 'bytes'];

/** Reads a table of `mapping.sourceTables` in the order of its key. A dump and its database give the same values. */
export class TableRows {
  private readonly keyColumns: Column[];
  private readonly repair: (row: UnknownRow) => void;

  constructor(
    private readonly tables: SiteTables,
    private readonly table: SourceTable,
  ) {
    this.keyColumns = table.key.flatMap((name) => table.columns.filter((column) => column.name === name));
    this.repair = tables.repairOf(table.name, table.fullName);
  }

  /** Every row's key and size, a page at a time. */
  async *keys(): AsyncIterable<{ id: string; key: Key; bytes: number }[]> {
    const long = this.table.columns.filter(({ kind }) => MAY_BE_LONG.includes(kind));
    const size = sql`, ${bytesOf(long.map((column) => this.valueOf(column)))} as etl_bytes`;
    for (let where: RawBuilder<unknown> = sql`1 = 1`; ; ) {
      const rows = await this.select(this.keyColumns, where, { more: size, limit: sql`limit ${sql.lit(ROWS_A_PAGE)}` });
      // The key is taken before the text is repaired, since it has to find the row again.
      const page = rows.map((row) => ({
        key: this.keyOf(row),
        id: this.repairedId(row),
        bytes: Number(row.etl_bytes),
      }));
      const last = page.at(-1);
      if (!last) return;
      yield [...new Map(page.map((row) => [row.id, row])).values()];
      where = this.compared('>', last.key);
    }
  }

  /** The rows from one key to another, both included, by id. */
  async between(first: Key, last: Key): Promise<Map<string, SourceRow>> {
    const rows = await this.select(
      this.table.columns,
      sql`${this.compared('>=', first)} and ${this.compared('<=', last)}`,
    );
    return new Map(rows.map((row) => [this.repairedId(row), row]));
  }

  private keyOf(row: UnknownRow): Key {
    return this.keyColumns.map(({ name, kind }) =>
      kind === 'bytes' ? rowId(row[name] as RowKey) : (row[name] as Key[number]),
    );
  }

  private repairedId(row: UnknownRow): string {
    this.repair(row);
    return rowId(this.keyOf(row));
  }

  /** Written out column by column, since MariaDB uses no index to compare two rows. */
  private compared(operator: '>' | '>=' | '<=', key: Key): RawBuilder<unknown> {
    return this.keyColumns.reduceRight<RawBuilder<unknown> | undefined>((rest, column, at) => {
      const own = this.valueOf(column);
      const value = column.kind === 'bytes' ? Buffer.from(String(key[at]), 'hex') : key[at];
      return rest
        ? sql`(${own} ${sql.raw(operator.charAt(0))} ${value} or (${own} = ${value} and ${rest}))`
        : sql`${own} ${sql.raw(operator)} ${value}`;
    }, undefined) as RawBuilder<unknown>;
  }

  /** MySQL's driver would parse JSON and shapes, and give bits as bytes. */
  private valueOf({ name, kind }: Column, isResult = false): RawBuilder<unknown> {
    const column = sql`source.${sql.id(name)}`;
    if (!this.tables.source.identity) return column;
    if (kind === 'label' || kind === 'json') return sql`cast(${column} as char)`;
    if (kind === 'bit') return sql`${column} + 0`;
    return kind === 'bytes' && isResult ? sql`cast(${column} as binary)` : column;
  }

  private async select(
    columns: Column[],
    where: RawBuilder<unknown>,
    { more = sql``, limit = sql`` } = {},
  ): Promise<UnknownRow[]> {
    const { db, wholeCopies } = this.tables.source;
    const { fullName } = this.table;
    const { rows } = await sql<UnknownRow>`
      select ${sql.join(columns.map((column) => sql`${this.valueOf(column, true)} as ${sql.id(column.name)}`))}${more}
      from ${sql.id(wholeCopies?.get(fullName)?.copy ?? fullName)} as source where ${where}
      order by ${sql.join(this.keyColumns.map((column) => this.valueOf(column)))} ${limit}`.execute(db);
    // A Buffer that has come from another thread has lost its methods.
    for (const { name } of columns.filter(({ kind }) => kind === 'bytes'))
      for (const row of rows) if (row[name] instanceof Uint8Array) row[name] = Buffer.from(row[name]);
    return rows;
  }
}
