import { type PlainRow, type RecordRows, type Refs, withoutOptional } from '../../../model/target.ts';
import type { Catalog, Column, SqlRow, Table } from '../catalog.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { BrokenRule, columnValue, isNow } from './column-value.ts';
import { columnsOf, keyOf, schemaMismatchesOf } from './schema-mismatches.ts';

export interface EncodedRow {
  values: SqlRow;
  refs: Refs;
  /** Columns whose stored values say nothing of an edit or a difference: the time of writing, and a file's facts. */
  unjudged?: string[];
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
  /** Equal for records whose own rows can share a statement. */
  form: string;
  /** Equal for records that can share a layout in the ledger. */
  layout: string;
}

/** What holds for all records with the same tables, columns and options. */
interface Shape extends Pick<EncodedRecord, 'form' | 'layout'> {
  schemaMismatches: string[];
}

const MOST_SHAPES = 1000;

/** Holds rows up against the target's tables. */
export class RowEncoder {
  private readonly shapes = new Map<string, Shape>();

  constructor(
    readonly catalog: Catalog,
    private readonly dialect: Dialect['name'],
  ) {}

  schemaMismatches(rows: RecordRows): string[] {
    return this.shapeOf(this.fitted(rows)).schemaMismatches;
  }

  /** For all of a record's rows, which must also have every required column. */
  encodeWhole(rows: RecordRows): EncodedRecord | string {
    const plain = this.fitted(rows);
    const shape = this.shapeOf(plain);
    return shape.schemaMismatches.join(' ') || this.encode(plain, shape);
  }

  /** Or the reason to reject the record: each field with the rule that it breaks. */
  encode(plain: RecordRows, { form, layout } = this.shapeOf(plain)): EncodedRecord | string {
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
    const main = this.encodeRow(plain, table, broken, plain.values[key.name] === null ? key.name : undefined);
    return broken.length > 0
      ? [...new Set(broken)].join('; ')
      : { plain, table, key, children, form, layout: main.unjudged ? `${layout} ${main.unjudged}` : layout, ...main };
  }

  private fitted(rows: RecordRows): RecordRows {
    const columns = this.catalog.get(rows.table)?.columns;
    return rows.optional?.some((name) => !columns?.has(name))
      ? withoutOptional(rows, (name) => !columns?.has(name))
      : rows;
  }

  private shapeOf(rows: RecordRows): Shape {
    const { table, key, match, unique, withdraw, children } = rows;
    const sets = JSON.stringify([withdraw, children.map((set) => [set.table, set.foreignKey, set.scope])]);
    const childColumns = children.map((set) => [...new Set(set.rows.map((row) => columnsOf(row).join()))].join(' '));
    const name = `${table} ${key} ${match} ${unique} ${Object.keys(rows.values)} ${Object.keys(rows.refs)} ${sets} ${childColumns.join(';')}`;
    const known = this.shapes.get(name);
    if (known) return known;

    const form = `${table} ${key} ${columnsOf(rows).sort()}`;
    const shape = { form, layout: `${form} ${sets}`, schemaMismatches: schemaMismatchesOf(rows, this.catalog) };
    if (this.shapes.size > MOST_SHAPES) this.shapes.clear();
    this.shapes.set(name, shape);
    return shape;
  }

  private encodeRow(
    { values, refs, filledLater }: PlainRow & Pick<RecordRows, 'filledLater'>,
    table: Table,
    broken: string[],
    leftOut?: string,
  ): EncodedRow {
    const encoded: SqlRow = {};
    let unjudged = filledLater;
    for (const name of Object.keys(values)) {
      if (name === leftOut) continue;
      const column = table.columns.get(name);
      try {
        if (!column) throw new BrokenRule('does not exist');
        if (isNow(values[name], column)) unjudged = [...(unjudged ?? []), name];
        encoded[name] = columnValue(values[name] ?? null, column, this.dialect);
      } catch (error) {
        if (!(error instanceof BrokenRule)) throw error;
        broken.push(`${table.name}.${name} ${error.message}`);
      }
    }
    return { values: encoded, refs, unjudged };
  }
}
