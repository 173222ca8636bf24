import type { Kysely } from 'kysely';
import type { TableDefinition } from '../../model/source-table.ts';
import type { TableName, WordPressTables } from '../../model/wordpress.ts';

/** A database that holds WordPress's tables: the live one, or the SQLite copy that a file was streamed into. */
export interface Connection {
  db: Kysely<WordPressTables>;
  /** Of a copy: its path, by which other threads can open it. */
  file?: string;
  /** Every table, with its prefix. */
  tables: string[];
  /** Of a dump: its other tables, which were not copied, with their numbers of rows. */
  passedOver?: Map<string, number>;
  /** Of a dump: those that were copied with all of their columns, by name. */
  wholeCopies?: Map<string, WholeCopy>;
  /** Those whose text may be UTF-8 that was stored as if it were latin1. */
  latin1Tables: string[];
  /** How to call the source in a message. Holds no password. */
  label: string;
  /** Of a live database: equal to the target's where both are the same. */
  identity?: string;
  /** Whether it holds only what WordPress hands out, as an export and the REST API do. */
  isExport: boolean;
  /** Of the REST API: the address that was asked, and whether with a login. */
  api?: { address: string; isSignedIn: boolean };
  close(): Promise<void>;
}

export interface WholeCopy extends TableDefinition {
  /** The table that holds the copy. */
  copy: string;
}

/** A prefixed table under WordPress's own name for it, so that one typed query serves any prefix. */
export function aliased<T extends TableName>(prefix: string, table: T): T {
  return `${prefix}${table} as ${table}` as T;
}
