import type { Settings } from '../../config/settings.ts';
import { pluginsOf } from '../../engine/plugins/plugin-list.ts';
import { indexSite, openSite } from '../../engine/site.ts';
import type { Inventory } from '../../model/inventory.ts';
import type { Progress } from '../../model/progress.ts';
import { RunLog } from '../../report/run-log.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { openWorkspace } from '../../support/workspace.ts';
import { takeInventory } from '../audit/inventory.ts';

/** Reads the source, and touches neither the target nor any file of the site. */
export function inventoryOf(settings: Settings, progress: Progress): Promise<Inventory> {
  return withCleanup(async (defer) => {
    const workspace = defer(openWorkspace(settings.out));
    const session = {
      settings,
      plugins: pluginsOf(settings),
      workspace,
      progress,
      log: defer(new RunLog(workspace.scratch)),
      defer,
    };
    const { reader, site } = await openSite(session);
    return takeInventory({ reader, siteContext: await indexSite(reader, site, session) });
  });
}
