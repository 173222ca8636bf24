import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { allPipelines } from '../pipelines/all.ts';
import type { PipelineContext } from '../pipelines/context.ts';
import { survey } from '../pipelines/survey/survey.ts';
import { collectRedirects } from '../redirects/collect.ts';
import { indexTable } from '../redirects/index-table.ts';
import { Permalinks } from '../redirects/old-site/permalinks.ts';
import { Templates } from '../redirects/old-site/templates.ts';
import { Resolver } from '../redirects/resolver.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { OldSite } from '../transforms/links/old-site.ts';
import { ROBOTS_OPTIONS, Robots } from '../transforms/robots.ts';
import type { Settings } from './config/settings.ts';
import { openOrigin } from './files/open-origin.ts';
import { NO_FILES, startFiles } from './files/start-files.ts';
import { defaultMapping } from './mapping/default-mapping.ts';
import { addressKey } from './model/address.ts';
import type { Progress } from './model/progress.ts';
import type { Site } from './model/site.ts';
import type { RunSummary } from './model/summary.ts';
import type { Workspace } from './model/workspace.ts';
import { chooseInstall } from './reader/installs.ts';
import { readSite } from './reader/read-site.ts';
import { Reader } from './reader/reader.ts';
import { htmlReport } from './report/html-report.ts';
import { RunLog } from './report/run-log.ts';
import { type Defer, withCleanup } from './runner/cleanup.ts';
import { runPipelines } from './runner/run-pipelines.ts';
import { openWorkspace } from './runner/workspace.ts';
import { buildIndex } from './site-index/build-index.ts';
import { IndexDatabase } from './site-index/index-database.ts';
import { openSource } from './sources/open-source.ts';
import { checkTarget, openTarget } from './target/open-target.ts';

// The one file that knows pipelines/, transforms/ and redirects/, and hands each part what it needs.

export { checkUrls } from '../redirects/check/check-urls.ts';
export { siteProbe, tableProbe } from '../redirects/check/probes.ts';
export { exportRedirects } from '../redirects/export/export-redirects.ts';
export { StoredTable } from '../redirects/stored-table.ts';
export { Resolver };

/** What every step of one run is given. */
interface Session {
  settings: Settings;
  workspace: Workspace;
  progress: Progress;
  log: RunLog;
  defer: Defer;
}

/** Without content, posts get only their addresses and dates. */
export function migrate(settings: Settings, progress: Progress, { withContent = true } = {}): Promise<RunSummary> {
  const { dryRun, out, addresses } = settings;
  const started = Date.now();
  const id = randomUUID();

  return withCleanup(async (defer) => {
    checkTarget(settings.target);
    const workspace = defer(openWorkspace(out));
    const log = defer(new RunLog(workspace.scratch));
    const { warn, countHash } = log;
    const session = { settings, workspace, progress, log, defer };

    const { reader, site } = await openSite(session);
    const options = settings.files;
    const origin = options && defer(await openOrigin({ options, site, aliases: addresses.aliases, dryRun, warn }));
    const target = defer(await openTarget(settings.target, { id, site: site.home }, dryRun));
    const siteContext = await understandSite(reader, site, session);

    const parts = { out, scratch: workspace.scratch, dryRun, target, warn };
    const files = origin ? defer(startFiles({ ...parts, options, origin, tally: log.tallyOf('files') })) : NO_FILES;
    const pipelines = allPipelines({ reader, siteContext, withContent, warn, countHash, wantFile: files.want });
    await runPipelines(pipelines, settings, {
      mapping: defaultMapping,
      target,
      progress,
      tallyOf: (name) => log.tallyOf(name),
    });
    await files.finish(progress);
    await target.finish(defaultMapping.files);

    const summary: RunSummary = {
      run_id: id,
      dry_run: dryRun,
      site: {
        url: site.home,
        name: plainText(site.name),
        table_prefix: reader.isExport ? null : reader.install.prefix,
        time_zone: site.timeZone,
      },
      target: settings.target,
      out,
      seconds: Math.round((Date.now() - started) / 100) / 10,
      ...log.publish(out),
    };
    writeFileSync(join(out, 'report.html'), htmlReport(summary));
    return summary;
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
    survey: (index) => survey({ reader, site, oldSite, index, types, addresses, hadPages, warn }),
    permalinkOf: (entry, index) => new Permalinks(site, templates, index).of(entry),
  });
  const permalinks = new Permalinks(site, templates, index);
  const onOldSite = (url: string): string | undefined => oldSite.locate(url)?.address;
  await collectRedirects({ reader, site, index, addresses, options: settings.redirects, permalinks, onOldSite, warn });
  task.finish();

  // Links in content follow the same redirects as visitors, so the two cannot disagree.
  const resolver = new Resolver(indexTable(index));
  const robots = new Robots(await reader.options(ROBOTS_OPTIONS), site.activePlugins);
  const follow = (address: string): string | undefined => resolver.follow(address);
  const hasRule = (path: string): boolean => Boolean(index.redirects.exact(addressKey(path))?.origin);
  return { site, index, oldSite, robots, addresses, content, follow, hasRule };
}
