import { memoryTable, type RedirectMap } from './redirect-map.ts';
import { type Redirects, type RedirectsOptions, redirectsOn } from './redirects.ts';

// `wp-etl/redirects`. It imports no package and none of Node's modules, so it also runs on edge hosts.

export type { Hits } from './hit-counter.ts';
export type { RedirectRow } from './redirect-map.ts';
export { openRedirects, type SqliteDatabase } from './sqlite.ts';
export type { RedirectMap, Redirects, RedirectsOptions };

/** Answers from memory: the file that `etl redirects export --format json` wrote, or rows from any database. */
export function createRedirects(map: RedirectMap, options: RedirectsOptions = {}): Redirects {
  return redirectsOn(memoryTable(map), options);
}
