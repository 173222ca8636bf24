import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Config } from '../../config/config.ts';
import { codeIn } from '../../config/conversion-settings.ts';
import type { Settings } from '../../config/settings.ts';
import { VERSION } from '../../config/version.ts';
import { Reader } from '../../extract/reader/reader.ts';
import { openMysql } from '../../extract/sources/open-database.ts';
import { joinTarget } from '../../load/database/join-target.ts';
import { placeOfTarget } from '../../load/database/place.ts';
import { openStores } from '../../load/files/stores/open-stores.ts';
import { locateTarget } from '../../load/targets.ts';
import type { FileRequest } from '../../model/files.ts';
import type { Logger } from '../../model/logger.ts';
import type { Warn } from '../../model/notices.ts';
import type { Kind } from '../../model/source-table.ts';
import type { Target } from '../../model/target.ts';
import { workerLogs } from '../../report/logs/worker-logs.ts';
import { recordingTo } from '../../support/call-log.ts';
import { Cleanup, withCleanup } from '../../support/cleanup.ts';
import { EtlError } from '../../support/errors.ts';
import { cacheIn, temporaryFolder } from '../../support/workspace.ts';
import { convertBatch, openConversionContext } from '../batches/convert-batch.ts';
import { type Convert, startConverting } from '../batches/converter.ts';
import type { LoadParts } from '../batches/load-batch.ts';
import { inThisProcess } from '../batches/run-batches.ts';
import { indexPathIn } from '../site.ts';
import { JOB_EVENTS, type JobListener, type JobResult, type QueueJob, readShared, SHARED } from './jobs.ts';
import { bucketsOf, type Manifest, refuseUnshareable, storedHome } from './manifest.ts';
import { type RunSession, serve } from './serve.ts';
import { type Copier, openCopier } from './worker-files.ts';

export async function startWorker(
  url: string,
  stallSeconds: number,
  settings: Settings,
  config: Config,
): ReturnType<typeof serve> {
  refuseUnshareable(settings, locateTarget(settings));
  const { files } = settings;
  // A wrong key stops the worker here, before it has taken a job.
  if (files) await withCleanup((defer) => openStores(files, 'write', defer));
  return serve({
    url,
    stallSeconds,
    cache: cacheIn(settings.out),
    loggerWith: workerLogs(settings),
    join: (folder, logger) => joinRun(folder, settings, config, logger),
  });
}

async function joinRun(folder: string, settings: Settings, config: Config, logger: Logger): Promise<RunSession> {
  const manifest = readShared<Manifest>(join(folder, SHARED.manifest));
  const { setup, run, options } = manifest;
  refuseMismatch(manifest, settings);
  const { defer, close } = new Cleanup();
  let listener: JobListener | undefined;
  try {
    const source = defer(await openMysql(settings.source[0] ?? '', () => {}));
    if ((await storedHome(new Reader(source, setup.install, setup.settings.encoding, () => {}))) !== manifest.home)
      throw new EtlError(`The ${source.label} is not the run's source: give the worker the same --source.`);
    const place = placeOfTarget(settings.target);
    const scratch = defer(temporaryFolder(tmpdir())).path;
    const warn: Warn = (notice) => listener?.warn(notice);
    const target = defer(await joinTarget({ place, run, options, scratch, logger, warn }));
    let copier: Copier | undefined;
    const context = defer(await openConversionContext(setup, config, indexPathIn(folder), source));
    const convert: Convert = (job, outbox) => convertBatch(context, source, job, outbox);

    const work = async (job: QueueJob): Promise<JobResult> => {
      const { kind, batch, follows } = job;
      const result: JobResult = { size: 0, calls: [], withdrawn: [] };
      listener = recordingTo<JobListener>(result.calls, JOB_EVENTS);
      if (kind === 'file') {
        const files = readShared<FileRequest[]>(join(folder, SHARED.filesOf(job)));
        copier ??= defer(await openCopier({ folder, manifest, settings, target, warn }));
        await copier.copy(files, listener);
        return { ...result, size: files.length };
      }
      const parts = { ...reportingTo(listener, target, result), overwriteEdits: options.overwriteEdits };
      const runBatches = inThisProcess((job) => startConverting(convert, job), listener);
      for await (const [, size] of runBatches({ kind, follows }, [batch], parts)) result.size += size;
      return result;
    };
    return { work, close };
  } catch (error) {
    await close();
    throw error;
  }
}

function refuseMismatch({ version, setup, buckets }: Manifest, settings: Settings): void {
  if (version !== VERSION)
    throw new EtlError(`The run has wp-etl ${version}, and the worker ${VERSION}: install the same on both.`);
  const [theirs, ours] = [setup.settings.code, codeIn(settings)].map((names) => names.join(', ') || 'no functions');
  if (theirs !== ours)
    throw new EtlError(`The run's config has ${theirs}, and the worker's ${ours}: give both the same --config.`);
  const own = bucketsOf(settings);
  if (buckets && own && buckets !== own)
    throw new EtlError(`The run puts files into ${buckets}, and the worker into ${own}: give both the same --config.`);
}

function reportingTo(listener: JobListener, target: Target, result: JobResult): Omit<LoadParts, 'overwriteEdits'> {
  return {
    tally: listener,
    trail: listener,
    warn: listener.warn,
    postponed: { add: listener.postpone },
    target: {
      history: target.history.bind(target),
      edits: target.edits.bind(target),
      unpublishRejected: target.unpublishRejected.bind(target),
      withdraw: async (_: Kind, sourceIds: string[]) => void result.withdrawn.push(...sourceIds),
      // A record may have been refused only because another worker wrote at the same time. The coordinator tries it alone.
      write: async (kind, changes) =>
        (await target.write(kind, changes)).map((outcome) =>
          outcome.status === 'rejected' ? { ...outcome, status: 'postponed' } : outcome,
        ),
    },
  };
}
