import type { JsonObject } from '../support/json.ts';
import type { MediaSize, MenuItem, PostStatus, Redirect, Restriction } from './records.ts';
import type { TableKind } from './source-table.ts';

/** What the index keeps about each kind of record, beyond the fields that all entries have. */
export interface Facts {
  user: { email: string | null; login: string; canLogIn: boolean; blocked?: string | undefined };
  /** `newSlug` and `mergedInto` are set where the mapping renames the term. */
  term: {
    termId: number;
    taxonomyId: number;
    newSlug?: string;
    mergedInto?: number;
    translationGroup?: string;
    permalink?: string;
  };
  media: MediaFacts;
  post: PostFacts;
  product: Record<string, never>;
  comment: Record<string, never>;
  /** A block theme's menus and their items have no rows of their own, so their facts are all that there is of them. */
  menu: { locations?: string[] };
  menu_item: { link?: NavigationLink };
  /** Rows are numbered in the order of their keys. `slug` is the `rowId`, and `key` has the values, bytes as hex. */
  [table: TableKind]: { key: (string | number)[] };
}

export interface NavigationLink extends Pick<MenuItem, 'position' | 'title' | 'description' | 'target' | 'classes'> {
  /** On the old site. */
  url: string;
  /** What it stands for, which counts before `url`. */
  record: { kind: 'post' | 'term'; id: number } | null;
}

export type EntryKind = keyof Facts;

export interface PostFacts {
  status: PostStatus;
  /** In the site's time zone, as permalinks use it. */
  localDate: string;
  authorId: number;
  /** Term ids by taxonomy. The first of each is the one that permalinks use. */
  terms: Record<string, number[]>;
  /** A slug made from a draft's title was never part of any address, its children's included. */
  hadSlug: boolean;
  oldSlugs: string[];
  oldDates: string[];
  /** The permalink, where an export states it. */
  link: string | null;
  translationGroup?: string;
  /** These two are a plugin's: see `Traits`. */
  permalink?: string;
  leadsTo?: string;
  /** Who could see it, and the posts below it, if not everyone. */
  access?: Restriction[];
  childAccess?: Restriction[];
  belongsTo?: number;
  /** The stored content of a published synced pattern. */
  pattern?: string;
  /** What a published table or saved layout stores, for the posts that embed it. */
  library?: { content: string; meta: JsonObject };
}

export interface MediaFacts {
  file: string | null;
  /** Its URL on another site or in a bucket. */
  remoteUrl: string | null;
  /** Whether it was never in the uploads folder. */
  isHotlink?: boolean;
  /** Whether the old site kept its file from visitors. */
  isPrivate?: boolean;
  mimeType: string;
  alt: string;
  /** As stored. */
  caption: string;
  width: number | null;
  height: number | null;
  sizes: Record<string, MediaSize>;
  menuOrder: number;
  localDate: string;
  link: string | null;
}

/** `live`: visitors can open it. `unpublished`: it gets a path, but nothing may lead there. `none`: it has no page. */
export type Visibility = 'live' | 'unpublished' | 'none';

/** A record as the first, light pass over the source sees it. */
export interface NewEntry<K extends EntryKind = EntryKind> {
  id: number;
  /** The post type or the taxonomy. */
  type: string;
  /** Why the record is not migrated. */
  skip?: string | null;
  title?: string;
  /** Percent-decoded. */
  slug?: string;
  /** The parent that the source names, which may be missing or part of a cycle. */
  storedParentId?: number | null;
  /** The record that this one belongs to: the post of a comment or an attachment, the menu of an item. */
  ownerId?: number | null;
  language?: string | null;
  visibility?: Visibility;
  /** Why the record has to be rejected: a plugin failed on it, or the source could not give it. */
  failure?: string | null;
  facts: Facts[K];
}

export interface Entry<K extends EntryKind = EntryKind> extends Required<NewEntry<K>> {
  kind: K;
  /** A migrated record, never part of a cycle. */
  parentId: number | null;
  /** The root-relative permalink on the old site. */
  oldUrl: string | null;
  /** The address on the new site. */
  path: string | null;
}

/** Whether and where a record is shown. It leaves out the facts, which are slow to read. */
export type Place = Pick<Entry, 'kind' | 'id' | 'skip' | 'language' | 'visibility' | 'oldUrl' | 'path'>;

/** Any one entry, to be told apart by `kind`. */
export type AnyEntry = { [K in EntryKind]: Entry<K> }[EntryKind];

export interface IdRange {
  from: number;
  to: number;
}

/** The records whose own id, or whose owner's id, lies in a range. */
export interface Selection extends IdRange {
  by: 'id' | 'owner';
}

/** The selected records in a range of ids, which are converted and committed together. */
export interface Batch extends IdRange {
  selection?: Selection | undefined;
  /** Their size in the source, as far as the index knows it. */
  bytes?: number;
}

export interface Slice {
  offset: number;
  limit: number;
}

export interface IndexedRedirect extends Redirect {
  /** The post that the redirect follows into a slice. */
  ownerId: number | null;
  /** For the rule of a plugin or the user, where it is written down. */
  origin?: string | null;
}

/** The questions that can be asked of the finished index. All are answered from disk, without waiting. */
export interface SiteIndex {
  /** The entry of a migrated record. */
  find<K extends EntryKind>(kind: K, id: number | null): Entry<K> | undefined;
  /** The entry of a record, migrated or skipped. */
  get<K extends EntryKind>(kind: K, id: number | null): Entry<K> | undefined;
  placeOf(kind: EntryKind, id: number): Place | undefined;
  /** Those of the records that visitors can open. */
  livePlaces(kind: EntryKind): Iterable<Place>;
  /** The term that stands for this one on the new site: itself, or the one that it is merged into. */
  findTerm(id: number | null): Entry<'term'> | undefined;
  /** The migrated records that belong to another. */
  ownedBy<K extends EntryKind>(kind: K, ownerId: number): Entry<K>[];
  /** The first record of a type with this slug, migrated or skipped. */
  bySlug<K extends EntryKind>(kind: K, type: string, slug: string): Entry<K> | undefined;
  termByTaxonomyId(taxonomyId: number): Entry<'term'> | undefined;
  /** The attachment with this path under the uploads folder. */
  mediaByFile(file: string): Entry<'media'> | undefined;
  /** The slugs from the topmost stored ancestor down to the entry, joined by slashes. */
  trail(entry: Entry): string;
  pages<K extends EntryKind>(kind: K): Iterable<Entry<K>[]>;
  batches(kind: EntryKind, size: number, selection?: Selection): Iterable<Batch>;
  inBatch<K extends EntryKind>(kind: K, batch: Batch): Entry<K>[];
  /** The first few migrated records of each type. */
  samples<K extends EntryKind>(kind: K): Entry<K>[];
  count(kind: EntryKind, selection?: Selection): number;
  countMigrated(kind: EntryKind): number;
  /** The ids that a slice of the migrated records covers. Adjoining slices leave no gap for a skipped record. */
  rangeOf(kind: EntryKind, slice: Slice): IdRange;
  /** The published posts that only sent visitors elsewhere. */
  linkPosts(): Iterable<Entry<'post'>>;
  /** The files of the private attachments. */
  privateFiles(): Iterable<string>;
  /** The live page at exactly this path of the new site. */
  hasPage(path: string): boolean;
  /** Whether an address, old or new, is that of a post that visitors cannot open. */
  isUnpublished(address: string): boolean;
  readonly redirects: RedirectIndex;
}

/** By id, the bytes that records take in the source, by which batches are cut. */
export type Sizes = Map<number, number>;

/** The index while the survey fills it. Parents, old addresses and paths are not worked out yet. */
export interface GrowingIndex extends Pick<SiteIndex, 'find' | 'get' | 'termByTaxonomyId'> {
  add<K extends EntryKind>(kind: K, entries: NewEntry<K>[], sizes?: Sizes): void;
}

export interface RedirectIndex {
  /** The exact redirect with this `addressKey`. */
  exact(key: string): IndexedRedirect | undefined;
  has(key: string): boolean;
  /** Whether any exact redirect is the rule of a plugin or the user. */
  hasRules(): boolean;
  /** The prefix and regex redirects, in the order in which they are tried. */
  patterns(): IndexedRedirect[];
  /** Keeps a redirect, unless an earlier one covers the same address. */
  add(redirect: IndexedRedirect): void;
  remove(key: string): void;
  pages(): Iterable<IndexedRedirect[]>;
  batches(size: number, selection?: Selection): Iterable<Batch>;
  inBatch(batch: Batch): IndexedRedirect[];
  count(selection?: Selection): number;
  rangeOf(slice: Slice): IdRange;
}
