import type { Rejected } from '../../../model/target.ts';
import type { Layout, LedgerEntry } from '../ledger/tables.ts';
import type { RowStore } from '../rows/row-store.ts';
import type { Batch } from '../write/batch.ts';

/** A record whose rows are not written anew. `change` is what it should be now, and is absent if WordPress no longer has it. */
export interface Unwritten {
  entry: LedgerEntry;
  change: Rejected | undefined;
}

/** What it takes for a record's rows to show and to allow no more than WordPress does. */
export interface Closing {
  entry: LedgerEntry;
  apply?(store: RowStore): Promise<void>;
  /** For its ledger entry. */
  amend?: Partial<LedgerEntry>;
  /** Says what stays open, since the tables have no way to close it. */
  problem?: string | undefined;
}

/** Only reads. The records have one layout. */
export type FindClosings = (
  records: Unwritten[],
  layout: Layout,
  batch: Pick<Batch, 'kind' | 'store' | 'encoder'>,
) => Promise<Closing[]>;
