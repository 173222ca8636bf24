import type { Flags } from '../../config/flags.ts';
import type { Environment } from '../../config/laravel-env.ts';
import type { Settings } from '../../config/settings.ts';
import { pluginsOf } from '../../engine/plugins/plugin-list.ts';
import { indexSite, openSite } from '../../engine/site.ts';
import type { Inventory } from '../../model/inventory.ts';
import type { Progress } from '../../model/progress.ts';
import { RunLog } from '../../report/run-log.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { openWorkspace } from '../../support/workspace.ts';
import { takeInventory } from '../audit/inventory.ts';
import type { ConfigParts } from './config-text.ts';
import { draftMapping } from './draft/draft-mapping.ts';
import { pairTables } from './draft/pair-tables.ts';
import { findTarget } from './find-target.ts';

type Findings = Omit<ConfigParts, 'draft'>;

/** Reads the source and the target's catalog, and changes neither. */
export async function find(flags: Flags, env: Environment, settings: Settings, progress: Progress): Promise<Findings> {
  const target = await findTarget(flags, env);
  return { flags, target, inventory: await inventoryOf(settings, progress) };
}

/** Drafts a mapping where the target has tables of its own. */
export function decide(findings: Findings): ConfigParts {
  const { inventory, target } = findings;
  const { tables } = target;
  return { ...findings, draft: tables && draftMapping(pairTables(inventory, tables.tables), inventory, tables) };
}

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
