import { addressKey, splitAddress } from '../../src/model/address.ts';
import type { Redirect } from '../../src/model/records.ts';
import { otherSlash } from '../old-site/record-addresses.ts';
import { PRIORITY } from '../patterns.ts';
import { Resolver } from '../resolver.ts';
import type { StoredTable } from '../stored-table.ts';

/** The redirects to export. A server cannot ask which pages exist, so the pages that they would hide are worked out here. */
export interface Plan {
  /** Sorted by key. May be gone through more than once. */
  exact(): Iterable<Redirect>;
  /** The same with those that hold on one language's host only, which `exact` leaves out. */
  exactOnAnyHost(): Iterable<Redirect>;
  /** In the order in which they are tried. */
  patterns: Redirect[];
  /** The pages that a pattern would catch, with that pattern. */
  shadowed: { page: string; pattern: Redirect }[];
  hasPage(path: string): boolean;
}

export function planOf(table: StoredTable, omit: (redirect: Redirect, reason: string) => void): Plan {
  const blind = new Resolver({ hasPage: () => false, exact: table.exact, patterns: () => table.patterns() });
  const shadowed: Plan['shadowed'] = [];
  const hiding = new Set<string>();
  for (const page of table.pages()) {
    const { redirect } = blind.resolve(page);
    if (redirect?.matchType === 'exact') {
      omit(redirect, 'the new site has a page there');
      hiding.add(redirect.oldUrl);
    } else if (redirect) shadowed.push({ page, pattern: redirect });
  }
  function* exactOnAnyHost(): Iterable<Redirect> {
    for (const redirect of table.exactRedirects()) if (!hiding.has(redirect.oldUrl)) yield redirect;
  }
  return {
    shadowed,
    hasPage: table.hasPage,
    patterns: table.patterns(),
    exactOnAnyHost,
    *exact() {
      for (const redirect of exactOnAnyHost()) {
        if (redirect.oldUrl.startsWith('//'))
          omit(redirect, 'it holds on one host only, which takes the middleware or a rule of your own');
        else yield redirect;
      }
    },
  };
}

/** A redirect from a page's other spellings to the page. Being exact, it keeps every pattern away from it. */
export function guardOf(page: string): Redirect {
  return { oldUrl: otherSlash(page), newUrl: page, statusCode: 301, matchType: 'exact', priority: PRIORITY.exact };
}

/** Whether a redirect only changes the slash or the letter case, so that a host that ignores those would loop. */
export function onlyRespells({ oldUrl, newUrl }: Redirect): boolean {
  const fold = (address: string): string => addressKey(splitAddress(address).path.replace(/index\.php/i, 'index_php'));
  return newUrl !== null && fold(oldUrl) === fold(newUrl);
}
