import { withoutCode } from '../config/conversion-settings.ts';
import type { Reader } from '../extract/reader/reader.ts';
import type { Mapping } from '../model/mapping.ts';
import type { TableTarget } from '../model/target.ts';
import { batchCacheFolder, batchCacheIn } from './batches/cache.ts';
import { cacheKeyOf } from './batches/cache-key.ts';
import { type ConversionSetup, convertBatch } from './batches/convert-batch.ts';
import type { ConversionListener, Converter } from './batches/converter.ts';
import { inThisProcess, type RunBatches } from './batches/run-batches.ts';
import type { TakenPages } from './old-site/taken-pages.ts';
import type { Dispatcher } from './queue/dispatcher.ts';
import { writeManifest } from './queue/manifest.ts';
import { onWorkers } from './queue/queued-batches.ts';
import { type IndexedSite, indexPathIn, type Session } from './site.ts';
import type { Threads } from './threads/thread-pool.ts';
import type { ThreadSetup } from './threads/threads.ts';

interface Parts {
  reader: Reader;
  siteContext: IndexedSite & { oldPages: TakenPages | undefined };
  mapping: Mapping;
  tables: Mapping['tables'];
  database: TableTarget | undefined;
  listener: ConversionListener;
  threads: Threads<ThreadSetup> | undefined;
  dispatcher: Dispatcher | undefined;
}

/** Spreads a run's batches over what it has: its own thread, other threads, or workers on other machines. */
export async function spreadBatches({ settings, workspace }: Session, parts: Parts): Promise<RunBatches> {
  const { reader, siteContext, mapping, tables, database: target, listener, threads, dispatcher } = parts;
  const setup: ConversionSetup = {
    site: siteContext.site,
    install: reader.install,
    sourceTables: siteContext.sourceTables,
    settings: withoutCode(settings),
    tables,
    wantsFiles: settings.files !== null,
  };
  const indexPath = indexPathIn(workspace.scratch);
  const cacheKey = await cacheKeyOf(setup, indexPath, [
    siteContext.plugins.digest,
    reader.source.latin1Tables,
    siteContext.oldPages?.digest,
  ]);
  const batchCache = cacheKey && batchCacheFolder(workspace.cache, cacheKey);

  const convert: Converter['convert'] = (job, unless) =>
    convertBatch({ setup, siteContext, mapping }, reader.source, job, unless);
  const configFile = setup.settings.code.length > 0 ? settings.configFile : undefined;
  const converter = threads?.converter({ setup, indexPath, configFile }, convert) ?? { ahead: 1, convert };
  const here = inThisProcess(converter, batchCacheIn(batchCache), listener);
  if (!dispatcher || !target) return here;

  await writeManifest(workspace.scratch, { settings, reader, target, setup, batchCache });
  return onWorkers(dispatcher, target, listener, here);
}
