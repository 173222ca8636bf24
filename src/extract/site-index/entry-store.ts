import { addressKey } from '../../model/address.ts';
import type {
  Batch,
  Entry,
  EntryKind,
  GrowingIndex,
  IdRange,
  NewEntry,
  Place,
  Selection,
  SiteIndex,
  Sizes,
  Slice,
} from '../../model/site-index.ts';
import { keptIn } from '../../support/collections.ts';
import { Recent } from '../../support/recent.ts';
import type { IndexDatabase } from './index-database.ts';
import { batchesOf, conditionOf, MOST_BYTES, PAGE_SIZE, pagesAfter, rangeOfSlice } from './ranges.ts';
import { RedirectStore } from './redirect-store.ts';

const SELECT = `SELECT '[' || json_array(kind, id, type, skip, title, slug, stored_parent_id, parent_id, owner_id, language,
  visibility, failure, old_url, path) || ',' || facts || ']' FROM entries`;
const SELECT_PLACE = 'SELECT json_array(kind, id, skip, language, visibility, old_url, path) FROM entries';
const TERM_BY_TAXONOMY_ID = "SELECT id FROM entries WHERE kind = 'term' AND facts ->> 'taxonomyId' = ?";
const MEDIA_BY_FILE = "SELECT id FROM entries WHERE kind = 'media' AND facts ->> 'file' = ?";

/** Of each kind: enough for the authors, terms and pictures that the records of some batches share. */
const MOST_CACHED = 3000;

/** Deeper ancestors are left out of an address. */
export const DEEPEST_TRAIL = 50;
const SAMPLES = 20;

export class EntryStore implements SiteIndex, GrowingIndex {
  readonly redirects: RedirectStore;

  private readonly select: <K extends EntryKind>(condition: string, ...values: unknown[]) => Entry<K>[];
  /** The facts of a pattern or a layout hold all of its text, so a page may end early. */
  private readonly selectPage: EntryStore['select'];
  private readonly selectPlaces: (condition: string, ...values: unknown[]) => Place[];
  private cache: Map<EntryKind, Recent<number, Entry | undefined>> | undefined;

  constructor(readonly db: IndexDatabase) {
    this.redirects = new RedirectStore(db);
    this.select = db.selecting(SELECT, entryOf) as EntryStore['select'];
    this.selectPage = db.selecting(SELECT, entryOf, MOST_BYTES) as EntryStore['select'];
    this.selectPlaces = db.selecting(SELECT_PLACE, placeOf) as EntryStore['selectPlaces'];
  }

  add<K extends EntryKind>(kind: K, entries: NewEntry<K>[], sizes?: Sizes): void {
    for (const entry of entries) {
      const bytes = sizes?.get(entry.id) ?? 0;
      this.db.run(
        `INSERT INTO entries (kind, id, type, skip, title, slug, stored_parent_id, owner_id, language, visibility, failure, bytes, facts)
          VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
        [kind, entry.id, entry.type, entry.skip ?? null, entry.title ?? '', entry.slug ?? ''],
        [entry.storedParentId || null, entry.ownerId ?? null, entry.language ?? null],
        [entry.skip ? 'none' : (entry.visibility ?? 'none'), entry.failure ?? null, bytes, JSON.stringify(entry.facts)],
      );
    }
  }

  /** Says that no entry changes any more, so that they can be cached. */
  settled(): this {
    this.cache = new Map();
    return this;
  }

  get<K extends EntryKind>(kind: K, id: number | null): Entry<K> | undefined {
    if (id === null) return undefined;
    // A post may hold a whole pattern or layout, and few are asked for twice.
    if (!this.cache || kind === 'post') return this.read(kind, id);
    return keptIn(this.cache, kind, this.cacheOf).get(id) as Entry<K> | undefined;
  }

  find<K extends EntryKind>(kind: K, id: number | null): Entry<K> | undefined {
    const entry = this.get(kind, id);
    return entry?.skip ? undefined : entry;
  }

  placeOf(kind: EntryKind, id: number): Place | undefined {
    return this.selectPlaces('kind = ? AND id = ?', kind, id)[0];
  }

  livePlaces(kind: EntryKind): Iterable<Place> {
    return this.places(kind, "visibility = 'live'");
  }

  *places(kind: EntryKind, condition: string): Iterable<Place> {
    for (const page of pagesAfter((lastId) => this.selectPlaces(pageWhere(condition), kind, lastId))) yield* page;
  }

  findTerm(id: number | null): Entry<'term'> | undefined {
    const term = this.find('term', id);
    return term?.facts.mergedInto ? this.find('term', term.facts.mergedInto) : term;
  }

  ownedBy<K extends EntryKind>(kind: K, ownerId: number): Entry<K>[] {
    return this.select<K>('kind = ? AND owner_id = ? AND skip IS NULL ORDER BY +id', kind, ownerId);
  }

  bySlug<K extends EntryKind>(kind: K, type: string, slug: string): Entry<K> | undefined {
    return this.select<K>("slug <> '' AND slug = ? AND +kind = ? AND type = ? ORDER BY +id", slug, kind, type)[0];
  }

  termByTaxonomyId(taxonomyId: number): Entry<'term'> | undefined {
    return this.get('term', this.db.value<number>(TERM_BY_TAXONOMY_ID, taxonomyId) ?? null);
  }

  mediaByFile(file: string): Entry<'media'> | undefined {
    return this.get('media', this.db.value<number>(MEDIA_BY_FILE, file) ?? null);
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

  pages<K extends EntryKind>(kind: K): Iterable<Entry<K>[]> {
    return this.pagesWhere(kind, 'TRUE');
  }

  batches(kind: EntryKind, size: number, selection?: Selection): Iterable<Batch> {
    return batchesOf(this.db, `SELECT id, bytes FROM entries WHERE kind = '${kind}' AND`, size, selection);
  }

  inBatch<K extends EntryKind>(kind: K, { from, to, selection }: Batch): Entry<K>[] {
    return this.select<K>(`kind = ? AND id BETWEEN ? AND ? AND ${conditionOf(selection)} ORDER BY id`, kind, from, to);
  }

  pagesWhere<K extends EntryKind>(kind: K, condition: string): Iterable<Entry<K>[]> {
    return pagesAfter((lastId) => this.selectPage<K>(pageWhere(condition), kind, lastId));
  }

  *each<K extends EntryKind>(kind: K, condition: string): Iterable<Entry<K>> {
    for (const page of this.pagesWhere(kind, condition)) yield* page;
  }

  samples<K extends EntryKind>(kind: K): Entry<K>[] {
    const numbered = `SELECT id, row_number() OVER ofType AS place, sum(bytes) OVER ofType - bytes AS earlier FROM entries
      WHERE kind = @kind AND skip IS NULL WINDOW ofType AS (PARTITION BY type ORDER BY id)`;
    const first = `SELECT id FROM (${numbered}) WHERE place <= ${SAMPLES} AND earlier <= ${MOST_BYTES}`;
    return this.select<K>(`kind = @kind AND id IN (${first}) ORDER BY id`, { kind });
  }

  count(kind: EntryKind, selection?: Selection): number {
    return (
      this.db.first<{ count: number }>(
        `SELECT count(*) AS count FROM entries WHERE kind = ? AND ${conditionOf(selection)}`,
        kind,
      )?.count ?? 0
    );
  }

  countMigrated(kind: EntryKind): number {
    const query = 'SELECT count(*) AS count FROM entries WHERE kind = ? AND skip IS NULL';
    return this.db.first<{ count: number }>(query, kind)?.count ?? 0;
  }

  rangeOf(kind: EntryKind, slice: Slice): IdRange {
    const query = 'SELECT id FROM entries WHERE kind = ? AND skip IS NULL ORDER BY id LIMIT 1 OFFSET ?';
    return rangeOfSlice(slice, (position) => this.db.first<{ id: number }>(query, kind, position)?.id);
  }

  linkPosts(): Iterable<Entry<'post'>> {
    return this.each('post', "facts ->> 'leadsTo' NOT NULL AND facts ->> 'status' = 'published'");
  }

  *privateFiles(): Iterable<string> {
    for (const { facts } of this.each('media', "facts ->> 'isPrivate'")) yield facts.file ?? '';
  }

  hasPage(path: string): boolean {
    return this.db.value("SELECT 1 FROM entries WHERE path = ? AND visibility = 'live'", path) !== undefined;
  }

  isUnpublished(address: string): boolean {
    return this.db.value('SELECT 1 FROM unpublished WHERE key = ?', addressKey(address)) !== undefined;
  }

  private read<K extends EntryKind>(kind: K, id: number): Entry<K> | undefined {
    return this.select<K>('kind = ? AND id = ?', kind, id)[0];
  }

  private readonly cacheOf = (kind: EntryKind): Recent<number, Entry | undefined> =>
    new Recent(MOST_CACHED, (id: number) => this.read(kind, id));
}

function pageWhere(condition: string): string {
  return `kind = ? AND id > ? AND ${condition} ORDER BY id LIMIT ${PAGE_SIZE}`;
}

function placeOf([kind, id, skip, language, visibility, oldUrl, path]: unknown[]): Record<keyof Place, unknown> {
  return { kind, id, skip, language, visibility, oldUrl, path };
}

// biome-ignore format: a list of columns reads best as one paragraph
function entryOf([
  [kind, id, type, skip, title, slug, storedParentId, parentId, ownerId, language, visibility, failure, oldUrl, path], facts,
]: [unknown[], unknown]): Record<keyof Entry, unknown> {
  return { kind, id, type, skip, title, slug, storedParentId, parentId, ownerId, language, visibility, failure, oldUrl, path, facts };
}
