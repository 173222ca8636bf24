import { escapePath, splitAddress, withoutOrigin } from '../src/model/address.ts';
import type { Warn } from '../src/model/notices.ts';
import type { AddressOptions } from '../src/model/options.ts';
import type { Site } from '../src/model/site.ts';
import type { AnyEntry, SiteIndex } from '../src/model/site-index.ts';
import type { Permalinks } from './old-site/permalinks.ts';
import { otherAddresses, otherSlash } from './old-site/record-addresses.ts';

export interface CollectContext {
  site: Site;
  index: SiteIndex;
  addresses: AddressOptions;
  permalinks: Permalinks;
  warn: Warn;
}

/** Enters every old address into the index. Where two records had the same one, the first to be entered keeps it. */
export function collectRedirects(context: CollectContext): void {
  const { site, index, addresses, permalinks } = context;
  for (const entry of liveEntries(index, 'post', 'term', 'user'))
    if (entry.oldUrl) addForRecord(entry.oldUrl, entry, context);
  for (const entry of liveEntries(index, 'post', 'term', 'user', 'media')) {
    const own = entry.kind === 'media' && entry.oldUrl ? [entry.oldUrl] : [];
    for (const address of new Set([...own, ...otherAddresses(entry, permalinks, index)]))
      addForRecord(address, entry, context);
  }
  const moved = { statusCode: 301, ownerId: null };
  if (site.homePath)
    index.redirects.add({ ...moved, oldUrl: `${site.homePath}/`, newUrl: '/', matchType: 'exact', priority: 0 });
  for (const folder of site.uploadUrls
    .map(withoutOrigin)
    .filter((folder) => folder !== '/' && folder !== addresses.uploads)) {
    index.redirects.add({
      ...moved,
      oldUrl: `${folder}/*`,
      newUrl: `${addresses.uploads}/*`,
      matchType: 'prefix',
      priority: 1,
    });
  }
}

function* liveEntries(index: SiteIndex, ...kinds: AnyEntry['kind'][]): Iterable<AnyEntry> {
  for (const kind of kinds) {
    for (const page of index.pages(kind)) yield* (page as AnyEntry[]).filter((entry) => entry.visibility === 'live');
  }
}

function addForRecord(address: string, entry: AnyEntry, { index, addresses }: CollectContext): void {
  const newUrl =
    entry.kind === 'media'
      ? entry.facts.file
        ? `${addresses.uploads}/${escapePath(entry.facts.file)}`
        : entry.facts.remoteUrl
      : entry.path;
  if (!address || !newUrl || address === '/') return;
  // An address that stays the same still needs its other spellings, which all match the one with the other ending.
  const oldUrl = address === newUrl ? otherSlash(address) : address;
  if (
    !splitAddress(oldUrl).query &&
    [oldUrl, otherSlash(oldUrl)].some((path) => path !== newUrl && index.hasPage(path))
  )
    return;
  index.redirects.add({
    oldUrl,
    newUrl,
    statusCode: 301,
    matchType: 'exact',
    priority: 0,
    ownerId: entry.kind === 'post' ? entry.id : null,
  });
}
