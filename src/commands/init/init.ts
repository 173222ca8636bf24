import { Option } from 'commander';
import { PLUGIN_FLAGS } from '../../../plugins/options.ts';
import type { Flags } from '../../config/flags.ts';
import type { Environment } from '../../config/laravel-env.ts';
import { settingsFrom } from '../../config/settings.ts';
import type { Progress } from '../../model/progress.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { withoutPassword } from '../../support/connections/without-password.ts';
import type { Step } from '../next/say-next.ts';
import { DRY_RUN } from '../next/steps.ts';
import { type ConfigParts, hidesPassword } from './config-text.ts';
import { draftMapping } from './draft/draft-mapping.ts';
import { pairTables } from './draft/pair-tables.ts';
import { findTarget } from './find-target.ts';
import { hasLaravelKit } from './project.ts';
import { surveySite } from './survey-site.ts';

type Findings = Omit<ConfigParts, 'draft'>;

const NOT_IN_CONFIG = ['redirects', ...Object.keys(PLUGIN_FLAGS).map((flag) => new Option(flag).attributeName())];

/** Reads the source and the target's catalog, and changes neither. */
export async function find(flags: Flags, env: Environment, progress: Progress): Promise<Findings> {
  // Its password would be noted in the config.
  refuseMistypedUrl(flags.uploads ?? '', 'uploads address');
  const settings = settingsFrom(flags, env, {});
  const target = await findTarget(flags, env);
  return { flags, target, inventory: (await surveySite(settings, progress)).inventory };
}

/** Drafts a mapping where the target has tables of its own. */
export function decide(findings: Findings): ConfigParts {
  const { inventory, target } = findings;
  const { tables } = target;
  return { ...findings, draft: tables && draftMapping(pairTables(inventory, tables.tables), inventory, tables) };
}

/** Repeats only what the config lacks, or what the environment would override there. */
export function afterInit(parts: ConfigParts, env: Environment): Step {
  const { config, source = [], uploads = '', target } = parts.flags;
  if (parts.isForLaravel && !hasLaravelKit())
    return { name: 'scaffold laravel', purpose: 'add the tables, the models and the redirects to the application' };
  const isSecret = (url: string): boolean => url !== withoutPassword(url);
  const sets = {
    ...DRY_RUN.sets,
    config,
    ...((env.WP_DB_DATABASE || [source].flat().some(isSecret)) && { source: parts.flags.source }),
    ...(isSecret(uploads) && { uploads }),
    ...((env.DB_CONNECTION || hidesPassword(parts)) && { target }),
  };
  return { ...DRY_RUN, keeps: NOT_IN_CONFIG, sets };
}
