import { availableParallelism } from 'node:os';
import { codeIn } from '../../config/conversion-settings.ts';
import type { Settings } from '../../config/settings.ts';
import type { Reader } from '../../extract/reader/reader.ts';
import { hasAtLeast } from '../../extract/reader/statistics.ts';
import { EtlError } from '../../support/errors.ts';
import { packagePath } from '../../support/package-path.ts';
import type { ConversionSetup } from '../batches/convert-batch.ts';
import type { Session } from '../session.ts';
import type { Threads } from './thread-pool.ts';

export interface ThreadSetup {
  setup: ConversionSetup;
  indexPath: string;
}

/** What a thread is told when it starts. */
export interface ThreadData {
  /** Where the user's functions are, if there are any. */
  configFile: string | undefined;
}

/** With fewer records, the threads take longer to start than they save. */
const LEAST_RECORDS = 2000;
/** With more, they wait for the one thread that writes. */
const MOST_THREADS = 3;

/** Nothing, where the run converts in its own thread. */
export async function threadsFor(
  { settings, defer }: Session,
  reader: Reader,
): Promise<Threads<ThreadSetup> | undefined> {
  const count = await threadCount(settings, reader);
  if (count === 0) return undefined;
  const { startThreads } = await import('./thread-pool.ts');
  const data: ThreadData = { configFile: codeIn(settings).length > 0 ? settings.configFile : undefined };
  return defer(startThreads(packagePath('dist/src/engine/threads/thread.js'), data, count, reader.source));
}

async function threadCount(settings: Settings, reader: Reader): Promise<number> {
  const { workers, configFile, slice, queue } = settings;
  const hasCode = codeIn(settings).length > 0;
  if (hasCode && !configFile && workers)
    throw new EtlError(
      'Functions in a config object cannot go to other threads: leave out workers, or use etl run with a config file.',
    );
  if (workers !== undefined) return workers;
  const cores = availableParallelism();
  // Each thread has its own copy of a function's state, so one that counts would give other results.
  if (hasCode || queue || cores === 1 || (slice && slice.limit < LEAST_RECORDS)) return 0;
  return (await hasAtLeast(reader.tables, LEAST_RECORDS)) ? Math.min(cores - 1, MOST_THREADS) : 0;
}
