import type { Settings } from '../../config/settings.ts';
import { someAttachedFiles } from '../../engine/old-uploads.ts';
import { pluginsOf } from '../../engine/plugins/plugin-list.ts';
import { findUnreadRules } from '../../engine/plugins/unread-rules.ts';
import { indexSite, openSite } from '../../engine/site.ts';
import type { Clues } from '../../extract/uploads/find-uploads.ts';
import type { UnreadRules } from '../../model/access.ts';
import type { Inventory } from '../../model/inventory.ts';
import type { Progress } from '../../model/progress.ts';
import { RunLog } from '../../report/run-log.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { openWorkspace } from '../../support/workspace.ts';
import { migrated, takeInventory } from '../audit/inventory.ts';

export interface SiteSurvey {
  inventory: Inventory;
  /** Of the records that are migrated. */
  counts: Record<'user' | 'media' | 'comment', number>;
  /** Where the files were found. Undefined if they would be downloaded. */
  uploads: string | undefined;
  clues: Clues;
  unread: UnreadRules[];
}

/** Reads the source, and converts nothing. */
export function surveySite(settings: Settings, progress: Progress): Promise<SiteSurvey> {
  return withCleanup(async (defer) => {
    const workspace = defer(openWorkspace(settings.out));
    const log = defer(new RunLog(workspace.scratch));
    const session = { settings, plugins: pluginsOf(settings), workspace, progress, log, defer };
    const opened = await openSite(session);
    const { reader, site, uploads } = opened;
    const siteContext = await indexSite(reader, site, session);
    const count = (kind: keyof SiteSurvey['counts']): number => {
      let sum = 0;
      for (const _entry of migrated(siteContext.index.pages(kind))) sum++;
      return sum;
    };
    return {
      inventory: await takeInventory({ reader, siteContext }),
      counts: { user: count('user'), media: count('media'), comment: count('comment') },
      unread: await findUnreadRules(opened, session.plugins),
      uploads: uploads?.nameOf(''),
      clues: { uploadUrls: site.uploadUrls, files: await someAttachedFiles(reader) },
    };
  });
}
