import type { Json } from '../support/json.ts';
import type { StoredFile } from './files.ts';
import type { FileColumns } from './mapping.ts';
import type { SourceKind } from './site.ts';
import type { Kind } from './source-table.ts';

export type Refs = Record<string, [kind: Kind, sourceId: number | string]>;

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
  optional?: string[];
  withdraw?: Record<string, Json>;
  /** Columns whose values only stand in until a file is copied. */
  filledLater?: string[];
  children: PlainChildren[];
}

export const LEGACY_ID = 'legacy_wp_id';

/**
 * Whether a row gets another id if its own is taken. An application adds users and comments by itself. Other records' ids
 * stand in fields and settings, where they would lead to the wrong row.
 */
export function mayRenumber(kind: Kind, { renumber, values }: RecordRows): boolean {
  return renumber ?? ((kind === 'user' || kind === 'comment') && Object.hasOwn(values, LEGACY_ID));
}

/** The rows without those of their optional columns that `goes` picks. */
export function withoutOptional(rows: RecordRows, goes: (column: string) => boolean): RecordRows {
  const gone = rows.optional?.filter(goes) ?? [];
  const keep = <Value>(all: Record<string, Value>): Record<string, Value> => {
    const kept: Record<string, Value> = {};
    for (const name of Object.keys(all)) if (!gone.includes(name)) kept[name] = all[name] as Value;
    return kept;
  };
  return { ...rows, optional: undefined, values: keep(rows.values), refs: keep(rows.refs) };
}

export interface Change {
  sourceId: string;
  /** The post that the record follows. */
  ownerId?: number | null | undefined;
  /** Where visitors find it, on the old site and on the new. For a redirect, where it leads. */
  addresses?: string[] | undefined;
  /** Null for a record that the mapping leaves out. */
  rows: RecordRows | null;
  checksum: string;
  hides?: Hidden;
}

/** A record is `postponed` while it lacks another that it cannot be written without. */
export type Outcome =
  | { change: Change; status: 'written' | 'omitted' }
  | { change: Change; status: 'matched' | 'edited' | 'rejected' | 'postponed'; reason: string };

/** Whether a record's row was made for it, was the application's, is shared with another term, or does not exist. */
export type Origin = 'created' | 'matched' | 'merged' | 'omitted';

/** What was known of a record when it failed. Without `rows`, it could not be built or mapped. */
export type Rejected = Pick<Change, 'sourceId' | 'addresses'> & Partial<Pick<Change, 'rows' | 'hides'>>;

/** How much of a post WordPress keeps from visitors. */
export type Hidden = 'all' | 'part' | undefined;

/** Stands for the checksum of a post that was rejected, and has no row. */
export const REJECTED = 'rejected';

/** Stands for the checksum of a record that is unpublished because it was trashed or left out. */
export const WITHDRAWN = 'withdrawn';

/** A record for which an earlier run made a row. */
export interface WrittenRecord {
  sourceId: string;
  ownerId: string | null;
  /** Every address that it has had. */
  addresses: string[];
  /** The last that it was given, if visitors could open it then. */
  path: string | null;
}

/** The start of a difference that no run can mend. */
export const KEY_TAKEN = 'is missing, because a row of the application has its';

/** How a record's rows in the target differ from those that it should have. */
export interface Comparison {
  sourceId: string;
  isMissing: boolean;
  differences: string[];
  /** The column in which the application has replaced a user's password hash. That is no difference. */
  rehashed?: string;
  /** The record's own row, as it is stored. */
  row: Record<string, unknown>;
  /** All text that the stored rows hold. */
  texts: string[];
}

/** A run, as those who write for it know it. */
export interface SharedRun {
  id: string;
  /** Whether an earlier run was given the same id, as a CI job that is retried is. */
  isRepeat: boolean;
  /** The old site's address. */
  site: string;
  sourceKind: SourceKind;
}

export interface Target {
  /** What earlier runs wrote, by source id. */
  history(
    kind: Kind,
    sourceIds: string[],
  ): Promise<Map<string, { checksum: string; origin: Origin; isLeftOut: boolean }>>;
  written(kind: Kind): AsyncIterable<WrittenRecord[]>;
  /** Of these records, those whose row is there and was edited. Like `written`, it may be asked before `prepare`. */
  edited(kind: Kind, sourceIds: string[]): Promise<string[]>;
  /** What the application did to the rows of those records that it did anything to. */
  edits(kind: Kind, sourceIds: string[]): Promise<Map<string, string>>;
  /** By file. */
  storedFiles(files: string[]): Promise<Map<string, StoredFile>>;
  recordedFiles(): AsyncIterable<Pick<StoredFile, 'file' | 'wasThere'>[]>;
  /** Makes the tables that are missing. Nothing is written before this. `usesOldSite` goes into the run's entry. */
  prepare(run: { usesOldSite: boolean }): Promise<void>;
  /** Commits each record's rows together with its ledger entry. */
  write(kind: Kind, changes: Change[]): Promise<Outcome[]>;
  /** Unpublishes these records where their mapping says how, and otherwise marks them for `removeMarked`. */
  withdraw(kind: Kind, sourceIds: string[]): Promise<void>;
  /**
   * Keeps rejected records from doing harm. A post that WordPress no longer shows is unpublished or warned of, and one
   * without a row is entered, so that its comments and redirects are left out.
   */
  unpublishRejected(kind: Kind, records: Rejected[]): Promise<void>;
  markForRemoval(kind: Kind, sourceIds: string[]): Promise<void>;
  /** Unpublishes these records, which are gone from the source, or keeps them from logging in. It deletes no row. */
  unpublish(kind: Kind, sourceIds: string[]): Promise<void>;
  /** Removes the rows that no foreign key references. The others stay marked, and `finish` tries them once more. */
  removeMarked(): Promise<void>;
  recordFiles(files: StoredFile[]): Promise<void>;
  /** Does what had to wait: references to records that came later, removals, and the files' sizes and checksums. */
  finish(options: {
    fileColumns: FileColumns | undefined;
    isWholeRun: boolean;
    stylesheet?: string;
    unshownMedia?: number[] | undefined;
  }): Promise<void>;
  close(): Promise<void>;
}

/** The schema mismatch of any row when the database is empty. */
export const NO_TABLES = 'The target has no tables.';

/** A database, whose tables a mapping has to fit, and which workers may share. */
export interface TableTarget extends Target {
  /** What keeps rows of this shape from fitting the tables, whatever their values. */
  schemaMismatches(rows: RecordRows): string[];
  /** The table that a column's foreign key leads to. */
  referredTable(table: string, column: string): string | undefined;
  /** These two may be asked before `prepare`. */
  hasRows(table: string): Promise<boolean>;
  /** How many of these records, all of one table, it seems to hold already. */
  countLikelyDuplicates(table: string, records: RecordRows[]): Promise<number>;
  /** Enters the run at once, so that workers can write for it. */
  share(): Promise<SharedRun>;
  /** Whether any record is marked for removal. */
  isRemoving(): boolean;
}

export interface Stray {
  /** Given for a row that should not be there at all. */
  cause?: 'extra-record';
  subject: string;
  problem: string;
}

/** What verifying asks of a target. */
export interface ReadTarget extends Pick<Target, 'history' | 'written' | 'edited' | 'storedFiles'> {
  compare(kind: Kind, changes: Change[]): Promise<Comparison[]>;
  /** What is wrong with rows apart from any record: a WordPress id that no run gave, or a file's size or checksum. */
  strayRows(kinds: Kind[], files: FileColumns | undefined): AsyncIterable<Stray>;
  /** Of these records, those whose row is there and is not unpublished, each with its table. */
  stillShown(kind: Kind, sourceIds: string[]): Promise<Map<string, string>>;
}
