import { aboutRestriction, isIgnored } from '../../model/access.ts';
import type { Warn } from '../../model/notices.ts';
import type { Restriction } from '../../model/records.ts';
import type { Entry } from '../../model/site-index.ts';
import { groupBy } from '../../support/collections.ts';
import type { EntryStore } from './entry-store.ts';

export interface AccessParts {
  /** The plugins whose restrictions the user has lifted. */
  ignored: string[];
  warn: Warn;
}

export function addAccess({ db }: EntryStore, post: Entry<'post'>, more: Restriction[]): void {
  const { access = [] } = post.facts;
  // A post's own rule takes the place of its parent's.
  const added = more.filter(({ plugin }) => !access.some((own) => own.plugin === plugin));
  if (added.length > 0)
    db.run(
      "UPDATE entries SET facts = json_set(facts, '$.access', json(?)) WHERE kind = 'post' AND id = ?",
      JSON.stringify([...access, ...added]),
      post.id,
    );
}

/** Hands restrictions down from parents, and makes each restricted post private. */
export function settleAccess(index: EntryStore, { ignored, warn }: AccessParts): void {
  const { db } = index;
  const hasRestrictingParent = db.first(
    "SELECT 1 FROM entries WHERE kind = 'post' AND facts ->> 'childAccess' NOT NULL",
  );
  for (const post of hasRestrictingParent
    ? index.each('post', "skip IS NULL AND coalesce(facts ->> 'belongsTo', stored_parent_id) NOT NULL")
    : []) {
    const inherited = ancestorsOf(post, index).flatMap(({ facts }) => facts.childAccess ?? []);
    addAccess(
      index,
      post,
      [...groupBy(inherited, ({ plugin }) => plugin).values()].map(([nearest]) => nearest),
    );
  }

  for (const post of index.each('post', "skip IS NULL AND facts ->> 'access' NOT NULL")) {
    const access = post.facts.access?.filter((restriction) => !isIgnored(restriction, ignored)) ?? [];
    for (const restriction of access)
      warn({ cause: 'restricted-post', subject: `post ${post.id}`, ...aboutRestriction(restriction) });
    restrict(index, post, access);
  }
}

/** Gives a post these restrictions in place of its own. With any, it is private. */
export function restrict({ db }: EntryStore, { id, facts }: Entry<'post'>, access: Restriction[]): void {
  // A scheduled post would be published by the new application when its day comes.
  const closes = access.length > 0 && facts.status !== 'draft' && facts.status !== 'pending';
  const settled = {
    ...facts,
    access: access.length > 0 ? access : undefined,
    status: closes ? 'private' : facts.status,
  };
  db.run("UPDATE entries SET facts = ? WHERE kind = 'post' AND id = ?", JSON.stringify(settled), id);
  if (!closes) return;
  db.run("UPDATE entries SET visibility = 'unpublished' WHERE kind = 'post' AND id = ? AND visibility = 'live'", id);
  db.run("UPDATE entries SET visibility = 'none' WHERE kind = 'media' AND owner_id = ?", id);
}

/** The nearest first, whether or not they are migrated. */
function ancestorsOf(post: Entry<'post'>, index: EntryStore): Entry<'post'>[] {
  const line = new Map<number, Entry<'post'>>();
  const above = ({ facts, storedParentId }: Entry<'post'>): Entry<'post'> | undefined =>
    index.get('post', facts.belongsTo ?? storedParentId);
  for (let at = above(post); at && !line.has(at.id); at = above(at)) line.set(at.id, at);
  return [...line.values()];
}
