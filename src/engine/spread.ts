import pLimit from 'p-limit';
import { withoutCode } from '../config/conversion-settings.ts';
import type { Reader } from '../extract/reader/reader.ts';
import type { Mapping } from '../model/mapping.ts';
import type { TableTarget } from '../model/target.ts';
import { type ConversionSetup, convertBatch } from './batches/convert-batch.ts';
import { type ConversionListener, type Convert, type Job, startConverting } from './batches/converter.ts';
import { inThisProcess, type RunBatches } from './batches/run-batches.ts';
import { Schedule } from './batches/schedule.ts';
import type { Dispatcher } from './queue/dispatcher.ts';
import { writeManifest } from './queue/manifest.ts';
import { onWorkers } from './queue/queued-batches.ts';
import type { Session } from './session.ts';
import { type IndexedSite, indexPathIn } from './site.ts';
import type { Threads } from './threads/thread-pool.ts';
import type { ThreadSetup } from './threads/threads.ts';

interface Parts {
  /** All that the run will ask for, in that order. */
  jobs: Iterable<Job>;
  reader: Reader;
  siteContext: IndexedSite;
  mapping: Mapping;
  tables: Mapping['tables'];
  database: TableTarget | undefined;
  threads: Threads<ThreadSetup> | undefined;
  dispatcher: Dispatcher | undefined;
}

/**
 * Spreads a run's batches over what it has: its own thread, other threads, or workers on other machines. Threads begin to
 * convert at once. The function that it returns is to be called when the target is ready.
 */
export function spreadBatches(
  { settings, workspace, defer }: Session,
  parts: Parts,
): (listener: ConversionListener) => Promise<RunBatches> {
  const { jobs, reader, siteContext, mapping, tables, database: target, threads, dispatcher } = parts;
  const setup: ConversionSetup = {
    site: siteContext.site,
    install: reader.install,
    sourceTables: siteContext.sourceTables,
    settings: withoutCode(settings),
    tables,
    wantsFiles: settings.files !== null || settings.markdown !== undefined,
  };
  const indexPath = indexPathIn(workspace.scratch);
  const context = { setup, siteContext, mapping, inTurn: pLimit(1) };
  const own: Convert = (job, outbox) => convertBatch(context, reader.source, job, outbox);
  if (dispatcher && target) {
    return async (listener) => {
      await writeManifest(workspace.scratch, { settings, reader, target, setup });
      return onWorkers(
        dispatcher,
        target,
        listener,
        inThisProcess((job) => startConverting(own, job), listener),
      );
    };
  }

  const lanes = threads?.lanes({ setup, indexPath });
  // Without threads, the next batch is still converted while this one waits for a server.
  const schedule = defer(lanes ? new Schedule(jobs, lanes, own) : new Schedule(jobs, [own]));
  return async (listener) => inThisProcess(() => schedule.next(), listener);
}
