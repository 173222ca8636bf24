import type { JsonObject } from '../support/json.ts';

/** Times are ISO 8601 in UTC. Titles and names are plain text. Ids of other records are the source's. */
export interface Records {
  setting: Setting;
  user: User;
  term: Term;
  media: Media;
  post: Post;
  product: Product;
  comment: Comment;
  menu: Menu;
  menu_item: MenuItem;
  redirect: Redirect;
}

export type RecordKind = keyof Records;

// biome-ignore format: a list of names reads best as one paragraph
export const RECORD_KINDS: RecordKind[] = [
  'setting', 'user', 'term', 'media', 'post', 'product', 'comment', 'menu', 'menu_item', 'redirect',
];

/** What a record's meta becomes. */
export interface FieldSet {
  /** Typed by their definitions. Null where there are none. */
  acfFields: JsonObject | null;
  customFields: JsonObject;
  /** Under `acf_fields` and `custom_fields`, the whole value of each field that is not for everyone to see. */
  restrictedFields: JsonObject | null;
}

export interface Setting {
  key: string;
  value: string | null;
  /** Where a part was for members only, the whole is under `value`. */
  restrictedFields: JsonObject | null;
}

export interface User extends FieldSet {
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
  /** Whether visitors can open a post of theirs. */
  hasPosts: boolean;
  createdAt: string | null;
}

/** What search engines and social networks were told about a page. Texts are plain, with their templates expanded. */
export interface Seo {
  title: string;
  description: string | null;
  canonicalUrl: string | null;
  /** These three are null where none was chosen, and the title, the description and the featured picture served. */
  socialTitle: string | null;
  socialDescription: string | null;
  socialImage: string | null;
}

/** What posts and terms have in common. */
export interface Page extends FieldSet {
  path: string | null;
  seo: Seo;
  /** Such as `noindex` and `nofollow`, as an SEO plugin set them. */
  robots: string[];
  noindex: boolean;
  /** Such as `fr_FR`. Null on a site of one language. */
  locale: string | null;
  /** Equal for the translations of one page. */
  translationGroup: string | null;
}

export interface Term extends Page {
  id: number;
  /** Differs from `id` only for a term that several taxonomies shared. */
  legacyId: number | null;
  taxonomy: string;
  name: string;
  slug: string;
  /** HTML. */
  description: string | null;
  parentId: number | null;
}

export type MediaSize = { file: string; width: number | null; height: number | null };

export interface Media extends FieldSet {
  id: number;
  /** The path under the uploads folder. */
  file: string | null;
  /** Where the new site serves the file, or the URL of a file that was never on the old site. Null for a private file. */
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
}

export type PostStatus = 'published' | 'scheduled' | 'draft' | 'pending' | 'private' | 'protected';

/** Who could see a post, or a part of it, that visitors could not. */
export interface Restriction {
  /** The plugin that restricted it, or `unknown`. */
  plugin: string;
  /** Any one of these was enough: `logged-in`, `role:editor`, `level:Gold`, … */
  to: string[];
  /** Set where only a part of the content was restricted. */
  part?: true;
  /** Set where the plugin is not listed as active. */
  inactive?: true;
}

export interface BlockNode {
  /** Such as `core/paragraph`. */
  name: string;
  attributes: JsonObject;
  /** The converted block, with its children in it. */
  html: string;
  children: BlockNode[];
}

/** The excerpt, the reading time, `seo` and the four forms of the content are each worked out when first read. */
export interface Post extends Page {
  id: number;
  type: string;
  status: PostStatus;
  title: string;
  slug: string;
  /** HTML. */
  excerpt: string;
  /** The same as plain text. */
  excerptText: string;
  /** HTML. */
  content: string;
  /** Null where nothing was restricted. A post that was restricted as a whole is `private`. */
  access: Restriction[] | null;
  /** Where a part was restricted, the whole as HTML. The other forms have only what a visitor saw. */
  restrictedContent: string | null;
  /** By which feed readers know it. */
  guid: string | null;
  /** GitHub-flavoured, with HTML for what Markdown cannot say. */
  markdown: string;
  /** The same in a form that MDX compiles. */
  mdx: string;
  /** With a blank line between paragraphs. */
  text: string;
  blocks: BlockNode[];
  /** Minutes. */
  readingTime: number;
  /** A bcrypt hash of the post's password. */
  passwordHash: string | null;
  authorId: number | null;
  author: Pick<User, 'id' | 'name' | 'slug' | 'path'> | null;
  /** Its byline in order, where a plugin keeps one. Otherwise empty. */
  authors: PostAuthor[];
  parentId: number | null;
  /** Null too where the parent is not published. */
  parent: Pick<Post, 'id' | 'title' | 'slug' | 'path'> | null;
  featuredMediaId: number | null;
  /** Where the new site serves the featured picture. */
  featuredMediaUrl: string | null;
  featuredMedia: Pick<Media, 'id' | 'url' | 'alt' | 'width' | 'height'> | null;
  primaryCategoryId: number | null;
  terms: Pick<Term, 'id' | 'taxonomy' | 'name' | 'slug' | 'path'>[];
  menuOrder: number;
  template: string | null;
  sticky: boolean;
  commentsOpen: boolean;
  publishedAt: string | null;
  createdAt: string | null;
  updatedAt: string | null;
}

export interface PostAuthor {
  /** Null for a guest, who has no account. */
  userId: number | null;
  name: string;
  slug: string;
  /** These three are from a guest's profile. */
  email: string | null;
  url: string | null;
  bio: string | null;
}

export interface ProductAttribute {
  name: string;
  label: string;
  /** A variation has one, or none where it stands for any. */
  values: { slug: string; name: string }[];
  /** The slug of the value that is chosen at first. */
  default: string | null;
  visible: boolean;
  /** Whether variations differ in it. */
  varies: boolean;
}

/** A shop's product or variation. Prices and measures are exact decimals, as text. */
export interface Product extends Omit<FieldSet, 'acfFields'> {
  id: number;
  /** The product's page. A product has the id of its post. */
  postId: number;
  parentId: number | null;
  /** `simple`, `variable`, `variation`, `grouped`, `external`, or a plugin's own. */
  kind: string;
  status: PostStatus;
  name: string;
  /** A variation's own, as HTML. */
  description: string | null;
  sku: string | null;
  gtin: string | null;
  externalUrl: string | null;
  /** Null from an export. */
  currency: string | null;
  regularPrice: string | null;
  salePrice: string | null;
  saleStartsAt: string | null;
  saleEndsAt: string | null;
  /** Null where the shop does not count it. */
  stockQuantity: number | null;
  stockStatus: string | null;
  isFeatured: boolean;
  isVirtual: boolean;
  isDownloadable: boolean;
  weight: string | null;
  length: string | null;
  width: string | null;
  height: string | null;
  menuOrder: number;
  featuredMediaId: number | null;
  galleryMediaIds: number[];
  attributes: ProductAttribute[];
  related: Record<'upsells' | 'cross_sells' | 'grouped', number[]>;
  /** A variation's. A product's are on its post. */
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
  /** The stars of a product's review. */
  rating: number | null;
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
