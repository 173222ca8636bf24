import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { allPipelines } from '../../pipelines/all.ts';
import { UNHEARD } from '../../pipelines/context.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import type { Settings } from '../config/settings.ts';
import { openOrigin } from '../files/open-origin.ts';
import { NO_FILES, startFiles } from '../files/start-files.ts';
import { defaultMapping } from '../mapping/default-mapping.ts';
import { laravelMapping } from '../mapping/laravel-mapping.ts';
import { type Logger, SILENT } from '../model/logger.ts';
import type { Mapping } from '../model/mapping.ts';
import type { Progress } from '../model/progress.ts';
import type { RunSummary } from '../model/summary.ts';
import { RunLog } from '../report/run-log.ts';
import { checkMapping } from '../runner/check-mapping.ts';
import { withCleanup } from '../runner/cleanup.ts';
import { Postponed } from '../runner/postponed.ts';
import { chosenPipelines, runPipelines } from '../runner/run-pipelines.ts';
import { stoppable, untilStopped } from '../runner/stopping.ts';
import { openWorkspace } from '../runner/workspace.ts';
import { openTarget } from '../target/open-target.ts';
import { placeOfTarget } from '../target/place.ts';

import { openSite, understandSite } from './site.ts';

export interface Surroundings {
  progress: Progress;
  logger?: Logger | undefined;
  signal?: AbortSignal | undefined;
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
    const log = defer(new RunLog(scratch));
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
      const trial = allPipelines({ reader, siteContext, ...UNHEARD });
      await checkMapping(chosenPipelines(trial, settings), mapping, target);
    }
    await target.prepare();

    const parts = { scratch, dryRun, target, warn };
    const files = origin ? defer(startFiles({ ...parts, options, origin, tally: log.tallyOf('files') })) : NO_FILES;
    const pipelines = allPipelines({
      reader,
      siteContext,
      warn,
      countHash,
      onConverted: log.converted,
      wantFile: files.want,
    });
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
    log.writeReport(summary);
    logger.info({ run_id: id, pipelines: summary.pipelines, files: summary.files }, 'the run has ended');
    return summary;
  });
}
