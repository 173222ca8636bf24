import type { StoredFile } from './files.ts';
import type { Json } from './json.ts';
import type { FileColumns } from './mapping.ts';
import type { RecordKind } from './records.ts';

export type Refs = Record<string, [kind: RecordKind, sourceId: number]>;

export interface PlainRow {
  values: Record<string, Json>;
  refs: Refs;
}

export interface PlainChildren {
  table: string;
  foreignKey: string;
  scope: Record<string, string | number>;
  rows: PlainRow[];
}

/** What a mapping gave for one record, checked and as plain JSON. `Mapped` explains the fields. */
export interface RecordRows extends PlainRow {
  table: string;
  key?: string;
  match?: string[];
  renumber?: boolean;
  unique?: string[];
  children: PlainChildren[];
}

export interface Change {
  sourceId: string;
  /** Null for a record that the mapping leaves out. */
  rows: RecordRows | null;
  checksum: string;
}

/** A record is `postponed` while it lacks another that it cannot be written without. */
export type Outcome =
  | { change: Change; status: 'written' | 'omitted' }
  | { change: Change; status: 'matched' | 'rejected' | 'postponed'; reason: string };

/** Whether a record's row was made for it, was the application's, is shared with another term, or does not exist. */
export type Origin = 'created' | 'matched' | 'merged' | 'omitted';

export interface Target {
  /** What earlier runs wrote, by source id. */
  history(kind: RecordKind, sourceIds: string[]): Promise<Map<string, { checksum: string; origin: Origin }>>;
  /** By file. */
  storedFiles(files: string[]): Promise<Map<string, StoredFile>>;
  /** What keeps rows of this shape from fitting the tables, whatever their values. */
  misfits(rows: RecordRows): string[];
  /** The table that a column's foreign key leads to. */
  referredTable(table: string, column: string): string | undefined;
  /** Makes the tables that are missing. Nothing is written before this. */
  prepare(): Promise<void>;
  /** Commits the rows with their ledger entries, or nothing. Throws `BadDataError` where the data is at fault. */
  write(kind: RecordKind, changes: Change[]): Promise<Outcome[]>;
  recordFiles(files: StoredFile[]): Promise<void>;
  /** Fills in what had to wait: references to records that came later, and the files' sizes and checksums. */
  finish(options: { fileColumns: FileColumns | undefined; isWholeRun: boolean }): Promise<void>;
  close(): Promise<void>;
}
