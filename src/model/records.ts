import type { JsonObject } from './json.ts';

/** Times are ISO 8601 in UTC. Titles and names are plain text. Ids of other records are the source's. */
export interface Records {
  setting: Setting;
  user: User;
  term: Term;
  media: Media;
  post: Post;
  comment: Comment;
  menu: Menu;
  menu_item: MenuItem;
  redirect: Redirect;
}

export type RecordKind = keyof Records;

// biome-ignore format: a list of names reads best as one paragraph
export const RECORD_KINDS: RecordKind[] = [
  'setting', 'user', 'term', 'media', 'post', 'comment', 'menu', 'menu_item', 'redirect',
];

export interface Setting {
  key: string;
  value: string | null;
}

export interface User {
  id: number;
  login: string;
  name: string;
  /** Null where it was blank, or an earlier account has it. */
  email: string | null;
  slug: string;
  path: string | null;
  url: string | null;
  bio: string | null;
  /** Exactly as WordPress stored it. Null from an export. */
  passwordHash: string | null;
  roles: string[];
  createdAt: string | null;
  acfFields: JsonObject | null;
  customFields: JsonObject;
}

export interface Term {
  id: number;
  /** Differs from `id` only for a term that several taxonomies shared. */
  legacyId: number | null;
  taxonomy: string;
  name: string;
  slug: string;
  /** HTML. */
  description: string | null;
  parentId: number | null;
  path: string | null;
  noindex: boolean;
  acfFields: JsonObject | null;
  customFields: JsonObject;
}

export type MediaSize = { file: string; width: number | null; height: number | null };

export interface Media {
  id: number;
  /** The path under the uploads folder. */
  file: string | null;
  /** Where the new site serves the file, or the URL of a file that was never on the old site. */
  url: string | null;
  mimeType: string | null;
  title: string;
  alt: string | null;
  /** HTML. */
  caption: string | null;
  /** HTML. */
  description: string | null;
  width: number | null;
  height: number | null;
  /** By WordPress's names for them. `original` is the upload from before WordPress scaled it down. */
  sizes: Record<string, MediaSize>;
  authorId: number | null;
  createdAt: string | null;
  acfFields: JsonObject | null;
  customFields: JsonObject;
}

export type PostStatus = 'published' | 'scheduled' | 'draft' | 'pending' | 'private' | 'protected';

export interface BlockNode {
  /** Such as `core/paragraph`. */
  name: string;
  attributes: JsonObject;
  /** The converted block, with its children in it. */
  html: string;
  children: BlockNode[];
}

/** The excerpt, the reading time and the four forms of the content are each worked out when first read. */
export interface Post {
  id: number;
  type: string;
  status: PostStatus;
  title: string;
  slug: string;
  path: string | null;
  /** HTML. */
  excerpt: string;
  /** HTML. */
  content: string;
  /** GitHub-flavoured, with HTML for what Markdown cannot say. */
  markdown: string;
  /** With a blank line between paragraphs. */
  text: string;
  blocks: BlockNode[];
  /** Minutes. */
  readingTime: number;
  /** A bcrypt hash of the post's password. */
  passwordHash: string | null;
  authorId: number | null;
  parentId: number | null;
  featuredMediaId: number | null;
  /** Where the new site serves the featured picture. */
  featuredMediaUrl: string | null;
  primaryCategoryId: number | null;
  terms: Pick<Term, 'id' | 'taxonomy' | 'name' | 'slug'>[];
  menuOrder: number;
  template: string | null;
  sticky: boolean;
  /** Whether an SEO plugin kept it out of search engines. */
  noindex: boolean;
  commentsOpen: boolean;
  publishedAt: string | null;
  createdAt: string | null;
  updatedAt: string | null;
  /** Typed by their definitions. Null where there are none. */
  acfFields: JsonObject | null;
  customFields: JsonObject;
}

export interface Comment {
  id: number;
  postId: number;
  postType: string;
  parentId: number | null;
  userId: number | null;
  authorName: string;
  authorEmail: string | null;
  authorUrl: string | null;
  /** HTML. */
  content: string;
  type: string;
  status: 'approved' | 'pending';
  createdAt: string | null;
  customFields: JsonObject;
}

export interface Menu {
  id: number;
  name: string;
  slug: string;
  locations: string[];
}

export interface MenuItem {
  id: number;
  menuId: number;
  parentId: number | null;
  position: number;
  title: string;
  url: string | null;
  description: string | null;
  target: string | null;
  classes: string[];
}

/** An `endpoint` is a regex that applies only if its result is itself an old address, as `/hello/feed/` gives `/hello`. */
export type MatchType = 'exact' | 'prefix' | 'regex' | 'endpoint';

export interface Redirect {
  /** A root-relative address; for `prefix` one that ends in `*`; for `regex` a pattern. */
  oldUrl: string;
  /** Null for 410 and 451. A final `*` receives the rest of a prefix match, and `$1` a group of a regex. */
  newUrl: string | null;
  statusCode: number;
  matchType: MatchType;
  /** Patterns are tried in this order, after the exact addresses, which have 0. */
  priority: number;
}
