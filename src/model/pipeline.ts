import type { Batch, IdRange, Selection, Slice } from './site-index.ts';
import type { Kind, RecordOf } from './source-table.ts';
import type { WrittenRecord } from './target.ts';

/** One source record: the reason to skip it, or a function that makes its record and may throw. */
export type Step<K extends Kind> = {
  id: number | string;
  ownerId?: number | null;
  addresses?: string[] | undefined;
} & ({ skip: string } | { build(): RecordOf<K> });

/** Yields the records of one kind, in batches. */
export interface Stage<K extends Kind = Kind> {
  kind: K;
  /** When records of that kind are sliced, these go with their owner. */
  follows?: Kind;
  rangeOf(slice: Slice): IdRange;
  count(selection?: Selection): number;
  batches(selection?: Selection): Iterable<Batch>;
  /** Reads what a batch needs from the source. */
  steps(batch: Batch): Promise<Step<K>[]>;
  /** What the source now says of a record that an earlier run wrote. */
  statusOf(record: WrittenRecord): 'migrated' | 'skipped' | 'absent';
  /** A few records of each type. */
  samples(): Promise<Step<K>[]>;
}

export interface Pipeline {
  /** A `PipelineName`, or that of a table. */
  name: string;
  /** `--offset` and `--limit` count the records of the first. */
  stages: [Stage, ...Stage[]];
}

export interface Counts {
  read: number;
  written: number;
  unchanged: number;
  skipped: number;
  rejected: number;
}

export function noCounts(): Counts {
  return { read: 0, written: 0, unchanged: 0, skipped: 0, rejected: 0 };
}

/** A record or file that could not be migrated. */
export interface Reject {
  kind: Kind | 'file';
  id: number | string;
  reason: string;
  /** For a file, the records that use it. */
  usedBy?: string[];
  /** The reason that the config's `accept` gives. */
  accepted?: string;
}
