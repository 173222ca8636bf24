import { decodeXML } from 'entities';
import { addressKey, withoutOrigin } from '../../../model/address.ts';
import type { Warn } from '../../../model/notices.ts';
import { Failure } from '../../../support/http/failure.ts';
import type { SiteClient } from '../../../support/http/site-client.ts';

const INDEXES = ['wp-sitemap.xml', 'sitemap_index.xml', 'sitemap.xml'];
/** WordPress's own names for the parts of a sitemap, and those that SEO plugins share. */
const PART =
  /\/(?:wp-sitemap-(?:posts|taxonomies)-([\w-]+)-\d+|([\w-]+)-sitemap\d*)\.xml$|[?&]sitemap-subtype=([\w-]+)/;
const NO_TYPES = /^(?:author|users|post_format|post-archive|date|news|video|image|geo|local|addl)$/;

interface Known {
  /** The post types that were read. */
  types: string[];
  taxonomies: string[];
  /** Whether a post that was read has this address, or lies below it as in a list. */
  has(key: string): boolean;
}

/** Names what the site shows to search engines and keeps out of its API. */
export async function compareWithSitemap(client: SiteClient, folder: string, known: Known, warn: Warn): Promise<void> {
  const hidden = new Set<string>();
  for (const part of await partsOf(client, folder)) {
    const name = PART.exec(part)?.slice(1).find(Boolean);
    if (!name || NO_TYPES.test(name) || known.taxonomies.includes(name)) continue;
    if (known.types.includes(name)) {
      for (const address of await addressesIn(client, part, 'urlset'))
        if (!known.has(addressKey(address))) warn({ cause: 'api-unlisted', name, detail: address });
    } else hidden.add(name);
  }
  for (const name of hidden) warn({ cause: 'api-hidden-type', name });
}

async function partsOf(client: SiteClient, folder: string): Promise<string[]> {
  for (const name of INDEXES) {
    const parts = await addressesIn(client, `${folder}/${name}`, 'sitemapindex');
    if (parts.length > 0) return parts;
  }
  return [];
}

/** Root-relative. A site needs no sitemap, so one that fails is empty. */
async function addressesIn(client: SiteClient, path: string, root: string): Promise<string[]> {
  const page = await client
    .get(path, {}, ({ status }) => status === 500)
    .catch((error) => {
      if (error instanceof Failure) return undefined;
      throw error;
    });
  const found = page?.text.includes(`<${root}`) ? page.text.matchAll(/<loc>\s*(?:<!\[CDATA\[)?([^<\]\s]+)/g) : [];
  return Array.from(found, ([, url = '']) => withoutOrigin(decodeXML(url)));
}
