import { addressKey } from '../model/address.ts';
import type {
  Entry,
  EntryKind,
  GrowingIndex,
  IdRange,
  NewEntry,
  Selection,
  SiteIndex,
  Slice,
} from '../model/site-index.ts';
import type { IndexDatabase } from './index-database.ts';
import { conditionOf, PAGE_SIZE, pagesAfter, rangeOfSlice } from './ranges.ts';
import { RedirectStore } from './redirect-store.ts';

const SELECT = `SELECT kind, id, type, skip, title, slug, stored_parent_id AS storedParentId, parent_id AS parentId,
  owner_id AS ownerId, language, visibility, old_url AS oldUrl, path, facts FROM entries`;

/** Deeper ancestors are left out of an address. */
export const DEEPEST_TRAIL = 50;
const SAMPLES = 20;

export class EntryStore implements SiteIndex, GrowingIndex {
  readonly redirects: RedirectStore;

  constructor(readonly db: IndexDatabase) {
    this.redirects = new RedirectStore(db);
  }

  add<K extends EntryKind>(kind: K, entries: NewEntry<K>[]): void {
    for (const entry of entries) {
      this.db.run(
        `INSERT INTO entries (kind, id, type, skip, title, slug, stored_parent_id, owner_id, language, visibility, facts)
          VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        [kind, entry.id, entry.type, entry.skip ?? null, entry.title ?? '', entry.slug ?? ''],
        [entry.storedParentId || null, entry.ownerId ?? null, entry.language ?? null],
        [entry.skip ? 'none' : (entry.visibility ?? 'none'), JSON.stringify(entry.facts)],
      );
    }
  }

  get<K extends EntryKind>(kind: K, id: number | null): Entry<K> | undefined {
    return id === null ? undefined : this.select<K>('kind = ? AND id = ?', kind, id)[0];
  }

  find<K extends EntryKind>(kind: K, id: number | null): Entry<K> | undefined {
    const entry = this.get(kind, id);
    return entry?.skip ? undefined : entry;
  }

  findTerm(id: number | null): Entry<'term'> | undefined {
    const term = this.find('term', id);
    return term?.facts.mergedInto ? this.find('term', term.facts.mergedInto) : term;
  }

  ownedBy<K extends EntryKind>(kind: K, ownerId: number): Entry<K>[] {
    return this.select<K>('kind = ? AND owner_id = ? AND skip IS NULL ORDER BY +id', kind, ownerId);
  }

  authorBySlug<K extends 'user' | 'post'>(kind: K, slug: string): Entry<K> | undefined {
    return this.select<K>("type IN ('user', 'guest-author') AND slug = ? AND +kind = ? ORDER BY +id", slug, kind)[0];
  }

  termByTaxonomyId(taxonomyId: number): Entry<'term'> | undefined {
    return this.select<'term'>("kind = 'term' AND facts ->> 'taxonomyId' = ?", taxonomyId)[0];
  }

  trail(entry: Entry): string {
    const line = new Map([[entry.id, entry.slug]]);
    let parent = this.get(entry.kind, entry.storedParentId);
    for (
      ;
      parent && !line.has(parent.id) && line.size < DEEPEST_TRAIL;
      parent = this.get(entry.kind, parent.storedParentId)
    ) {
      line.set(parent.id, 'hadSlug' in parent.facts && !parent.facts.hadSlug ? '' : parent.slug);
    }
    return [...line.values()].reverse().filter(Boolean).join('/');
  }

  pages<K extends EntryKind>(kind: K, selection?: Selection): Iterable<Entry<K>[]> {
    return this.pagesWhere(kind, conditionOf(selection));
  }

  pagesWhere<K extends EntryKind>(kind: K, condition: string): Iterable<Entry<K>[]> {
    return pagesAfter((lastId) =>
      this.select<K>(`kind = ? AND id > ? AND ${condition} ORDER BY id LIMIT ${PAGE_SIZE}`, kind, lastId),
    );
  }

  *each<K extends EntryKind>(kind: K, condition: string): Iterable<Entry<K>> {
    for (const page of this.pagesWhere(kind, condition)) yield* page;
  }

  samples<K extends EntryKind>(kind: K): Entry<K>[] {
    const numbered =
      'SELECT id, row_number() OVER (PARTITION BY type ORDER BY id) AS place FROM entries WHERE kind = @kind AND skip IS NULL';
    return this.select<K>(
      `kind = @kind AND id IN (SELECT id FROM (${numbered}) WHERE place <= ${SAMPLES}) ORDER BY id`,
      { kind },
    );
  }

  count(kind: EntryKind, selection?: Selection): number {
    return (
      this.db.first<{ count: number }>(
        `SELECT count(*) AS count FROM entries WHERE kind = ? AND ${conditionOf(selection)}`,
        kind,
      )?.count ?? 0
    );
  }

  rangeOf(kind: EntryKind, slice: Slice): IdRange {
    const query = 'SELECT id FROM entries WHERE kind = ? AND skip IS NULL ORDER BY id LIMIT 1 OFFSET ?';
    return rangeOfSlice(slice, (position) => this.db.first<{ id: number }>(query, kind, position)?.id);
  }

  hasPage(path: string): boolean {
    return this.db.first("SELECT 1 FROM entries WHERE path = ? AND visibility = 'live'", path) !== undefined;
  }

  isUnpublished(address: string): boolean {
    return this.db.first('SELECT 1 FROM unpublished WHERE key = ?', addressKey(address)) !== undefined;
  }

  private select<K extends EntryKind>(condition: string, ...values: unknown[]): Entry<K>[] {
    const rows = this.db.all<Omit<Entry<K>, 'facts'> & { facts: string }>(`${SELECT} WHERE ${condition}`, ...values);
    return rows.map((row) => ({ ...row, facts: JSON.parse(row.facts) }));
  }
}
