import { isBlankPage } from '../../../transforms/rendered/page-identity.ts';
import { hostOf, withoutOrigin } from '../../model/address.ts';
import type { Site } from '../../model/site.ts';
import { Failure, failureOfStatus } from '../../support/http/failure.ts';
import type { RequestOptions } from '../../support/http/request-options.ts';
import { type Page, SiteClient } from '../../support/http/site-client.ts';

const MOST_HOPS = 10;
/** The new site may keep the old uploads folder. */
const WORDPRESS = /api\.w\.org|\/wp-(?:content\/(?!uploads)|includes\/)|content="WordPress/;

/** Where a chain of redirects ends. Addresses are root-relative, as the site's home has them. */
export type Arrival =
  { end: 'page'; page: Page; address: string } | { end: 'elsewhere'; url: URL } | { end: 'circle'; url: URL };

/** Asks for the site's addresses at the one that the user gave, which need not be the site's home. */
export class OldSiteClient {
  /** Without credentials. */
  readonly address: string;
  /** Whether its front page is blank. Known after `probeHomePage`. */
  hasNoTheme = false;
  /** Whether it sends visitors to another site that shows its posts. Known after `probeHomePage`. */
  isHeadless = false;
  private readonly client: SiteClient;
  private readonly origin: string;
  private readonly folder: string;

  constructor(
    url: string,
    private readonly site: Pick<Site, 'home' | 'homePath'>,
    options: RequestOptions,
  ) {
    this.client = new SiteClient(url, options);
    this.origin = new URL(this.client.address).origin;
    const given = this.client.address.slice(this.origin.length);
    this.folder = given || (hostOf(this.origin) === hostOf(site.home) ? site.homePath : '');
    this.address = this.origin + this.folder;
  }

  /** The failure after which the site is asked no more. */
  get down(): string | undefined {
    return this.client.health.down;
  }

  /** Looks at the front page. Throws a `Failure` if no post could be asked for either. */
  async probeHomePage(): Promise<{ isWordPress: boolean }> {
    const arrival = await this.follow(`${this.site.homePath}/`);
    if (arrival.end !== 'page') {
      this.isHeadless = arrival.end === 'elsewhere' && !/log.?in|sign.?in|auth|sso|saml/i.test(arrival.url.href);
      const how = arrival.end === 'circle' ? 'in a circle, by way of' : 'to';
      throw new Failure(`it redirects ${how} ${arrival.url.origin}${arrival.url.pathname}`, 'refused');
    }
    const { status, header, text } = arrival.page;
    if (status === 401 || status === 403) throw failureOfStatus(status, undefined);
    this.hasNoTheme = isBlankPage(text);
    return { isWordPress: WORDPRESS.test(header('link')) || WORDPRESS.test(text) };
  }

  /** Follows redirects within the site. Throws a `Failure` where the server or the network fails. */
  async follow(start: string): Promise<Arrival> {
    const seen = new Set<string>();
    for (let address = start; ; ) {
      seen.add(address);
      const page = await this.get(this.folder + address.slice(this.site.homePath.length));
      const { location: url } = page;
      if (!url) return { end: 'page', page, address };
      const next = this.addressOf(url);
      if (next === undefined) return { end: 'elsewhere', url };
      if (seen.has(next) || seen.size > MOST_HOPS) return { end: 'circle', url };
      address = next;
    }
  }

  /** Undefined for a URL that is neither under the given address nor under the site's home. */
  addressOf(url: URL): string | undefined {
    const { home, homePath } = this.site;
    const address = url.pathname + url.search;
    const isUnder = (folder: string): boolean => `${url.pathname}/`.startsWith(`${folder}/`);
    if (url.origin === this.origin && isUnder(this.folder)) return homePath + address.slice(this.folder.length);
    const isOwn = url.origin === this.origin || hostOf(url.href) === hostOf(home);
    return isOwn && isUnder(homePath) ? withoutOrigin(url.href.replace(/#.*/, '')) : undefined;
  }

  /** A copy of the site links to itself, and those links are to be rewritten like the original's. */
  withHomeLinks(html: string): string {
    const own = this.address.replace(/^https?:/, '').replace(/[^\w/:-]/g, '\\$&');
    const links = new RegExp(`(?<=["'(,=]\\s?)(?:https?:)?${own}(?=[/"'?#])`, 'g');
    return hostOf(this.origin) === hostOf(this.site.home) ? html : html.replace(links, () => this.site.home);
  }

  close(): Promise<void> {
    return this.client.close();
  }

  private async get(path: string): Promise<Page> {
    const { health } = this.client;
    if (health.down) throw new Failure(health.down, 'unreachable');
    try {
      const page = await this.client.get(path, { accept: 'text/html, */*;q=0.8' });
      health.answered(path);
      return page;
    } catch (error) {
      if (error instanceof Failure && health.failed(error)) health.down ??= error.message;
      throw error;
    }
  }
}
