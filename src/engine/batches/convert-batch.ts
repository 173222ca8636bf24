import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { MessagePort } from 'node:worker_threads';
import pLimit, { type LimitFunction } from 'p-limit';
import { allPipelines } from '../../../pipelines/all.ts';
import type { PipelineContext } from '../../../pipelines/context.ts';
import type { Config } from '../../config/config.ts';
import { type PlainSettings, withCodeOf } from '../../config/conversion-settings.ts';
import type { Connection } from '../../extract/reader/connection.ts';
import { Reader } from '../../extract/reader/reader.ts';
import { EntryStore } from '../../extract/site-index/entry-store.ts';
import { IndexDatabase } from '../../extract/site-index/index-database.ts';
import { mappingFor } from '../../load/mapping/mapping-for.ts';
import type { Install } from '../../model/install.ts';
import type { Mapping } from '../../model/mapping.ts';
import type { Site } from '../../model/site.ts';
import type { SourceTable } from '../../model/source-table.ts';
import { forReport } from '../../report/comparison-sample.ts';
import { type CallLog, recordingTo } from '../../support/call-log.ts';
import { post } from '../../support/packing.ts';
import { TakenPages } from '../old-site/taken-pages.ts';
import { pluginsOf } from '../plugins/plugin-list.ts';
import { startPlugins } from '../plugins/start-plugins.ts';
import { siteContextOf } from '../site.ts';
import { CONVERSION_EVENTS, type ConversionListener, type Converted, type Job } from './converter.ts';
import { prepareBatch } from './prepare-batch.ts';

/** What another thread or machine needs in order to convert as this run does. It holds no credentials. */
export interface ConversionSetup {
  site: Site;
  install: Install;
  sourceTables: SourceTable[];
  settings: PlainSettings;
  tables: Mapping['tables'];
  wantsFiles: boolean;
}

export interface ConversionContext {
  setup: ConversionSetup;
  siteContext: PipelineContext['siteContext'];
  mapping: Mapping;
  /** A thread converts one batch at a time, and reads the next meanwhile. The first can then be written sooner. */
  inTurn: LimitFunction;
}

/** Sets up beside a run that has built the index. */
export async function openConversionContext(
  setup: ConversionSetup,
  config: Config,
  indexPath: string,
  source: Connection,
): Promise<ConversionContext & { close(): void }> {
  const settings = withCodeOf(config, setup.settings);
  const db = new IndexDatabase(indexPath, 'finished');
  // The run itself has reported what these reads find.
  const reader = new Reader(source, setup.install, settings.encoding, () => {});
  const plugins = await startPlugins(pluginsOf(settings), setup.site, reader, () => {});
  const oldPages = TakenPages.open(dirname(indexPath));
  const siteContext = { ...siteContextOf(setup, new EntryStore(db).settled(), plugins, settings), oldPages };
  const close = (): void => {
    db.close();
    oldPages?.close();
  };
  return { setup, siteContext, mapping: mappingFor(settings, setup.tables), inTurn: pLimit(1), close };
}

/** A batch is converted and posted in parts, so that little is alive whenever garbage is collected. */
const RECORDS_A_PART = { post: 16, other: 100 };

/** Has no effect but what it posts, so it may run anywhere, at any time and twice. */
export async function convertBatch(
  { setup, siteContext, mapping, inTurn }: ConversionContext,
  source: Connection,
  { kind, batch }: Job,
  outbox: MessagePort,
): Promise<void> {
  const findings: CallLog<ConversionListener> = [];
  const listener = recordingTo<ConversionListener>(findings, CONVERSION_EVENTS);
  const pipelines = allPipelines({
    ...listener,
    reader: new Reader(source, setup.install, setup.settings.encoding, listener.warnOfSource),
    siteContext,
    wantFile: setup.wantsFiles ? listener.wantFile : () => {},
    onConverted: (conversion) => listener.onConverted(forReport(conversion)),
  });
  const stage = pipelines.flatMap(({ stages }) => stages).find((stage) => stage.kind === kind);
  const steps = (await stage?.steps(batch)) ?? [];
  const size = RECORDS_A_PART[kind === 'post' ? kind : 'other'];
  const postPart = async (): Promise<void> => {
    const records = await prepareBatch(kind, steps.splice(0, size), mapping);
    post(outbox, { records, findings: findings.splice(0) } satisfies Converted);
  };
  await inTurn(async () => {
    do {
      await postPart();
      // Meanwhile this thread has neither written, nor taken in rows for the next batches.
      await setImmediate();
    } while (steps.length > 0);
  });
}
