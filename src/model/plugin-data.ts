import type { RecordContext, SiteContext } from './context.ts';
import type { Explanation } from './explanation.ts';
import type { Warn } from './notices.ts';
import type { SourceReader, TableLayout } from './reader.ts';
import type { Comment, Media, Page, Post, Product, Seo, User } from './records.ts';
import type { Site } from './site.ts';
import type { Entry, EntryKind } from './site-index.ts';
import type { CommentRow, Meta, PostOutline, PostRow, TermRow, UserRow } from './wordpress.ts';

// What a plugin declares, what its hooks are given, and what they return.

export interface PluginSource {
  site: Site;
  /** Whether one of the plugin's folders is active. Also true where the source does not say, as an export does not. */
  isActive: boolean;
  reader: SourceReader;
  warn: Warn;
  /** As `YYYY-MM-DD`. */
  today(): string;
}

export interface IndexedSource extends PluginSource {
  index: SiteContext['index'];
}

/** `{}` has a table copied from a dump as the dump defines it. A `TableLayout` copies only the columns that it names. */
export type PluginTable = TableLayout | Record<string, never>;

/** What a plugin stores for itself, and nobody will miss. In any name, a `*` stands for any text. */
export interface Bookkeeping {
  /** Post types that it uses as storage. They are skipped unless the user asks for them. */
  types?: string[];
  /** Post types that are never content, with the reason to give where they are more than machinery. */
  machinery?: (string | { type: string; reason: string })[];
  /** Taxonomies whose terms had no pages. */
  taxonomies?: string[];
  /** Types of comment that no visitor saw. */
  commentTypes?: string[];
  /** Caches, logs and indexes, without the prefix. */
  tables?: string[];
  /** Keys that stay out of `custom_fields`. */
  postMeta?: string[];
  termMeta?: string[];
  commentMeta?: string[];
  userMeta?: string[];
}

export type PluginWarning = Omit<Explanation, 'category'> & Partial<Pick<Explanation, 'category'>>;

export interface Surveyed {
  /** `terms` has those that are not migrated too. */
  post: { row: PostOutline; meta: Meta; terms: Entry<'term'>[] };
  term: { row: TermRow };
  media: { row: PostRow; meta: Meta };
  user: { row: UserRow; meta: Meta };
}

export interface Traits {
  post: Translation & {
    /** Of a post's terms in one taxonomy, the primary one is in its permalink. */
    primaryTermIds?: number[];
    /** WordPress's own status for one of the plugin's, such as `publish`. */
    status?: string | undefined;
    /** Its address under the site's home, where that did not follow the permalink settings. */
    permalink?: string | undefined;
    /** Where its addresses sent visitors, instead of showing it. */
    leadsTo?: string | undefined;
    /** Who could see it, if not everyone. */
    restrictedTo?: string[] | undefined;
    /** The same for every post below it. */
    childrenRestrictedTo?: string[] | undefined;
    /** The post that it counts as lying below for that, where that is not its parent. */
    belongsTo?: number | undefined;
  };
  /** `skip` is the reason to leave it behind. */
  term: Translation & { skip?: string | undefined; permalink?: string | undefined };
  /** Where else than in the uploads folder its file was served. */
  media: { remoteUrl?: string | undefined };
  /** Why the site did not let it log in, such as `rejected`. */
  user: { blocked?: string | undefined };
}

export interface Translation {
  /** A code of `site.languages`. */
  language?: string | undefined;
  /** Shared with its translations. */
  translationGroup?: string | undefined;
}

/** A post that is a product, or a variation of the product `parentId`. */
export interface FoundProduct {
  id: number;
  parentId?: number;
  skip?: string | undefined;
}

interface Subject<K extends EntryKind, Row> {
  entry: Entry<K>;
  row: Row;
  /** As it is stored. */
  meta: Meta;
  /** What no plugin has taken yet. It becomes `customFields`. */
  rest: Meta;
}

export interface Subjects {
  post: Subject<'post', PostRow> & {
    /** The converted content and the excerpt that is derived from it. Both are costly, and empty behind a password or a paywall. */
    html(): string;
    opening(): string;
    /** The author's excerpt as plain text. */
    summary(): string;
  };
  term: Subject<'term', TermRow>;
  user: Subject<'user', UserRow>;
  media: Subject<'media', PostRow>;
  comment: Subject<'comment', CommentRow>;
  product: Subject<'product', PostRow>;
}

/** `seo` is a function, since it may need the content. */
type PageFields = Partial<Pick<Page, 'robots' | 'acfFields' | 'customFields'>> & { seo?(): Seo };

/** Where two plugins fill a field the later wins, except that `customFields` add up. */
export interface Fields {
  post: PageFields & Partial<Pick<Post, 'authors' | 'excerpt'>>;
  term: PageFields;
  user: Partial<Pick<User, 'acfFields' | 'customFields'>>;
  media: Partial<Pick<Media, 'acfFields' | 'customFields'>>;
  comment: Partial<Pick<Comment, 'customFields'>>;
  product: Partial<Omit<Product, 'id' | 'postId' | 'parentId' | 'restrictedFields'>>;
}

/** `skip` is the reason why a value stays behind. */
export type PluginSetting = { key: string } & ({ value(context: RecordContext): string | null } | { skip: string });
