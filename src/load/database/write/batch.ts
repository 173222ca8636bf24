import type { Notice } from '../../../model/notices.ts';
import type { Kind } from '../../../model/source-table.ts';
import type { Change, Origin } from '../../../model/target.ts';
import type { Ledger } from '../ledger/ledger.ts';
import type { LedgerEntry } from '../ledger/tables.ts';
import type { EncodedRecord, RowEncoder } from '../rows/row-encoder.ts';
import type { RowStore } from '../rows/row-store.ts';

/** What the steps of one transaction share. */
export interface Batch {
  kind: Kind;
  /** The old site's address, from which UUIDs are derived. */
  site: string;
  ledger: Ledger;
  store: RowStore;
  encoder: RowEncoder;
  overwriteEdits: boolean;
  /** What to report if the transaction commits. */
  notices: Notice[];
  /** Takes a record out of the batch. */
  drop(change: Change, status: 'edited' | 'rejected' | 'postponed', reason: string): void;
}

export interface Candidate extends EncodedRecord {
  change: Change;
  earlier: LedgerEntry | undefined;
}

/** A record whose row is known: one to insert, one to update, or someone else's to leave alone. */
export interface Identified extends Candidate {
  id: string;
  origin: Exclude<Origin, 'omitted'>;
  isNew: boolean;
}
