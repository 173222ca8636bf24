import type { SelectQueryBuilder } from 'kysely';
import {
  type CommentRow,
  type Id,
  type PostRow,
  type ProductRow,
  type Source,
  type Tables,
  TERM_TABLES,
} from './tables.ts';

export type PostQuery = SelectQueryBuilder<Tables, 'posts', object>;

export interface Link {
  name: string;
  path: string | null;
}

export interface Picture {
  url: string | null;
  alt: string | null;
}

export type Post = Omit<PostRow, 'deleted_at' | 'excerpt' | 'slug' | 'parent_id'>;

/** All that a post's page shows besides its row. */
export interface PostParts {
  authors: Link[];
  terms: Link[];
  /** The featured picture, and then a product's gallery. */
  pictures: Picture[];
  children: Link[];
  translations: Link[];
  comments: CommentRow[];
  /** The product, and then its variations. */
  products: ProductRow[];
}

const MOST_CHILDREN = 200;

/** Every query for posts starts here, so that none can forget what is not to be shown. */
export function visiblePosts({ db, showsUnpublished }: Source): PostQuery {
  const posts = db.selectFrom('posts').where('posts.deleted_at', 'is', null).where('posts.path', 'is not', null);
  return showsUnpublished ? posts : posts.where('posts.status', '=', 'published');
}

export function postAt(source: Source, path: string): Promise<Post | undefined> {
  return visiblePosts(source)
    .select(['id', 'type', 'status', 'title', 'path', 'content', 'meta_title', 'published_at'])
    .select(['author_id', 'featured_media_id', 'locale', 'translation_group'])
    .where('path', '=', path)
    .executeTakeFirst();
}

export async function partsOf(source: Source, post: Post): Promise<PostParts> {
  const { db } = source;
  const posts = visiblePosts(source);
  const featured = db.selectFrom('media').select(['url', 'alt']).where('id', '=', post.featured_media_id);
  const gallery = db
    .selectFrom('product_media')
    .innerJoin('media', 'media.id', 'media_id')
    .select(['url', 'alt'])
    .where('product_id', '=', post.id)
    .orderBy('position');
  const children = posts.select(['title as name', 'path']).where('parent_id', '=', post.id).orderBy('title');
  const translations = posts.select(['locale', 'path']).where('translation_group', '=', post.translation_group);
  const comments = db
    .selectFrom('comments')
    .select(['id', 'post_id', 'parent_id', 'author_name', 'content', 'status', 'rating', 'created_at'])
    .where('post_id', '=', post.id)
    .where('status', '=', 'approved');
  return {
    authors: await authorsOf(source, post),
    terms: await termsOf(source, post.id),
    pictures: [...(await featured.execute()), ...(await gallery.execute())],
    children: await children.limit(MOST_CHILDREN).execute(),
    translations: post.translation_group ? asTranslations(await translations.execute()) : [],
    comments: await comments.orderBy('created_at').orderBy('id').execute(),
    products: await productsOf(source, [post.id]),
  };
}

export function asTranslations(pages: { locale: string | null; path: string | null }[]): Link[] {
  return pages.flatMap(({ locale, path }) => (locale ? { name: locale, path } : []));
}

/** These posts' products, and then their variations. */
export async function productsOf({ db, showsUnpublished }: Source, ids: Id[]): Promise<ProductRow[]> {
  if (ids.length === 0) return [];
  const rows = await db
    .selectFrom('products')
    .select(['id', 'parent_id', 'name', 'status', 'sku', 'currency', 'stock_status', 'attributes', 'menu_order'])
    .select(['regular_price', 'sale_price', 'sale_starts_at', 'sale_ends_at'])
    .where((where) => where.or([where('id', 'in', ids), where('parent_id', 'in', ids)]))
    .orderBy('menu_order')
    .orderBy('id')
    .execute();
  const variations = rows.filter((row) => row.parent_id && (showsUnpublished || row.status === 'published'));
  return [...rows.filter((row) => !row.parent_id), ...variations];
}

async function authorsOf({ db }: Source, post: Post): Promise<Link[]> {
  const byline = await db
    .selectFrom('post_authors')
    .leftJoin('users', 'users.id', 'user_id')
    .select(['post_authors.name', 'path'])
    .where('post_id', '=', post.id)
    .orderBy('position')
    .execute();
  if (byline.length > 0) return byline;
  return db.selectFrom('users').select(['name', 'path']).where('id', '=', post.author_id).execute();
}

async function termsOf({ db }: Source, id: Id): Promise<Link[]> {
  const terms: Link[] = [];
  for (const { table, links, column } of TERM_TABLES) {
    const filed = db.selectFrom(links).select(column).where('post_id', '=', id);
    terms.push(
      ...(await db.selectFrom(table).select(['name', 'path']).where('id', 'in', filed).orderBy('name').execute()),
    );
  }
  // Terms without a page are a plugin's bookkeeping, such as a product's kind.
  return terms.filter(({ path }) => path);
}
