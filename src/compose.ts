import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allPipelines } from '../pipelines/all.ts';
import type { PipelineContext } from '../pipelines/context.ts';
import { takeInventory } from '../pipelines/inventory.ts';
import { loadAcf } from '../pipelines/plugins/acf.ts';
import { loadBuilders } from '../pipelines/plugins/builders.ts';
import { loadSeo } from '../pipelines/plugins/seo.ts';
import { survey } from '../pipelines/survey/survey.ts';
import { collectRedirects } from '../redirects/collect.ts';
import { indexTable } from '../redirects/index-table.ts';
import { Permalinks } from '../redirects/old-site/permalinks.ts';
import { Templates } from '../redirects/old-site/templates.ts';
import { Resolver } from '../redirects/resolver.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { OldSite } from '../transforms/links/old-site.ts';
import type { Settings } from './config/settings.ts';
import { openOrigin } from './files/open-origin.ts';
import { NO_FILES, startFiles } from './files/start-files.ts';
import { defaultMapping } from './mapping/default-mapping.ts';
import { laravelMapping } from './mapping/laravel-mapping.ts';
import { addressKey } from './model/address.ts';
import type { Inventory } from './model/inventory.ts';
import { type Logger, SILENT } from './model/logger.ts';
import type { Mapping } from './model/mapping.ts';
import type { Progress } from './model/progress.ts';
import type { Site } from './model/site.ts';
import type { RunSummary } from './model/summary.ts';
import type { Workspace } from './model/workspace.ts';
import { chooseInstall } from './reader/installs.ts';
import { readSite } from './reader/read-site.ts';
import { Reader } from './reader/reader.ts';
import { htmlReport } from './report/html-report.ts';
import { RunLog } from './report/run-log.ts';
import { checkMapping } from './runner/check-mapping.ts';
import { type Defer, withCleanup } from './runner/cleanup.ts';
import { Postponed } from './runner/postponed.ts';
import { chosenPipelines, runPipelines } from './runner/run-pipelines.ts';
import { stoppable, untilStopped } from './runner/stopping.ts';
import { openWorkspace } from './runner/workspace.ts';
import { buildIndex } from './site-index/build-index.ts';
import { IndexDatabase } from './site-index/index-database.ts';
import { openSource } from './sources/open-source.ts';
import { openTarget } from './target/open-target.ts';
import { placeOfTarget } from './target/place.ts';

// The one file that knows pipelines/, transforms/ and redirects/, and hands each part what it needs.

export { checkUrls } from '../redirects/check/check-urls.ts';
export { siteProbe, tableProbe } from '../redirects/check/probes.ts';
export { exportRedirects } from '../redirects/export/export-redirects.ts';
export { StoredTable } from '../redirects/stored-table.ts';
export { Resolver };

export interface Surroundings {
  progress: Progress;
  logger?: Logger | undefined;
  signal?: AbortSignal | undefined;
}

/** What every step of one run is given. */
interface Session {
  settings: Settings;
  workspace: Workspace;
  progress: Progress;
  log: RunLog;
  defer: Defer;
}

export function migrate(settings: Settings, surroundings: Surroundings): Promise<RunSummary> {
  const { dryRun, out, addresses } = settings;
  const { logger = SILENT, signal } = surroundings;
  const started = Date.now();
  const id = randomUUID();

  return withCleanup(async (defer) => {
    const place = placeOfTarget(settings.target);
    const progress = stoppable(surroundings.progress, signal);
    const workspace = defer(openWorkspace(out));
    const { scratch } = workspace;
    const log = defer(new RunLog(scratch, logger));
    const { warn, countHash } = log;
    const session = { settings, workspace, progress, log, defer };

    const { reader, site } = await openSite(session);
    logger.info({ run_id: id, site: site.home, target: place.label, dry_run: dryRun }, 'the run has started');
    const options = settings.files;
    const origin = options && defer(await openOrigin({ options, site, aliases: addresses.aliases, dryRun, warn }));
    const run = { id, site: site.home };
    const { target, tables } = await openTarget({
      place,
      options: settings,
      run,
      sourceIdentity: reader.identity,
      scratch,
      warn,
      logger,
    });
    defer(target);
    const mapping: Mapping = settings.mapping ?? (tables === 'laravel' ? laravelMapping : defaultMapping);
    const siteContext = await understandSite(reader, site, session);

    if (mapping !== defaultMapping) {
      const trial = allPipelines({ reader, siteContext, warn() {}, countHash() {}, wantFile() {} });
      await checkMapping(chosenPipelines(trial, settings), mapping, target);
    }
    await target.prepare();

    const parts = { scratch, dryRun, target, warn };
    const files = origin ? defer(startFiles({ ...parts, options, origin, tally: log.tallyOf('files') })) : NO_FILES;
    const pipelines = allPipelines({ reader, siteContext, warn, countHash, wantFile: files.want });
    const postponed = defer(new Postponed(join(scratch, 'postponed.sqlite')));
    await runPipelines(pipelines, settings, {
      mapping,
      target,
      postponed,
      progress,
      warn,
      tallyOf: (name) => log.tallyOf(name),
    });
    await untilStopped(files.finish(surroundings.progress), signal);
    await target.finish({ fileColumns: mapping.files, isWholeRun: !settings.only && !settings.slice });

    const summary: RunSummary = {
      run_id: id,
      dry_run: dryRun,
      site: {
        url: site.home,
        name: plainText(site.name),
        table_prefix: reader.isExport ? null : reader.install.prefix,
        time_zone: site.timeZone,
      },
      target: place.label,
      out,
      seconds: Math.round((Date.now() - started) / 100) / 10,
      ...log.publish(out),
    };
    writeFileSync(join(out, 'report.html'), htmlReport(summary));
    logger.info({ run_id: id, pipelines: summary.pipelines, files: summary.files }, 'the run has ended');
    return summary;
  });
}

/** Reads the source, and touches neither the target nor any file of the site. */
export function inventoryOf(settings: Settings, progress: Progress): Promise<Inventory> {
  return withCleanup(async (defer) => {
    const workspace = defer(openWorkspace(settings.out));
    const session = { settings, workspace, progress, log: defer(new RunLog(workspace.scratch, SILENT)), defer };
    const { reader, site } = await openSite(session);
    return takeInventory({ reader, siteContext: await understandSite(reader, site, session) });
  });
}

async function openSite(session: Session): Promise<{ reader: Reader; site: Site }> {
  const { settings, workspace, progress, log, defer } = session;
  const source = defer(await openSource(settings, workspace, progress, log.warn));
  // An export is always of one site, and has no prefix.
  const reader = new Reader(
    source,
    await chooseInstall(source, source.isExport ? {} : settings),
    settings.encoding,
    log.warn,
  );
  if (source.isExport) log.warn({ cause: 'export-limits' });
  return { reader, site: await readSite(reader, settings.siteUrl) };
}

/** Builds the index with its redirects, and gathers all else that transforms may know. */
async function understandSite(reader: Reader, site: Site, session: Session): Promise<PipelineContext['siteContext']> {
  const { settings, workspace, progress, log, defer } = session;
  const { addresses, types, content } = settings;
  const { warn } = log;
  const task = progress.start('indexing', null);
  const oldSite = new OldSite(site, addresses.aliases);
  const templates = new Templates(site);
  const hadPages = templates.hadPages.bind(templates);

  const index = await buildIndex(defer(new IndexDatabase(join(workspace.scratch, 'index.sqlite'))), {
    site,
    addresses,
    warn,
    renameTerm: settings.mapping?.renameTerm,
    survey: (index) => survey({ reader, site, oldSite, index, types, addresses, hadPages, warn }),
    permalinkOf: (entry, index) => new Permalinks(site, templates, index).of(entry),
  });
  const permalinks = new Permalinks(site, templates, index);
  const onOldSite = (url: string): string | undefined => oldSite.locate(url)?.address;
  await collectRedirects({ reader, site, index, addresses, options: settings.redirects, permalinks, onOldSite, warn });
  task.finish();

  // Links in content follow the same redirects as visitors, so the two cannot disagree.
  const resolver = new Resolver(indexTable(index));
  const follow = (address: string, host?: string): string | undefined => resolver.follow(address, host);
  const hasRule = (path: string): boolean => Boolean(index.redirects.exact(addressKey(path))?.origin);
  const plugins = {
    seo: await loadSeo(reader, site),
    acf: await loadAcf(reader, settings.acf, warn),
    builders: await loadBuilders(reader),
  };
  return { ...plugins, site, index, oldSite, addresses, content, follow, hasRule };
}
