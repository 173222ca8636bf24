import type { Kysely } from 'kysely';

export type SqlValue = string | number | null;
export type SqlRow = Record<string, SqlValue>;

/** The tool's own tables, which live beside the migrated rows so that both commit together. */
export interface LedgerTables {
  etl_runs: { id: string; site: string; started_at: string; finished_at: string | null };
  etl_ledger: { kind: string; source_id: string; target_table: string; target_id: string; checksum: string } & Runs;
  etl_waiting: {
    kind: string;
    source_id: string;
    position: number;
    needs_kind: string;
    needs_id: string;
    step: string;
  };
  etl_files: { file: string; bytes: number; checksum: string; version: string | null } & Runs;
}

/** The run that last wrote a row or file, and the one that created it. */
type Runs = { run_id: string; first_run_id: string };

export type LedgerDatabase = Kysely<LedgerTables>;

/** The tables that a mapping names are not known until it runs. */
export type AnyDatabase = Kysely<Record<string, SqlRow>>;

export function anyTables(db: LedgerDatabase): AnyDatabase {
  return db as unknown as AnyDatabase;
}

/** SQLite takes 32,766 values in one statement. */
const MOST_VALUES = 30_000;

export function* chunksOf<T>(items: T[], valuesEach: number): Iterable<T[]> {
  const size = Math.floor(MOST_VALUES / valuesEach);
  for (let at = 0; at < items.length; at += size) yield items.slice(at, at + size);
}
