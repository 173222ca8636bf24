import { join } from 'node:path';
import { auditContents } from '../../pipelines/audit/contents.ts';
import { recordedSizes } from '../../pipelines/audit/recorded-sizes.ts';
import { takeInventory } from '../../pipelines/inventory.ts';
import { decisionsFor } from '../audit/decisions.ts';
import { auditExtras } from '../audit/extras.ts';
import { FileList } from '../audit/file-list.ts';
import { measureFiles, uploadsFolder } from '../audit/measure-files.ts';
import type { Settings } from '../config/settings.ts';
import type { Audit } from '../model/audit.ts';
import type { Progress } from '../model/progress.ts';
import { RunLog } from '../report/run-log.ts';
import { withCleanup } from '../runner/cleanup.ts';
import { openWorkspace } from '../runner/workspace.ts';

import { openSite, understandSite } from './site.ts';

/** Reads and converts the whole site, and touches neither the target nor the network. */
export function auditOf(settings: Settings, progress: Progress): Promise<Audit> {
  return withCleanup(async (defer) => {
    const workspace = defer(openWorkspace(settings.out));
    const log = defer(new RunLog(workspace.scratch));
    const session = { settings, workspace, progress, log, defer };
    const { reader, site } = await openSite(session);
    const folder = uploadsFolder(settings.files, site);
    const wanted = defer(new FileList(join(workspace.scratch, 'files.sqlite')));
    const context = { reader, siteContext: await understandSite(reader, site, session) };

    const inventory = await takeInventory(context);
    const contents = await auditContents({ ...context, warn: log.warn, wantFile: wanted.want }, progress);
    for await (const { file, bytes } of recordedSizes(context)) wanted.recordSize(file, bytes);
    const found = {
      site: inventory.site,
      types: inventory.types,
      taxonomies: inventory.taxonomies,
      ...contents,
      files: await measureFiles(wanted, folder, log.warn, progress),
      ...(await auditExtras(reader, site)),
      // Into the scratch folder, so that the last run's files stay as they are.
      warnings: log.publish(workspace.scratch).warnings,
    };
    return { ...found, decisions: decisionsFor(found) };
  });
}
