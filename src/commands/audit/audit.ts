import { join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { checkUnreadRules } from '../../engine/check-unread-rules.ts';
import { pluginsOf } from '../../engine/plugins/plugin-list.ts';
import { indexSite, openSite } from '../../engine/site.ts';
import { fromTree } from '../../load/files/tree-origin.ts';
import type { Progress } from '../../model/progress.ts';
import { explainer } from '../../report/explain.ts';
import { RunLog } from '../../report/run-log.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { openWorkspace } from '../../support/workspace.ts';
import { auditContents } from './contents.ts';
import { decisionsFor } from './decisions.ts';
import { auditExtras } from './extras.ts';
import { FileList } from './file-list.ts';
import { takeInventory } from './inventory.ts';
import { measureFiles } from './measure-files.ts';
import { recordedSizes } from './recorded-sizes.ts';
import type { Audit } from './summary.ts';

/** Reads and converts the whole site, and touches neither the target nor the network. */
export function auditOf(settings: Settings, progress: Progress): Promise<Audit> {
  return withCleanup(async (defer) => {
    const workspace = defer(openWorkspace(settings.out));
    const plugins = pluginsOf(settings);
    const log = defer(new RunLog(workspace.scratch, explainer(plugins.warnings)));
    const session = { settings, plugins, workspace, progress, log, defer };
    const opened = await openSite(session);
    const { reader, site, uploads } = opened;
    await checkUnreadRules(session, opened, false);
    const folder = settings.files && uploads ? fromTree(uploads) : undefined;
    const wanted = defer(new FileList(join(workspace.scratch, 'files.sqlite')));
    const context = { reader, siteContext: await indexSite(reader, site, session) };

    const inventory = await takeInventory(context);
    const contents = await auditContents({ ...context, warn: log.warn, wantFile: wanted.want }, progress);
    for await (const { file, bytes } of recordedSizes(context)) wanted.recordSize(file, bytes);
    const found = {
      site: inventory.site,
      types: inventory.types,
      taxonomies: inventory.taxonomies,
      ...contents,
      files: await measureFiles(wanted, folder, log.warn, progress),
      ...(await auditExtras(reader, site, plugins)),
      // Into the scratch folder, so that the last run's files stay as they are.
      warnings: log.publish(workspace.scratch).warnings,
    };
    return { ...found, decisions: decisionsFor(found) };
  });
}
