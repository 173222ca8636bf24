import type { StoredFile } from './files.ts';
import type { FileColumns, Mapped } from './mapping.ts';
import type { RecordKind } from './records.ts';

export interface Change {
  sourceId: string;
  mapped: Mapped;
  checksum: string;
  /** Whether an earlier run wrote this record. */
  known: boolean;
}

/** What earlier runs left in a target. */
export interface TargetHistory {
  /** By source id. */
  checksums(kind: RecordKind, sourceIds: string[]): Promise<Map<string, string>>;
  /** By file. */
  storedFiles(files: string[]): Promise<Map<string, StoredFile>>;
}

export interface Target extends TargetHistory {
  /** Commits the rows with their ledger entries, or nothing. Throws `BadDataError` where the data is at fault. */
  write(kind: RecordKind, changes: Change[]): Promise<void>;
  recordFiles(files: StoredFile[]): Promise<void>;
  /** Fills in what had to wait: references to records that came later, and the files' sizes and checksums. */
  finish(fileColumns: FileColumns | undefined): Promise<void>;
  close(): Promise<void>;
}
