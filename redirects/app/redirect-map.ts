import type { MatchType, Redirect } from '../../src/model/records.ts';
import { redirectKey } from '../../src/model/redirect-key.ts';
import type { RedirectTable } from '../resolver.ts';

/** A row of the `redirects` table. */
export interface RedirectRow {
  old_url: string;
  new_url: string | null;
  status_code: number;
  match_type: string;
  priority?: number;
}

/** What `etl redirects export --format json` writes, or the rows of your own query. */
export interface RedirectMap {
  redirects: Iterable<RedirectRow>;
  /** Paths that must never be redirected. */
  pages?: Iterable<string>;
}

export function toRow({ oldUrl, newUrl, statusCode, matchType, priority }: Redirect): RedirectRow {
  return {
    old_url: oldUrl,
    new_url: newUrl,
    status_code: statusCode,
    match_type: matchType,
    ...(priority > 0 && { priority }),
  };
}

export function memoryTable(map: RedirectMap): RedirectTable {
  const pages = new Set(map.pages);
  const exact = new Map<string, Redirect>();
  const patterns: Redirect[] = [];
  for (const { old_url, new_url, status_code, match_type, priority = 0 } of map.redirects) {
    const redirect = {
      oldUrl: old_url,
      newUrl: new_url,
      statusCode: status_code,
      matchType: match_type as MatchType,
      priority,
    };
    if (match_type === 'exact') exact.set(redirectKey(redirect), redirect);
    else patterns.push(redirect);
  }
  patterns.sort((a, b) => a.priority - b.priority);
  return { hasPage: (path) => pages.has(path), exact: (key) => exact.get(key), patterns: () => patterns };
}
