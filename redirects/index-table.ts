import type { SiteIndex } from '../src/model/site-index.ts';
import type { RedirectTable } from './resolver.ts';

export function indexTable(index: SiteIndex): RedirectTable {
  return {
    hasPage: (path) => index.hasPage(path),
    exact: (key) => index.redirects.exact(key),
    patterns: () => index.redirects.patterns(),
  };
}
