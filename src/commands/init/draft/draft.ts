import type { Column, Table } from '../../../load/database/catalog.ts';
import type { Inventory } from '../../../model/inventory.ts';
import type { AppTables } from '../../types/app-tables.ts';
import type { Pair } from './pair-tables.ts';

/** A mapping as it was decided, before it is written down. Values are TypeScript expressions. */
export interface Draft {
  parts: Part[];
  /** What the site has, and no table was found for. */
  todos: string[];
  /** Tables that get no rows. */
  unusedTables: string[];
}

/** What the records of one pair become. */
export interface Part extends Pair {
  guards: Guard[];
  cells: Cell[];
  match: string[];
  unique: string[];
  children: Children[];
}

/** Skips the records for which a condition holds. */
export interface Guard {
  when: string;
  reason: string;
  todo?: string;
}

/** One column of a row. Without code, it is left out. */
export interface Cell {
  column: Column;
  code?: string;
  /** Its value once the record is withdrawn. Set for a column that keeps a row from visitors. */
  closed?: string;
  /** Shorter code, for where a guard lets only what visitors saw by. */
  whenOpen?: string;
  guard?: Guard;
  note?: string;
  /** What the user has to decide. */
  todo?: string;
}

export interface Children {
  table: Table;
  foreignKey: string;
  scope?: Cell;
  /** A row for each item of a list, which the cells' code calls `item`, or one row if a condition holds. */
  rows: { each: string; item: string } | { when: string };
  cells: Cell[];
  note?: string;
}

/** What is known while a pair is drafted. */
export interface Context extends AppTables {
  inventory: Inventory;
  pairs: Pair[];
  pair: Pair;
}

/** Decides a column, or leaves it to the next rule. */
export type Rule = (column: Column, context: Context) => Omit<Cell, 'column'> | undefined;
