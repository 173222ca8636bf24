/** What the target's tables are like, in the same words for every database. */

export type ColumnType =
  'text' | 'integer' | 'decimal' | 'boolean' | 'json' | 'time' | 'date' | 'uuid' | 'list' | 'other';

export interface Column {
  name: string;
  type: ColumnType;
  /** As the database spells it, for messages. */
  declared: string;
  isNullable: boolean;
  /** Whether the database fills it in where a row leaves it out. */
  hasDefault: boolean;
  /** Whether the database always works it out, so that no row may give it. */
  isComputed?: boolean;
  mostCharacters?: number;
  mostBytes?: number;
  /** The least and the greatest whole number. */
  range?: [number, number];
  /** The first and the last time. */
  period?: [string, string];
  digits?: { whole: number; fraction: number };
  /** The values of an enum. */
  choices?: string[];
  /** MySQL's name for it, where it is not all of Unicode. */
  charset?: string;
  /** What its collation overlooks when it compares. */
  ignores?: 'case' | 'case and accents';
  /** The table of its foreign key. */
  references?: string;
  /** PostgreSQL's sequence for it. */
  sequence?: string;
}

export interface Table {
  name: string;
  columns: Map<string, Column>;
  primaryKey: string[];
  /** The primary key is among them. */
  uniqueKeys: string[][];
  /** MySQL's next AUTO_INCREMENT. */
  nextId?: number;
  /** Set where it cannot roll back, as under MyISAM. */
  lacksTransactions?: boolean;
  comment?: string;
}

export type Catalog = Map<string, Table>;

export type SqlValue = string | number | boolean | null | SqlValue[];
export type SqlRow = Record<string, SqlValue>;

export function emptyTable(name: string): Table {
  return { name, columns: new Map(), primaryKey: [], uniqueKeys: [] };
}

export function addUniqueKey(table: Table | undefined, columns: string[], isPrimary: boolean): void {
  table?.uniqueKeys.push(columns);
  if (table && isPrimary) table.primaryKey = columns;
}

export function integerRange(bits: number, isUnsigned = false): [number, number] {
  return isUnsigned ? [0, 2 ** bits - 1] : [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1];
}

/** The limits in a declaration such as `varchar(80)` or `numeric(8,2)`. */
export function declaredLimits(type: ColumnType, declared: string): Pick<Column, 'mostCharacters' | 'digits'> {
  const [, size, scale = 0] = /\((\d+)(?:,\s*(\d+))?\)/.exec(declared) ?? [];
  if (size && type === 'text') return { mostCharacters: Number(size) };
  return size && type === 'decimal' ? { digits: { whole: Number(size) - Number(scale), fraction: Number(scale) } } : {};
}

/** Equal for the values that a column takes to be the same. */
export function comparable(value: SqlValue | undefined, column: Column | undefined): string {
  const text = String(typeof value === 'boolean' ? Number(value) : value);
  if (!column?.ignores) return text;
  const lowerCase = text.toLowerCase().trimEnd();
  return column.ignores === 'case' ? lowerCase : lowerCase.normalize('NFD').replace(/\p{M}/gu, '');
}
