import { hostNamed, hostOf, withoutOrigin, withoutTrailingSlash, wordpressComBlog } from '../../../model/address.ts';
import type { FileOptions } from '../../../model/options.ts';
import type { Site } from '../../../model/site.ts';
import { EtlError } from '../../../support/errors.ts';
import { privateHeaders } from '../../../support/http/request-options.ts';

/** A site that is read at another address than its home, as behind a proxy, gives its files there too. */
function movedTo(address: string | undefined, url: string, home: string): string {
  return address && hostOf(url) === hostOf(home) ? new URL(address).origin + withoutOrigin(url) : url;
}

/** Which hosts may be asked for files, and which one gets the user's credentials. The site's own data decides neither. */
export class Hosts {
  /** Without credentials or a trailing slash. */
  readonly uploadsUrl: string;
  private readonly named: Set<string>;
  private readonly own: Set<string>;
  private readonly privateHeaders: Record<string, string>;

  constructor(options: FileOptions, site: Site, aliases: string[], askedAt?: string) {
    const { from, hosts } = options;
    this.named = new Set(hosts.map(hostNamed));
    this.own = new Set([site.home, ...aliases].map(hostNamed));

    // The uploads' address is an option like any other, which an intruder could have pointed anywhere.
    const isTrusted = (host: string): boolean =>
      this.own.has(host) ||
      this.named.has(host) ||
      host.endsWith(`.${hostOf(site.home)}`) ||
      wordpressComBlog(host) !== undefined;
    const stored =
      site.uploadUrls.find((url) => /^https?:/i.test(url) && isTrusted(hostOf(url))) ??
      `${site.home}/wp-content/uploads`;
    const chosen = from !== undefined && /^https?:\/\//i.test(from) ? from : movedTo(askedAt, stored, site.home);
    if (!URL.canParse(chosen))
      throw new EtlError(
        "The uploads' URL is not valid: give --uploads one like https://example.com/wp-content/uploads.",
      );

    const { origin, pathname } = new URL(chosen);
    this.uploadsUrl = origin + withoutTrailingSlash(pathname);
    this.own.add(hostOf(origin));
    this.privateHeaders = privateHeaders(options, new URL(chosen));
  }

  /** Why a URL may not be asked for, if it may not. */
  refusalOf(url: URL, namedOnly = false): string | undefined {
    if (!/^https?:$/.test(url.protocol)) return `at a ${url.protocol} address`;
    const host = hostOf(url.origin);
    return this.named.has(host) || (!namedOnly && this.own.has(host))
      ? undefined
      : `at ${url.host}, which --file-host would allow`;
  }

  /** The user's headers, if every URL so far has been on the very host that they are for, and no less secure. */
  headersFor(way: URL[]): Record<string, string> {
    const home = new URL(this.uploadsUrl);
    const isHome = (url: URL): boolean =>
      url.host === home.host && (url.protocol === 'https:' || home.protocol === 'http:');
    return way.every(isHome) ? this.privateHeaders : {};
  }
}
