import type { Kysely } from 'kysely';
import type { Kind } from '../../../model/source-table.ts';
import type { Origin, RecordRows } from '../../../model/target.ts';
import type { RunEntry } from '../../ledger/runs.ts';
import type { SqlRow } from '../catalog.ts';
import type { Link } from '../session.ts';

/** The run that last wrote a row or file, and the one that created it. */
type Runs = { run_id: string; first_run_id: string };

export type LedgerEntry = Runs & {
  kind: Kind;
  source_id: string;
  target_table: string;
  target_id: string;
  /** Of the rows that the mapping gave. Empty to have the next run write them again. */
  checksum: string;
  origin: Origin;
  /** Null in entries from before layouts were kept. */
  layout: string | null;
  /** Of what the rows held when they were written. Null where that is not known. */
  fingerprint: string | null;
  /** The source id of the post that the record follows. */
  owner: string | null;
  /**
   * JSON: every address that the record has had, on the old site and on the new. The last is its path as it was last
   * written, or empty if visitors could not open it then.
   */
  addresses: string | null;
  /** The source id itself, where `source_id` had to be its hash. */
  long_id: string | null;
  /** Of a user: a digest of the password and one of the roles that WordPress last gave. Null where that is not known. */
  credentials: string | null;
};

/** Where a record's rows are, so that they can be found without the mapping that wrote them. */
export interface Layout {
  table: string;
  key: string;
  columns: string[];
  withdraw: RecordRows['withdraw'];
  children: { table: string; foreignKey: string; scope: SqlRow; columns: string[] }[];
}

/** The tool's own tables, which live beside the migrated rows so that both commit together. */
export interface LedgerTables {
  etl_runs: RunEntry;
  etl_ledger: LedgerEntry;
  etl_layouts: { id: string; layout: string };
  /** One row for each record that another still needs. The first of a record holds its `step`. */
  etl_waiting: {
    kind: Kind;
    source_id: string;
    position: number;
    needs_kind: string;
    needs_id: string;
    step: string;
  };
  etl_files: Runs & { file: string; bytes: number; checksum: string; version: string | null };
}

export function ledgerTables({ db, ledgerSchema }: Link): Kysely<LedgerTables> {
  return (ledgerSchema ? db.withSchema(ledgerSchema) : db) as unknown as Kysely<LedgerTables>;
}
