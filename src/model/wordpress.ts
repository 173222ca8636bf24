import type { Json } from '../support/json.ts';

/** The columns of WordPress's tables that the reader uses, under WordPress's names. */
export interface WordPressTables {
  options: { option_id: number; option_name: string; option_value: string };
  posts: PostRow;
  postmeta: MetaRow & { post_id: number };
  users: UserRow;
  usermeta: Omit<MetaRow, 'meta_id'> & { umeta_id: number; user_id: number };
  terms: { term_id: number; name: string; slug: string };
  term_taxonomy: { term_taxonomy_id: number; term_id: number; taxonomy: string; description: string; parent: number };
  term_relationships: { object_id: number; term_taxonomy_id: number; term_order: number };
  termmeta: MetaRow & { term_id: number };
  comments: CommentRow;
  commentmeta: MetaRow & { comment_id: number };
  sitemeta: MetaRow & { site_id: number };
}

export type TableName = keyof WordPressTables;

interface MetaRow {
  meta_id: number;
  meta_key: string | null;
  meta_value: string | null;
}

export interface PostRow {
  ID: number;
  post_author: number;
  post_date: string;
  post_date_gmt: string;
  post_content: string;
  post_title: string;
  post_excerpt: string;
  post_status: string;
  comment_status: string;
  post_password: string;
  post_name: string;
  post_modified: string;
  post_modified_gmt: string;
  post_parent: number;
  guid: string;
  menu_order: number;
  post_type: string;
  post_mime_type: string;
}

// biome-ignore format: a list of columns reads best as one paragraph
export const POST_OUTLINE = [
  'ID', 'post_author', 'post_date', 'post_title', 'post_status', 'post_password', 'post_name', 'post_parent', 'post_type',
] as const;

export type PostOutline = Pick<PostRow, (typeof POST_OUTLINE)[number]>;

export interface UserRow {
  ID: number;
  user_login: string;
  user_pass: string;
  user_nicename: string;
  user_email: string;
  user_url: string;
  user_registered: string;
  display_name: string;
  user_status?: number;
  /** These two are a network's. */
  spam?: number;
  deleted?: number;
}

export type TermRow = WordPressTables['terms'] & WordPressTables['term_taxonomy'];

export interface CommentRow {
  comment_ID: number;
  comment_post_ID: number;
  comment_author: string;
  comment_author_email: string;
  comment_author_url: string;
  comment_date: string;
  comment_date_gmt: string;
  comment_content: string;
  comment_approved: string;
  comment_type: string;
  comment_parent: number;
  user_id: number;
}

/** One record's meta, unserialized. A key may have several values. */
export type Meta = Map<string, Json[]>;

export function metaValue(meta: Meta, key: string): Json | undefined {
  return meta.get(key)?.[0];
}

/** The option in which a staged export keeps `Site.typeBases`. */
export const EXPORT_TYPE_BASES = '_etl_export_type_bases';

/** The meta key under which a staged export keeps each item's `<link>`. */
export const EXPORT_LINK = '_etl_export_link';

/** The option in which the staged REST API keeps the shapes of terms' addresses, by taxonomy. */
export const API_TEMPLATES = '_etl_api_templates';

/** The meta keys under which the staged REST API says what it found of a post. */
export const API_META = {
  /** Its content is HTML as WordPress rendered it. */
  rendered: '_etl_api_rendered',
  /** Why it could not be read. */
  failure: '_etl_api_failure',
};
