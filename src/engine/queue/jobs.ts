import { randomUUID } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import type { Batch } from '../../model/site-index.ts';
import type { Kind } from '../../model/source-table.ts';
import type { Tally } from '../../model/tally.ts';
import type { CallLog } from '../../support/call-log.ts';
import { pack, unpack } from '../../support/packing.ts';
import { CONVERSION_EVENTS, type ConversionListener } from '../batches/converter.ts';
import type { LoadParts } from '../batches/load-batch.ts';

// Redis holds only the ranges. All that has the site's text in it goes through the run's folder, on shared storage.

export interface QueueJob {
  runId: string;
  /** The run's folder, within `<out>/.etl`. */
  folder: string;
  kind: Kind | 'file';
  follows?: Kind | undefined;
  batch: Batch;
}

/** What the coordinator is told of a job's work. */
export type JobListener = ConversionListener &
  Pick<Tally, keyof Tally> &
  Pick<LoadParts['trail'], 'note'> & { postpone: LoadParts['postponed']['add'] };

export const JOB_EVENTS = [
  ...CONVERSION_EVENTS,
  'written',
  'unchanged',
  'skipped',
  'rejected',
  'note',
  'postpone',
] as const;

export interface JobResult {
  size: number;
  calls: CallLog<JobListener>;
  /** The records to take back. The coordinator does so, since it plans the removals. */
  withdrawn: string[];
}

export function nameOf({ kind, batch }: Pick<QueueJob, 'kind' | 'batch'>): string {
  // Neither a job's id nor a file's name on Windows may have a colon.
  return `${kind.replace(':', '-')}-${batch.from}-${batch.to}`;
}

/** The files in a run's folder. */
export const SHARED = {
  manifest: 'manifest',
  filesOf: (job: Pick<QueueJob, 'kind' | 'batch'>): string => `${nameOf(job)}.list`,
  resultOf: (job: Pick<QueueJob, 'kind' | 'batch'>): string => `${nameOf(job)}.result`,
};

/** A reader finds the whole of it or nothing, even while a second worker writes the same. */
export function writeShared(path: string, value: unknown): void {
  const partial = `${path}.${randomUUID()}`;
  writeFileSync(partial, pack(value));
  renameSync(partial, path);
}

export function readShared<Value>(path: string): Value {
  return unpack(readFileSync(path));
}
