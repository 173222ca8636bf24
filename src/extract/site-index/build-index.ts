import { OLD_SITE_RESTRICTION } from '../../model/access.ts';
import { addressKey } from '../../model/address.ts';
import type { RenameTerm } from '../../model/mapping.ts';
import type { Restriction } from '../../model/records.ts';
import type { AnyEntry, GrowingIndex, SiteIndex } from '../../model/site-index.ts';
import { EntryStore } from './entry-store.ts';
import type { IndexDatabase } from './index-database.ts';
import { renameTerms } from './rename-terms.ts';
import { type AccessParts, addAccess, restrict, settleAccess } from './settle-access.ts';
import { settleParents } from './settle-parents.ts';
import { type PathParts, settlePaths } from './settle-paths.ts';
import { settleUsers } from './settle-users.ts';

export interface IndexParts extends PathParts, AccessParts {
  restrictionsAt(url: string): Restriction[];
  survey(index: GrowingIndex): Promise<void>;
  permalinkOf(entry: AnyEntry, index: SiteIndex): string | null;
  /** Is given the index without new paths, and may close the posts that the running old site hides. */
  consultOldSite(index: SiteIndex, close: (postId: number) => void): Promise<void>;
  renameTerm: RenameTerm | undefined;
}

/** Settles, before anything is converted, which records move, who their parents are, and where they were and will be. */
export async function buildIndex(
  db: IndexDatabase,
  {
    site,
    addresses,
    survey,
    permalinkOf,
    consultOldSite,
    renameTerm,
    restrictionsAt,
    ignored,
    target,
    warn,
  }: IndexParts,
): Promise<SiteIndex> {
  const index = new EntryStore(db);
  await survey(index);
  settleParents(index, warn);

  // Media last, since an attachment's page lies under its post's.
  for (const kind of ['user', 'term', 'post', 'media'] as const) {
    for (const entry of index.each(kind, "visibility <> 'none'") as Iterable<AnyEntry>) {
      const url = permalinkOf(entry, index);
      db.run('UPDATE entries SET old_url = ? WHERE kind = ? AND id = ?', url, kind, entry.id);
      if (url && entry.kind === 'post') addAccess(index, entry, restrictionsAt(url));
    }
  }
  settleAccess(index, { ignored, warn });
  db.run(
    "UPDATE entries SET visibility = 'none' WHERE kind = 'post' AND visibility = 'live' AND facts ->> 'leadsTo' NOT NULL",
  );
  await consultOldSite(index, (id) => {
    const post = index.get('post', id);
    if (post) restrict(index, post, [OLD_SITE_RESTRICTION]);
  });
  settleUsers(index, warn);
  if (renameTerm) renameTerms(index, renameTerm, warn);
  await settlePaths(index, { site, addresses, target, warn });

  for (const { oldUrl, path } of index.places('post', "visibility = 'unpublished'")) {
    for (const address of [oldUrl, path])
      if (address) db.run('INSERT OR IGNORE INTO unpublished VALUES (?)', addressKey(address));
  }
  return index.settled();
}
