import { readablePath, withoutOrigin, withoutTrailingSlash } from '../../model/address.ts';
import { type Link, visiblePosts } from './posts.ts';
import type { Id, Source } from './tables.ts';

/** Where an address leads, as `etl redirects resolve` says it. */
export type Resolve = (url: string) => { status: number; location: string | null };

export interface MenuItem extends Link {
  children: MenuItem[];
}

/** What every page needs. It is read once. */
export interface Site {
  name: string;
  tagline: string;
  locale: string;
  timeZone: string;
  /** As content has it, which may be on another host, and the path where the preview serves it. */
  uploads: { url: string; path: string };
  /** The main one first. */
  menus: { name: string; items: MenuItem[] }[];
  /** The list of each post type. */
  types: Link[];
  /** The front page of each locale. */
  languages: Link[];
  /** The page that lists the blog's posts, with its translations. */
  postsPages: string[];
}

export async function readSite(source: Source, resolve: Resolve): Promise<Site> {
  const rows = await source.db.selectFrom('settings').select(['key', 'value']).execute();
  const setting = (key: string): string | undefined => rows.find((row) => row.key === key)?.value ?? undefined;
  const url = setting('uploads_url') ?? '/storage/uploads';
  const oldHome = withoutTrailingSlash(withoutOrigin(setting('legacy_url') ?? ''));
  const postsPages = await postsPagesOf(source, setting('posts_page_id'));

  const types = await visiblePosts(source)
    .select('type')
    .distinct()
    .where('type', '<>', 'page')
    .orderBy('type')
    .execute();
  // The redirects know where the configuration put a type's list.
  const listOf = (type: string): string =>
    readablePath(resolve(`${oldHome}/?post_type=${type}`).location ?? (type === 'post' ? '/blog' : `/${type}`));
  return {
    name: setting('name') || 'Untitled site',
    tagline: setting('tagline') ?? '',
    locale: setting('language') ?? 'en',
    timeZone: setting('timezone') ?? 'UTC',
    uploads: { url, path: withoutTrailingSlash(withoutOrigin(url)) },
    menus: await menusOf(source),
    types: types.map(({ type }) => ({ name: type, path: (type === 'post' && postsPages[0]) || listOf(type) })),
    languages: await languagesOf(source),
    postsPages,
  };
}

async function postsPagesOf(source: Source, id: string | undefined): Promise<string[]> {
  const pages = visiblePosts(source).select(['path', 'translation_group']);
  const page = id ? await pages.where('id', '=', Number(id)).executeTakeFirst() : undefined;
  const others = page?.translation_group
    ? await pages.where('translation_group', '=', page.translation_group).execute()
    : [];
  return [page, ...others].flatMap((row) => row?.path ?? []);
}

/** All of a language's paths are in its folder, except for the default language's. */
async function languagesOf(source: Source): Promise<Link[]> {
  const rows = await visiblePosts(source)
    .select(({ fn }) => ['locale', fn.min('path').as('first'), fn.max('path').as('last')])
    .groupBy('locale')
    .orderBy('locale')
    .execute();
  const folderOf = (path: string | null): string | undefined =>
    /^\/[a-z]{2,3}(?:[-_]\w+)?(?=\/|$)/.exec(path ?? '')?.[0];
  return rows.flatMap(({ locale, first, last }) => {
    const folder = folderOf(first);
    return locale ? { name: locale, path: folder && folder === folderOf(last) ? folder : '/' } : [];
  });
}

async function menusOf({ db }: Source): Promise<Site['menus']> {
  const menus = await db.selectFrom('menus').select(['id', 'name', 'locations']).orderBy('id').execute();
  const items = await db
    .selectFrom('menu_items')
    .select(['id', 'menu_id', 'parent_id', 'title', 'url'])
    .orderBy('position')
    .orderBy('id')
    .execute();
  const under = (menu: Id, parent: Id | null): MenuItem[] =>
    items
      .filter(({ menu_id, parent_id }) => menu_id === menu && parent_id === parent)
      // An item without an address stands for something unpublished, whose title it may have.
      .flatMap(({ id, title, url }) => (url ? { name: title, path: url, children: under(menu, id) } : under(menu, id)));
  const rank = ({ locations }: (typeof menus)[number]): number => {
    const places = JSON.stringify(locations);
    return /primary|main|header|menu-1/.test(places) ? 0 : /\w/.test(places.replace('null', '')) ? 1 : 2;
  };
  return menus
    .sort((a, b) => rank(a) - rank(b))
    .map(({ id, name }) => ({ name, items: under(id, null) }))
    .filter((menu) => menu.items.length > 0);
}
