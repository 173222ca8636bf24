import { withoutTrailingSlash } from '../../model/address.ts';
import { asTranslations, type Link, type Picture, type PostQuery, productsOf, visiblePosts } from './posts.ts';
import type { Site } from './site.ts';
import { type Id, type PostRow, type ProductRow, type Source, TERM_TABLES } from './tables.ts';

const POSTS_A_PAGE = 10;

/** A page that lists posts. */
export interface Archive {
  title: string;
  /** What sort of list it is, such as `Author`. */
  kind?: string;
  /** HTML. */
  description?: string | null;
  locale?: string | null;
  translations?: Link[];
  posts: PostQuery;
}

export interface Teaser
  extends Pick<PostRow, 'id' | 'title' | 'path' | 'status' | 'excerpt' | 'published_at'>,
    Picture {
  products: ProductRow[];
}

const TERM_KINDS = { categories: 'Category', tags: 'Tag', terms: 'Term' };

export async function archiveAt(source: Source, site: Site, path: string): Promise<Archive | undefined> {
  return (await termArchive(source, path)) ?? (await authorArchive(source, path)) ?? siteArchive(source, site, path);
}

/** The blog's posts, in one language if the site has several. */
export function latestPosts(source: Source, site: Site, locale: string | null | undefined): PostQuery {
  const posts = visiblePosts(source).where('type', '=', 'post');
  return locale && site.languages.length > 1
    ? posts.where((where) => where.or([where('locale', '=', locale), where('locale', 'is', null)]))
    : posts;
}

export async function teasersOf(
  source: Source,
  posts: PostQuery,
  page: number,
): Promise<{ teasers: Teaser[]; hasMore: boolean }> {
  const rows = await posts
    .leftJoin('media', 'media.id', 'featured_media_id')
    .select(['posts.id', 'posts.title', 'path', 'status', 'excerpt', 'published_at', 'url', 'alt'])
    .orderBy('published_at', 'desc')
    .orderBy('posts.id', 'desc')
    .limit(POSTS_A_PAGE + 1)
    .offset((page - 1) * POSTS_A_PAGE)
    .execute();
  const products = await productsOf(
    source,
    rows.map(({ id }) => id),
  );
  const teasers = rows.slice(0, POSTS_A_PAGE).map((row) => ({
    ...row,
    products: products.filter(({ id, parent_id }) => (parent_id ?? id) === row.id),
  }));
  return { teasers, hasMore: rows.length > POSTS_A_PAGE };
}

async function termArchive(source: Source, path: string): Promise<Archive | undefined> {
  for (const { table, links, column } of TERM_TABLES) {
    const terms = source.db.selectFrom(table);
    const term = await terms
      .select(['id', 'name', 'description', 'locale', 'translation_group'])
      .where('path', '=', path)
      .executeTakeFirst();
    if (!term) continue;

    // As in WordPress, a term also lists the posts of the terms below it.
    const family = new Set<Id>();
    for (let ids = [term.id]; ids.length > 0; ) {
      for (const id of ids) family.add(id);
      const children = await terms.select('id').where('parent_id', 'in', ids).execute();
      ids = children.map(({ id }) => id).filter((id) => !family.has(id));
    }
    const filed = source.db
      .selectFrom(links)
      .select('post_id')
      .where(column, 'in', [...family]);
    const translations = terms.select(['locale', 'path']).where('translation_group', '=', term.translation_group);
    return {
      title: term.name,
      kind: TERM_KINDS[table],
      description: term.description,
      locale: term.locale,
      translations: term.translation_group ? asTranslations(await translations.execute()) : [],
      posts: visiblePosts(source).where('posts.id', 'in', filed),
    };
  }
  return undefined;
}

async function authorArchive(source: Source, path: string): Promise<Archive | undefined> {
  const { db } = source;
  const user = await db.selectFrom('users').select(['id', 'name', 'bio']).where('path', '=', path).executeTakeFirst();
  if (!user) return undefined;
  const shared = db.selectFrom('post_authors').select('post_id').where('user_id', '=', user.id);
  const posts = visiblePosts(source).where((where) =>
    where.or([where('posts.author_id', '=', user.id), where('posts.id', 'in', shared)]),
  );
  // An account that has published nothing has no page.
  if (!(await posts.select('id').limit(1).executeTakeFirst())) return undefined;
  return { title: user.name, kind: 'Author', description: user.bio, posts: posts.where('type', '<>', 'page') };
}

/** The lists that have no row of their own: the front page, that of each language, and that of each type. */
function siteArchive(source: Source, site: Site, path: string): Archive | undefined {
  const isHere = (link: Link): boolean => withoutTrailingSlash(link.path ?? '') === withoutTrailingSlash(path);
  const locale = site.languages.find(isHere)?.name;
  if (path === '/' || locale)
    return { title: 'Latest posts', locale, translations: site.languages, posts: latestPosts(source, site, locale) };
  const type = site.types.find(isHere)?.name;
  return type ? { title: type, kind: 'Type', posts: visiblePosts(source).where('type', '=', type) } : undefined;
}
