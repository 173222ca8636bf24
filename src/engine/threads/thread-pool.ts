import type { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { Connection } from '../../extract/reader/connection.ts';
import { databaseKindOf } from '../../support/connections/pin.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import { pack } from '../../support/packing.ts';
import type { Convert, Job } from '../batches/converter.ts';
import { serveSource } from './source-proxy.ts';

/** While one batch is converted, the rows of the next are on their way. */
const BATCHES_A_THREAD = 2;
/** Half of the main thread's. With less, a part of a batch outlives two collections and is moved to the old generation. */
const YOUNG_MEGABYTES = 24;

/** What each thread is told of the source. */
export type SourceFacts = Omit<Connection, 'db' | 'close'> & { dialect: 'mysql' | 'sqlite' };

export interface Task {
  /** Packed. */
  setup: Uint8Array;
  source: SourceFacts;
  port: MessagePort;
  job: Job;
  outbox: MessagePort;
}

export interface Threads<Setup> {
  /** Each converts one batch at a time. */
  lanes(setup: Setup): Convert[];
  close(): Promise<void>;
}

/** Starts the threads at once, so that they load their code and the config while the index is built. */
export function startThreads<Setup>(
  entry: string,
  data: object,
  count: number,
  connection: Connection,
): Threads<Setup> {
  const { db, close: _, ...facts } = connection;
  const source: SourceFacts = { ...facts, dialect: databaseKindOf(db) === 'mysql' ? 'mysql' : 'sqlite' };
  const pool = new Piscina({
    filename: entry,
    workerData: data,
    minThreads: count,
    maxThreads: count,
    concurrentTasksPerWorker: BATCHES_A_THREAD,
    atomics: 'disabled',
    recordTiming: false,
    // About the main thread's stack, so that content is too deep for both or for neither.
    resourceLimits: { stackSizeMb: 1.15, maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
  });
  // The batches of a thread that dies are rejected, which is where the run reports it.
  pool.on('error', () => {});

  const running = new Set<Job>();
  const inThread = (setup: Uint8Array, job: Job, outbox: MessagePort): Promise<void> => {
    const { port, failed, close } = serveSource(connection);
    const task: Task = { setup, source, port, job, outbox };
    running.add(job);
    const converted = pool.run(task, { transferList: [port, outbox] }).catch((error) => {
      // A thread that dies takes all its batches along, and any of them may be the cause.
      const suspects = [...running].map(({ kind, batch }) => `the ${kind} records from ${batch.from} to ${batch.to}`);
      throw new EtlError(
        `A thread failed on ${suspects.join(' or ')} (${messageOf(error)}): run again with --workers 0.`,
      );
    });
    return Promise.race([converted, failed]).finally(() => {
      running.delete(job);
      close();
    });
  };
  return {
    close: () => pool.destroy(),
    lanes(setup) {
      const lane = inThread.bind(null, pack(setup));
      return Array.from({ length: count * BATCHES_A_THREAD }, () => lane);
    },
  };
}
