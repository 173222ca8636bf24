import { join } from 'node:path';
import { allPipelines } from '../../pipelines/all.ts';
import { NO_LISTENERS } from '../../pipelines/context.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import type { Settings } from '../config/settings.ts';
import { listAdministrators } from '../extract/reader/statistics.ts';
import { openOrigin } from '../load/files/open-origin.ts';
import { NO_FILES } from '../load/files/start-files.ts';
import { isWholeSource } from '../load/ledger/runs.ts';
import { defaultMapping } from '../load/mapping/default-mapping.ts';
import { mappingFor } from '../load/mapping/mapping-for.ts';
import { stylesheet, writeStylesheet } from '../load/stylesheet.ts';
import { locateTarget, type TargetDriver } from '../load/targets.ts';
import type { WantedFile } from '../model/files.ts';
import type { Logger } from '../model/logger.ts';
import { markdownSiteAt } from '../model/markdown.ts';
import type { Progress } from '../model/progress.ts';
import type { RunSummary } from '../model/summary.ts';
import { Acceptance } from '../report/acceptance.ts';
import { explainer } from '../report/explain.ts';
import { type Listener, logged } from '../report/logs/logged.ts';
import { type Logs, openLogs } from '../report/logs/open-logs.ts';
import { suspendVerification, targetKeyOf } from '../report/report-files.ts';
import { RunLog } from '../report/run-log.ts';
import { withCleanup } from '../support/cleanup.ts';
import { openWorkspace } from '../support/workspace.ts';
import { Postponed } from './batches/postponed.ts';
import { checkMapping } from './check-mapping.ts';
import { checkUnreadRules } from './check-unread-rules.ts';
import { storesOfRun } from './file-stores.ts';
import { carriesPasswords } from './new-site/carries-passwords.ts';
import { countNewSite } from './new-site/count-new-site.ts';
import { KeptPages } from './old-site/kept-pages.ts';
import { addressToAsk } from './old-site/old-pages.ts';
import { pluginsOf } from './plugins/plugin-list.ts';
import { Dispatcher } from './queue/dispatcher.ts';
import { refuseUnshareable } from './queue/manifest.ts';
import { filesOfRun } from './run-files.ts';
import { chosenPipelines, jobsOf, runPipelines } from './run-pipelines.ts';
import type { Session } from './session.ts';
import { indexSite, openSite } from './site.ts';
import { spreadBatches } from './spread.ts';
import { stoppable, untilStopped } from './stopping.ts';
import { threadsFor } from './threads/threads.ts';
import { unshownFilesOf } from './unshown-files.ts';

export interface RunEnvironment {
  progress: Progress;
  /** The user's own, in place of the log file. */
  logger?: Logger | undefined;
  /** Receives the log's lines for people. */
  terminal?: ((line: string) => void) | undefined;
  signal?: AbortSignal | undefined;
  /** `missing` relies on what earlier runs have learnt from the old site. */
  asksOldSite?: 'anew' | 'missing';
}

export function migrate(settings: Settings, environment: RunEnvironment): Promise<RunSummary> {
  return withCleanup(async (defer) => {
    const place = locateTarget(settings, settings.out);
    const workspace = defer(openWorkspace(settings.out, markdownSiteAt(settings.target)?.root));
    const logs = defer(openLogs(settings, environment));
    const plugins = pluginsOf(settings);
    const acceptance = new Acceptance(settings.accept, plugins.warnings);
    const log = defer(new RunLog(workspace.scratch, explainer(plugins.warnings), acceptance));
    const progress = stoppable(environment.progress, environment.signal);
    try {
      return await migrateSite(
        { settings, plugins, workspace, progress, defer, log: logged(log, logs) },
        { place, logs, report: log },
        environment,
      );
    } catch (error) {
      logs.failed(error);
      throw error;
    }
  });
}

async function migrateSite(
  session: Session & { log: Listener },
  { place, logs, report }: { place: TargetDriver; logs: Logs; report: RunLog },
  { progress: unstoppable, signal, asksOldSite: asks = 'anew' }: RunEnvironment,
): Promise<RunSummary> {
  const {
    settings,
    workspace: { scratch },
    progress,
    log: { warn, tallyOf },
    defer,
  } = session;
  const { runId, dryRun, out, addresses, queue, files: options } = settings;
  const started = Date.now();
  const logger = logs.channel('run');

  if (queue) refuseUnshareable(settings, place);
  const dispatcher = queue ? defer(await Dispatcher.open(queue, { runId, folder: scratch, logger })) : undefined;
  const stores = await storesOfRun(session);
  const opened = await openSite(session);
  const { reader, site } = opened;
  const unread = await checkUnreadRules(session, opened, !dryRun);
  const threads = await threadsFor(session, reader);
  logger.info({ site: site.home, target: place.label, dry_run: dryRun }, 'the run has started');
  const origin = options && defer(await openOrigin({ ...opened, options, aliases: addresses.aliases, dryRun, warn }));
  const hasOldSite = addressToAsk(session, reader) !== undefined || KeptPages.existIn(out);
  const run = { id: runId, site: site.home, sourceKind: reader.sourceKind, hasOldSite };
  const { target, database, tables } = await place.open({
    run,
    source: { identity: reader.identity, postsTable: `${reader.install.prefix}posts` },
    scratch,
    warn,
    logger: logs.channel('target'),
  });
  defer(target);
  const mapping = mappingFor(settings, tables);
  const fileEnds = origin && stores && !settings.overwriteEdits ? { origin, store: stores.public } : undefined;
  const siteContext = await indexSite(reader, site, session, target, { asks, keeps: !dryRun, unread }, fileEnds);
  const administrators = await listAdministrators(reader);
  const pipelines = allPipelines({ reader, siteContext, ...NO_LISTENERS });
  const jobs = jobsOf(pipelines, settings);
  const parts = { jobs, reader, siteContext, mapping, tables, database, threads, dispatcher };
  const whenTargetIsReady = spreadBatches(session, parts);

  if (database && mapping !== defaultMapping)
    await checkMapping(
      chosenPipelines(pipelines, settings),
      mapping,
      database,
      `${place.label} (${settings.targetFrom})`,
      warn,
    );
  const hasPasswords = mapping.user === defaultMapping.user || (await carriesPasswords(pipelines, mapping));
  const targetKey = targetKeyOf(place.label);
  const verificationAfter = dryRun ? undefined : suspendVerification(out, targetKey);
  await target.prepare({ usesOldSite: siteContext.oldPages?.hasEffect ?? false });
  writeStylesheet(site.appearance.presets, out, dryRun ? undefined : settings.styles.copy, warn);

  const isSourceComplete = isWholeSource(reader.sourceKind) && !settings.allowTruncated;
  const unshown = await unshownFilesOf(settings, { reader, siteContext }, mapping);
  const files = defer(
    options && origin && stores
      ? await filesOfRun(session, { site, options, target, origin, stores, unshown, dispatcher, isSourceComplete })
      : NO_FILES,
  );
  const listener = {
    warn,
    warnOfSource: reader.warn,
    // A Markdown site has no logins.
    countHash: database ? report.countHash : () => {},
    onConverted: report.converted,
    wantFile(wanted: WantedFile) {
      unshown?.note(wanted);
      files.want(wanted);
    },
  };
  const runBatches = await whenTargetIsReady(listener);
  const postponed = defer(new Postponed(join(scratch, 'postponed.sqlite')));
  await runPipelines(pipelines, settings, {
    mapping,
    runBatches,
    isSourceComplete,
    target,
    postponed,
    progress,
    warn,
    tallyOf,
    trail: logs.trail,
    loggerOf: logs.channel,
  });
  // They hold a third of the memory, and the files may take hours yet.
  await threads?.close();
  await untilStopped(files.finish(unstoppable), signal);
  const isWholeRun = !settings.only && !settings.slice;
  await target.finish({
    fileColumns: mapping.files,
    isWholeRun,
    stylesheet: stylesheet(site.appearance.presets),
    unshownMedia: unshown?.mediaIds(),
  });
  const { index } = siteContext;
  const { labels } = session.plugins;
  const newSite = await countNewSite(pipelines, {
    index,
    target,
    mapping,
    settings,
    labels,
    hasPasswords,
    found: report.result(),
  });

  const summary: RunSummary = {
    run_id: runId,
    dry_run: dryRun,
    site: {
      url: site.home,
      name: plainText(site.name),
      table_prefix: reader.isExport ? null : reader.install.prefix,
      time_zone: site.timeZone,
    },
    target: place.label,
    target_from: settings.targetFrom,
    out,
    seconds: Math.round((Date.now() - started) / 100) / 10,
    administrators,
    ...report.publish(out),
    ...report.acceptResult(isWholeRun),
    new_site: newSite,
  };
  report.writeReport(summary, { index, targetKey, verification: verificationAfter?.(summary) });
  logger.info({ pipelines: summary.pipelines, files: summary.files }, 'the run has ended');
  return summary;
}
