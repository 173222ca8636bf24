import type { Flags } from '../../config/flags.ts';
import type { Environment } from '../../config/laravel-env.ts';
import { targetOptions } from '../../config/target-options.ts';
import { markdownSiteAt } from '../../model/markdown.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { EtlError } from '../../support/errors.ts';
import { variableOf } from '../secrets.ts';
import { type AppTables, readAppTables } from '../types/app-tables.ts';

/** What `--target` turned out to be. */
export interface FoundTarget {
  /** The variable of the environment or `.env` that holds it. */
  variable?: string;
  /** Set where it has tables of an application's own. */
  tables?: AppTables;
  /** Whether it is a database without tables. */
  isEmpty?: boolean;
  /** Why it could not be read. */
  failure?: string;
}

/** Connects only to a target that a flag names. */
export async function findTarget(flags: Flags, env: Environment): Promise<FoundTarget> {
  if (flags.target === undefined) return {};
  // Its password would be noted in the config.
  refuseMistypedUrl(flags.target, 'target');
  const variable = variableOf(flags.target, env);
  const { target } = targetOptions(flags, env, {});
  if (markdownSiteAt(target)) return { variable };
  try {
    const tables = await readAppTables(target);
    const isEmpty = tables.tables.length === 0;
    return { variable, isEmpty, tables: !isEmpty && !isDefaultSchema(tables) ? tables : undefined };
  } catch (error) {
    // A config is of use before its database is up.
    if (error instanceof EtlError) return { variable, failure: error.message };
    throw error;
  }
}

/** As a run or the Laravel kit made it, which needs no mapping. */
function isDefaultSchema({ catalog }: AppTables): boolean {
  return Boolean(
    catalog.get('posts')?.columns.has('legacy_wp_id') && catalog.get('redirects')?.columns.has('match_key'),
  );
}
