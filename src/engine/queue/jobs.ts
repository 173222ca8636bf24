import { randomUUID } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import type { RecordKind } from '../../model/records.ts';
import type { Batch } from '../../model/site-index.ts';
import type { Tally } from '../../model/tally.ts';
import type { Journal } from '../../support/call-log.ts';
import { pack, unpack } from '../../support/packing.ts';
import { AUDIENCE, type Audience } from '../batches/converter.ts';
import type { LoadParts } from '../batches/load-batch.ts';

// Redis holds only the ranges. All that has the site's text in it goes through the run's folder, on shared storage.

export interface QueueJob {
  runId: string;
  /** The run's folder, within `<out>/.etl`. */
  folder: string;
  kind: RecordKind | 'file';
  follows?: RecordKind | undefined;
  batch: Batch;
}

/** Who hears of a job's work, on the coordinator. */
export type Hearers = Audience &
  Pick<Tally, keyof Tally> &
  Pick<LoadParts['trail'], 'note'> & { postpone: LoadParts['postponed']['add'] };

export const HEARERS = [...AUDIENCE, 'written', 'unchanged', 'skipped', 'rejected', 'note', 'postpone'] as const;

export interface JobResult {
  size: number;
  journal: Journal<Hearers>;
  /** The records to take back. The coordinator does so, since it plans the removals. */
  withdrawn: string[];
}

export function nameOf({ kind, batch }: Pick<QueueJob, 'kind' | 'batch'>): string {
  return `${kind}-${batch.from}-${batch.to}`;
}

/** The files in a run's folder. */
export const SHARED = {
  brief: 'brief',
  filesOf: (job: Pick<QueueJob, 'kind' | 'batch'>): string => `${nameOf(job)}.list`,
  resultOf: (job: Pick<QueueJob, 'kind' | 'batch'>): string => `${nameOf(job)}.result`,
};

/** A reader finds the whole of it or nothing, even while a second worker writes the same. */
export function leave(path: string, value: unknown): void {
  const partial = `${path}.${randomUUID()}`;
  writeFileSync(partial, pack(value));
  renameSync(partial, path);
}

export function pickUp<Value>(path: string): Value {
  return unpack(readFileSync(path));
}
