import {
  addressKey,
  encodeAddress,
  hostOf,
  joinAddress,
  readablePath,
  splitAddress,
  withoutOrigin,
} from '../src/model/address.ts';
import type { Redirect } from '../src/model/records.ts';
import { type Pattern, toPattern } from './patterns.ts';
import { PatternSet } from './regex/pattern-set.ts';

/** Where a resolver looks things up: the site index, a database, or memory. */
export interface RedirectTable {
  /** Whether the new site has a page at exactly this path. */
  hasPage(path: string): boolean;
  /** The exact redirect with this `addressKey`. */
  exact(key: string): Redirect | undefined;
  /** The other redirects, in the order in which they are tried. */
  patterns(): Redirect[];
}

export interface Resolution {
  /** 200: the new site has a page at this very path. 404: nothing is known. Otherwise the redirect's status. */
  status: number;
  /** Percent-encoded, and root-relative inside the site. */
  location: string | null;
  /** The redirect that matched. */
  redirect?: Redirect;
}

const FOUND: Resolution = { status: 200, location: null };
const UNKNOWN: Resolution = { status: 404, location: null };

const TRACKING = /^(?:utm_\w+|fbclid|gclid|gbraid|wbraid|dclid|msclkid|yclid|igshid|mc_[ce]id|_ga|_gl|_hs\w+)=/i;
/** The parameters by which WordPress is asked for one record. */
export const ID_PARAMETER = '(?:p|page_id|attachment_id|cat|author)=\\d';
const WORDPRESS_ID = new RegExp(`(?:^|&)${ID_PARAMETER}`, 'i');
const LONGEST_MATCHED_PATH = 4000;
const MOST_HOSTS = 1000;
const MOST_COMBINED_PARAMETERS = 4;

/** Says where an old address leads, in one hop. */
export class Resolver {
  private readonly patterns: PatternSet<Pattern>;
  private readonly hosts = new Map<string, boolean>();

  constructor(private readonly table: RedirectTable) {
    this.patterns = new PatternSet(table.patterns().map(toPattern));
  }

  /** Takes a whole URL or a root-relative one. The host counts only where it was one language's own. */
  resolve(url: string, host = url.startsWith('/') ? '' : hostOf(url)): Resolution {
    const { path, query } = splitAddress(url.startsWith('/') ? url : withoutOrigin(url));
    const onHost =
      host &&
      this.isLanguageHost(host) &&
      !WORDPRESS_ID.test(query) &&
      this.table.exact(addressKey(`//${host}${path}`));
    if (onHost && onHost.newUrl !== readablePath(path)) return withQuery(answer(onHost), query);
    const byQuery = query && this.matchQuery(path, query);
    if (byQuery) return byQuery;

    const resolution = this.matchPath(path);
    // `/?p=12` asked for one post. If that is not public, the front page is no answer.
    if (WORDPRESS_ID.test(query) && (resolution.location ?? path) === '/') return UNKNOWN;
    return withQuery(resolution, query);
  }

  /** The address that a link should have, so that it needs no redirect. Undefined if it leads nowhere. */
  follow(address: string, host = ''): string | undefined {
    const { status, location } = this.resolve(address, host);
    return status === 200 ? address : (location ?? undefined);
  }

  /** Such a host has a redirect from its front page. */
  private isLanguageHost(host: string): boolean {
    if (this.hosts.size > MOST_HOSTS) this.hosts.clear();
    const isOne = this.hosts.get(host) ?? Boolean(this.table.exact(addressKey(`//${host}/`))?.oldUrl.startsWith('//'));
    this.hosts.set(host, isOne);
    return isOne;
  }

  private matchQuery(path: string, query: string): Resolution | undefined {
    const parameters = query.split('&').filter(Boolean);
    for (const chosen of combinations(parameters.filter((parameter) => !isTracking(parameter)).sort())) {
      const redirect = this.table.exact(addressKey(`${path}?${chosen.join('&')}`));
      if (redirect)
        return withQuery(answer(redirect), parameters.filter((parameter) => !chosen.includes(parameter)).join('&'));
    }
    return undefined;
  }

  private matchPath(path: string): Resolution {
    const readable = readablePath(path);
    if (path === '/' || this.table.hasPage(readable)) return FOUND;
    const exact = this.table.exact(addressKey(path));
    // A redirect from a page's other spellings is how pages without a record, such as the feed, are known.
    if (exact) return exact.newUrl === readable ? FOUND : answer(exact);

    const encoded = encodeAddress(path);
    if (encoded.length > LONGEST_MATCHED_PATH) return UNKNOWN;
    for (const [{ redirect, target }, match] of this.patterns.matches(encoded)) {
      if (target === null) return answer(redirect);
      // Two slashes would name a host, and a visitor must not get to choose one.
      const location = target.replace(/\$(\d)/g, (_, group) => match[Number(group)] ?? '').replace(/^\/{2,}/, '/');
      const onward =
        target.includes('$') && location.startsWith('/')
          ? this.table.exact(addressKey(splitAddress(location).path))
          : undefined;
      if (onward)
        return {
          ...answer(onward),
          ...(onward.newUrl && onward.statusCode === 301 && { status: redirect.statusCode }),
          redirect,
        };
      if (redirect.matchType !== 'endpoint') return { status: redirect.statusCode, location, redirect };
    }
    return UNKNOWN;
  }
}

export function isTracking(parameter: string): boolean {
  return TRACKING.test(parameter);
}

function answer(redirect: Redirect): Resolution {
  return { status: redirect.statusCode, location: redirect.newUrl && encodeAddress(redirect.newUrl), redirect };
}

/** Passes on the parameters that played no part in the match. */
function withQuery(resolution: Resolution, query: string): Resolution {
  if (!query || !resolution.location) return resolution;
  const parts = splitAddress(resolution.location);
  return {
    ...resolution,
    location: joinAddress({ ...parts, query: [parts.query, encodeAddress(query)].filter(Boolean).join('&') }),
  };
}

/** The sets of parameters that a redirect could be keyed by, largest first. */
function combinations(parameters: string[]): string[][] {
  if (parameters.length > MOST_COMBINED_PARAMETERS)
    return [parameters, ...parameters.slice(0, 20).map((parameter) => [parameter])];
  const sets: string[][] = [[]];
  for (const parameter of parameters) sets.push(...sets.map((set) => [...set, parameter]));
  return sets.slice(1).sort((a, b) => b.length - a.length);
}
