import { join } from 'node:path';
import type { Config } from '../../config/config.ts';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { configFile, loadConfig } from '../../config/load-config.ts';
import { targetOptions } from '../../config/target-options.ts';
import { markdownSiteAt } from '../../model/markdown.ts';
import { hasDefaultSchema } from '../preview/default-schema.ts';
import type { Step } from './say-next.ts';

// The order of the commands: dry run, run, verify, preview, redirects export, redirects check.

const PLACES = ['target', 'out', 'config'];

export const DRY_RUN: Step = {
  name: 'run',
  purpose: 'rehearse the migration, which writes only a report',
  sets: { dryRun: true },
};

export const SCHEMA_UP: Step = { name: 'schema up', purpose: 'run the pending migrations' };

/** After a command that reads no source, so that none may be known yet. */
export async function towardsRun(flags: Flags): Promise<Step> {
  if ((await loadConfig(flags.config)).source ?? readEnvironment().WP_DB_DATABASE) return DRY_RUN;
  return configFile(flags.config)
    ? { ...DRY_RUN, advice: 'Add the source, such as a backup or a dump, to the config or to this line.' }
    : { name: 'init', purpose: 'choose the WordPress site and write a config' };
}

export function afterRun({ dryRun, offset, limit }: Flags): Step {
  const sets = { dryRun: undefined, runId: undefined };
  if (dryRun) return { name: 'run', purpose: 'read the report, and then migrate', sets };
  // Verify would list every post outside the slice as missing.
  if (offset !== undefined || limit !== undefined)
    return { name: 'run', purpose: 'migrate the rest', sets: { ...sets, offset: undefined, limit: undefined } };
  return { name: 'verify', purpose: 'compare the result with the source' };
}

export function afterVerify(flags: Flags, config: Config, differs: boolean): Step {
  if (differs) return { name: 'run', purpose: 'settle the differences, and run again' };
  const { target } = targetOptions(flags, readEnvironment(), config);
  // Given a source, the preview would convert it anew.
  return { name: 'preview', purpose: 'look at the site', ...(hasDefaultSchema(target, config) && { keeps: PLACES }) };
}

export function afterPreview(flags: Flags, config: Config, target: string): Step {
  const isReadBack = hasDefaultSchema(target, config);
  if (isReadBack && flags.source) return DRY_RUN;
  const step = { name: 'redirects export', purpose: 'write the redirects for your web server or host' };
  // There, --out is the export's own folder, and does not lead to the default target.
  const sets = { format: 'all', out: flags.out && join(flags.out, 'redirects') };
  if (!isReadBack && !markdownSiteAt(target)) return { ...step, sets: { ...sets, target: undefined } };
  const isInOut = flags.out !== undefined && target === join(flags.out, 'site.sqlite');
  return { ...step, keeps: PLACES, sets: { ...sets, ...(isInOut && { target }) } };
}

export const AFTER_EXPORT: Step = {
  name: 'redirects check',
  purpose: 'try the addresses that visitors use',
  advice: "Add Search Console's zip, a sitemap or an access log to this line, or pipe URLs into it.",
  // There it would ask the new site, which may not run yet.
  sets: { baseUrl: undefined },
};

/** Nothing follows a check that the running site has passed. */
export function afterCheck({ baseUrl }: { baseUrl?: string }, files: string[], fails: boolean): Step | undefined {
  const again = { name: 'redirects check', args: files };
  if (fails)
    return {
      ...again,
      purpose: 'list the missing redirects in a CSV, give it to etl run with --redirects, and check again',
    };
  return baseUrl
    ? undefined
    : { ...again, purpose: 'check the new site once it runs', advice: 'Add --base-url with its address to this line.' };
}
