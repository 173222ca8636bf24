import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Conversion } from '../../model/conversion.ts';
import type { WantFile } from '../../model/files.ts';
import type { Warn } from '../../model/notices.ts';
import type { HashKind } from '../../model/password-hash.ts';
import type { Batch } from '../../model/site-index.ts';
import type { Kind } from '../../model/source-table.ts';
import type { CallLog } from '../../support/call-log.ts';
import { collect } from '../../support/packing.ts';
import type { Prepared } from './prepare-batch.ts';

export interface Job {
  kind: Kind;
  batch: Batch;
}

/** Is told what converting finds. */
export type ConversionListener = {
  warn: Warn;
  /** For a fault in a stored value, which the survey may have met already. */
  warnOfSource: Warn;
  wantFile: WantFile;
  countHash(kind: HashKind): void;
  onConverted(conversion: Conversion): void;
};

export const CONVERSION_EVENTS = ['warn', 'warnOfSource', 'wantFile', 'countHash', 'onConverted'] as const;

export interface Converted {
  records: Prepared[];
  findings: CallLog<ConversionListener>;
}

/** Reads, builds and maps a batch, in this thread or in another. It posts the result to `outbox`, in one or more parts. */
export type Convert = (job: Job, outbox: MessagePort) => Promise<void>;

/** Fetches a batch's result, which until then stays out of the heap. */
export type Fetch = () => Converted[];

export async function startConverting(convert: Convert, job: Job): Promise<Fetch> {
  const { port1: inbox, port2: outbox } = new MessageChannel();
  await convert(job, outbox);
  return () => collect(inbox);
}
