import type { Kysely } from 'kysely';
import type { Session } from '../../load/database/session.ts';
import { EtlError } from '../../support/errors.ts';
import type { Json } from '../../support/json.ts';

// The columns that the preview reads, as the three drivers give them.

/** PostgreSQL's `bigint` arrives as text. */
export type Id = number | string;
export type Time = Date | string | null;

interface Page {
  id: Id;
  path: string | null;
  parent_id: Id | null;
  locale: string | null;
  translation_group: string | null;
  meta_title: string | null;
}

export interface PostRow extends Page, Record<'type' | 'status' | 'title' | 'slug', string> {
  excerpt: string | null;
  content: string | null;
  author_id: Id | null;
  featured_media_id: Id | null;
  published_at: Time;
  deleted_at: Time;
}

export interface TermRow extends Page {
  name: string;
  description: string | null;
}

export interface CommentRow {
  id: Id;
  post_id: Id;
  parent_id: Id | null;
  author_name: string | null;
  content: string;
  status: string;
  rating: Id | null;
  created_at: Time;
}

export interface ProductRow extends Record<'sku' | 'currency' | 'stock_status', string | null> {
  id: Id;
  parent_id: Id | null;
  name: string;
  status: string;
  regular_price: string | number | null;
  sale_price: string | number | null;
  sale_starts_at: Time;
  sale_ends_at: Time;
  /** JSON, which only some drivers parse. */
  attributes: Json;
  menu_order: Id;
}

export interface Tables {
  settings: { key: string; value: string | null };
  posts: PostRow;
  categories: TermRow;
  tags: TermRow;
  terms: TermRow;
  category_post: { post_id: Id; category_id: Id };
  post_tag: { post_id: Id; tag_id: Id };
  post_term: { post_id: Id; term_id: Id };
  post_authors: { post_id: Id; position: Id; user_id: Id | null; name: string };
  users: { id: Id; name: string; path: string | null; bio: string | null };
  media: { id: Id; url: string | null; alt: string | null };
  comments: CommentRow;
  products: ProductRow;
  product_media: { product_id: Id; media_id: Id; position: Id };
  menus: { id: Id; name: string; locations: unknown };
  menu_items: { id: Id; menu_id: Id; parent_id: Id | null; position: Id; title: string; url: string | null };
}

export const TERM_TABLES = [
  { table: 'categories', links: 'category_post', column: 'category_id' },
  { table: 'tags', links: 'post_tag', column: 'tag_id' },
  { table: 'terms', links: 'post_term', column: 'term_id' },
] as const;

/** The migrated site, and how much of it may be shown. */
export interface Source {
  db: Kysely<Tables>;
  showsUnpublished: boolean;
}

export async function checkTables(session: Session): Promise<void> {
  const catalog = await session.catalog();
  const needed = ['posts', 'settings', 'redirects', 'menu_items', 'products', 'post_authors'];
  const missing = needed.find((table) => !catalog.has(table));
  if (missing) {
    throw new EtlError(
      `The target ${session.place.label} has no table "${missing}". The preview needs the default schema or the Laravel kit's tables: run etl run first, or check --target and --out. For other tables, pass --source, and it shows the converted site from there.`,
    );
  }
}

export function dateOf(time: Time): Date | null {
  return typeof time === 'string' ? new Date(`${time.slice(0, 19).replace(' ', 'T')}Z`) : time;
}
