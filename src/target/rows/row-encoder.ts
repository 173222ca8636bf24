import type { PlainRow, RecordRows, Refs } from '../../model/target.ts';
import type { Catalog, Column, SqlRow, Table } from '../catalog.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { BrokenRule, columnValue } from './column-value.ts';
import { columnsOf, keyOf, misfitsOf } from './misfits.ts';

export interface EncodedRow {
  values: SqlRow;
  refs: Refs;
}

export interface EncodedChildren {
  table: Table;
  foreignKey: string;
  scope: SqlRow;
  rows: EncodedRow[];
}

/** A record's rows with each value as its column takes it. References are not resolved yet. */
export interface EncodedRecord extends EncodedRow {
  plain: RecordRows;
  table: Table;
  key: Column;
  children: EncodedChildren[];
}

const MOST_SHAPES = 1000;

/** Holds rows up against the target's tables. */
export class RowEncoder {
  private readonly misfitsByShape = new Map<string, string[]>();

  constructor(
    readonly catalog: Catalog,
    private readonly dialect: Dialect['name'],
  ) {}

  misfits(rows: RecordRows): string[] {
    const children = rows.children.map(
      (set) =>
        `${set.table} ${set.foreignKey} ${Object.keys(set.scope)} ${[...new Set(set.rows.map((row) => columnsOf(row).join()))]}`,
    );
    const shape = `${rows.table} ${rows.key} ${rows.match} ${rows.unique} ${Object.keys(rows.withdraw ?? {})} ${columnsOf(rows).sort()} ${children}`;
    if (this.misfitsByShape.size > MOST_SHAPES) this.misfitsByShape.clear();
    const misfits = this.misfitsByShape.get(shape) ?? misfitsOf(rows, this.catalog);
    this.misfitsByShape.set(shape, misfits);
    return misfits;
  }

  /** Or the reason to reject the record: each field with the rule that it breaks. */
  encode(plain: RecordRows): EncodedRecord | string {
    const broken: string[] = [];
    const table = this.catalog.get(plain.table);
    const key = table && keyOf(plain, table);
    if (!table || !key) return `the target has no table ${plain.table} with its key`;

    const children = plain.children.flatMap(({ table: name, foreignKey, scope, rows }) => {
      const table = this.catalog.get(name);
      if (!table) return [];
      const encoded = rows.map((row) => this.encodeRow(row, table, broken));
      return {
        table,
        foreignKey,
        scope: this.encodeRow({ values: scope, refs: {} }, table, broken).values,
        rows: encoded,
      };
    });
    // A key of null asks for a new one, as a key that is left out does.
    const { [key.name]: id, ...others } = plain.values;
    const main = this.encodeRow(id === null ? { ...plain, values: others } : plain, table, broken);
    return broken.length > 0 ? [...new Set(broken)].join('; ') : { plain, table, key, children, ...main };
  }

  private encodeRow({ values, refs }: PlainRow, table: Table, broken: string[]): EncodedRow {
    const encoded: SqlRow = {};
    for (const name of Object.keys(values)) {
      const column = table.columns.get(name);
      try {
        if (!column) throw new BrokenRule('does not exist');
        encoded[name] = columnValue(values[name] ?? null, column, this.dialect);
      } catch (error) {
        if (!(error instanceof BrokenRule)) throw error;
        broken.push(`${table.name}.${name} ${error.message}`);
      }
    }
    return { values: encoded, refs };
  }
}
