import { addressKey, encodeAddress, escapePath, readablePath } from '../src/model/address.ts';
import { newNameOf } from '../src/model/files.ts';
import type { Rule } from '../src/model/rule.ts';
import { languageIn } from '../src/model/site.ts';
import type { AnyEntry, Place, SiteIndex } from '../src/model/site-index.ts';
import { namesIn } from '../src/support/patterns.ts';
import type { CollectContext } from './collect-context.ts';
import { otherAddresses, otherSlash } from './old-site/record-addresses.ts';
import { movedUploadFolders, siteAddresses, sitePatterns } from './old-site/site-addresses.ts';
import { PRIORITY } from './patterns.ts';
import { carryRules } from './rules/carry-rules.ts';
import { csvRules } from './rules/csv-rules.ts';

const WITH_PAGES = ['post', 'term', 'user'] as const;
const POST_FORMATS = namesIn('aside audio chat gallery image link quote status video');

/** Enters every old address into the index. Where two had the same, the first to be entered keeps it. */
export async function collectRedirects(context: CollectContext): Promise<void> {
  const { site, index, addresses, permalinks, options } = context;
  const add = (from: string | null, to: string | null, entry?: Place): void => {
    const ownerId = entry?.kind === 'post' ? entry.id : null;
    if (!from || !to) return;
    addAddress(from, to, ownerId, context);
    // Translations on two hosts may share a path, and then only the host tells them apart.
    const host = languageIn(site, entry?.language ?? null)?.host;
    if (host && from !== to && !from.includes('?') && index.redirects.exact(addressKey(from))?.newUrl !== to)
      addAddress(`//${host}${from}`, to, ownerId, context);
  };
  const pathOfUpload = (file: string): string => `${addresses.uploads}/${escapePath(newNameOf(file, addresses))}`;
  const hasOwnHost = (entry: Place): boolean => Boolean(languageIn(site, entry.language)?.host);

  for (const page of options.pages.map(readablePath)) add(page, page);
  // The main host's pages come first, since a request that names no other host is for them.
  for (const onOwnHost of site.languages ? [false, true] : [false]) {
    for (const kind of WITH_PAGES)
      for (const place of index.livePlaces(kind))
        if (hasOwnHost(place) === onOwnHost) add(place.oldUrl, place.path, place);
  }
  for (const [from, to] of siteAddresses(site, addresses, permalinks)) add(from, to);

  for (const entry of liveEntries(index, ...WITH_PAGES, 'media')) {
    const { file = null, remoteUrl = entry.path } = entry.kind === 'media' ? entry.facts : {};
    const destination = file ? pathOfUpload(file) : remoteUrl;
    const others = otherAddresses(entry, permalinks, index).filter(
      (address) => entry.kind === 'media' || address !== entry.oldUrl,
    );
    for (const address of new Set(others)) add(address, destination, entry);
  }
  for (const file of addresses.renamed ?? [])
    for (const folder of movedUploadFolders(site, addresses)) add(`${folder}/${escapePath(file)}`, pathOfUpload(file));
  // A post format has no page on the new site, and its list is nearest to that of all posts.
  for (const format of POST_FORMATS.filter((name) => index.bySlug('term', 'post_format', `post-format-${name}`)))
    add(
      permalinks.under(`${permalinks.templates.front}type/${format}`),
      index.find('post', site.postsPageId)?.path ?? '/',
    );
  // WordPress remembers the old slugs of posts alone, and knows nothing of the paths that earlier runs gave.
  for (const kind of WITH_PAGES) {
    for await (const records of context.formerAddresses(kind)) {
      for (const { sourceId, addresses: former } of records.filter(({ addresses }) => addresses.length > 0)) {
        const place = index.placeOf(kind, Number(sourceId));
        if (place?.visibility === 'live')
          for (const address of former)
            if (address !== place.path && address !== place.oldUrl) add(address, place.path, place);
      }
    }
  }
  for (const pattern of sitePatterns(site, addresses, permalinks, index))
    index.redirects.add({ ...pattern, ownerId: null });

  carryRules(rulesInOrder(context), context);
}

/** The user's rules, then those of active plugins, then leftovers. Of two for one address, the earlier counts. */
function* rulesInOrder(context: CollectContext): Iterable<Rule> {
  for (const file of context.options.files) yield* csvRules(file);
  yield* context.rules.filter(({ dormant }) => !dormant);
  yield* rulesOfLinkPosts(context);
  yield* context.rules.filter(({ dormant }) => dormant);
}

/** A post that only sent visitors on has no page, so each of its addresses becomes a rule. */
function* rulesOfLinkPosts({ index, permalinks }: CollectContext): Iterable<Rule> {
  for (const post of index.linkPosts()) {
    for (const from of new Set([post.oldUrl, ...otherAddresses(post, permalinks, index)]))
      if (from)
        yield {
          origin: `post ${post.id}`,
          match: 'exact',
          from: encodeAddress(from),
          to: post.facts.leadsTo ?? '',
          status: 301,
        };
  }
}

function* liveEntries(index: SiteIndex, ...kinds: AnyEntry['kind'][]): Iterable<AnyEntry> {
  for (const kind of kinds) {
    for (const page of index.pages(kind)) yield* (page as AnyEntry[]).filter((entry) => entry.visibility === 'live');
  }
}

function addAddress(address: string, newUrl: string, ownerId: number | null, { index }: CollectContext): void {
  if (address === '/') return;
  // An address that stays the same still needs its other spellings, which all match the one with the other ending.
  const oldUrl = address === newUrl ? otherSlash(address) : address;
  const hidesPage =
    !oldUrl.includes('?') && [oldUrl, otherSlash(oldUrl)].some((path) => path !== newUrl && index.hasPage(path));
  if (!hidesPage)
    index.redirects.add({ oldUrl, newUrl, statusCode: 301, matchType: 'exact', priority: PRIORITY.exact, ownerId });
}
