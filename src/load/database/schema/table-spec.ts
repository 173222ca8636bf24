/**
 * wp-etl's own tables are described as data, once. The SQL for each database, Laravel's migrations, and what a dry run
 * knows of tables that are not there yet all come from these descriptions.
 */

/** An `id` numbers itself. A `name` has at most 255 characters, and `text` any length. A `time` is in UTC, and a `decimal` exact. */
export type SpecType = 'id' | 'integer' | 'flag' | 'name' | 'text' | 'json' | 'time' | 'decimal';

export interface ColumnSpec {
  name: string;
  type: SpecType;
  required?: boolean;
  /** Letter case and accents count, and so does all of a long value. */
  unique?: boolean;
  default?: number;
  references?: { table: string; onDelete: 'set null' | 'cascade' };
}

export interface TableSpec {
  columns: ColumnSpec[];
  /** The primary key of a table without an `id`. */
  key?: string[];
  indexes?: string[][];
}

/** One migration. A released one is never edited: add another. */
export interface SchemaStep {
  /** Starts with its time, such as `2026-12-21-000000-create-ledger`. */
  name: string;
  /** New tables, each after those that it refers to. */
  create?: Record<string, TableSpec>;
  /** New columns of earlier tables. None of them is unique or indexed. */
  add?: Record<string, ColumnSpec[]>;
  /** SQL that brings the rows up to date. It may run twice. */
  after?: string[];
}

export function optional(type: SpecType, ...names: string[]): ColumnSpec[] {
  return names.map((name) => ({ name, type }));
}

export function required(type: SpecType, ...names: string[]): ColumnSpec[] {
  return names.map((name) => ({ name, type, required: true }));
}

export function zeroed(type: 'integer' | 'flag', ...names: string[]): ColumnSpec[] {
  return names.map((name) => ({ name, type, required: true, default: 0 }));
}

export function unique(name: string): ColumnSpec {
  return { name, type: 'text', unique: true };
}

export function refers(name: string, table: string): ColumnSpec {
  return { name, type: 'integer', references: { table, onDelete: 'set null' } };
}

export function belongs(name: string, table: string): ColumnSpec {
  return { name, type: 'integer', references: { table, onDelete: 'cascade' } };
}

/** The tables as they are after these steps. */
export function tablesAfter(steps: SchemaStep[]): Map<string, TableSpec> {
  const tables = new Map(steps.flatMap((step) => Object.entries(step.create ?? {})));
  for (const [name, columns] of steps.flatMap((step) => Object.entries(step.add ?? {}))) {
    const table = tables.get(name);
    if (table) tables.set(name, { ...table, columns: [...table.columns, ...columns] });
  }
  return tables;
}
