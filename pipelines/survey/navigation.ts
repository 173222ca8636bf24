import { sql } from 'kysely';
import { inventedId } from '../../src/model/ids.ts';
import type { Site } from '../../src/model/site.ts';
import type { NavigationLink } from '../../src/model/site-index.ts';
import { metaValue, type PostRow } from '../../src/model/wordpress.ts';
import { groupBy } from '../../src/support/collections.ts';
import { asId, asObject, asText } from '../../src/support/json.ts';
import { once } from '../../src/support/once.ts';
import { namesIn } from '../../src/support/patterns.ts';
import { type ParsedBlock, parseBlocks } from '../../transforms/blocks/parse-blocks.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { storedSlug } from '../../transforms/slug.ts';
import type { SurveyContext } from './context.ts';

const MOST_LISTED_PAGES = 500;

interface Found {
  link: Omit<NavigationLink, 'position'>;
  children: Found[];
}

/** A block theme's menus: posts of the type `wp_navigation`, and navigation blocks that stand in a template part with their links. */
export async function surveyNavigation(context: SurveyContext): Promise<void> {
  const { reader, site } = context;
  const posts: PostRow[] = [];
  for await (const rows of reader.postOutlines('in', ['wp_navigation', 'wp_template_part']))
    posts.push(
      ...(await reader.posts(rows.filter((row) => row.post_status === 'publish').map((row) => row.ID))).values(),
    );
  const blocksOf = ({ ID, post_content }: PostRow): ParsedBlock[] =>
    parseBlocks(post_content, { warn: (cause, about) => context.warn({ cause, subject: `post ${ID}`, ...about }) });

  const themes = await reader.termsOfPosts(posts.map(({ ID }) => ID));
  const isOfTheme = ({ ID }: PostRow): boolean =>
    site.themes.length === 0 ||
    (themes.get(ID) ?? []).every(
      (id) =>
        context.index.termByTaxonomyId(id)?.type !== 'wp_theme' ||
        site.themes.includes(context.index.termByTaxonomyId(id)?.slug ?? ''),
    );
  const uses = posts
    .filter((post) => post.post_type === 'wp_template_part' && isOfTheme(post))
    .flatMap((part) => navigationsIn(blocksOf(part)).map((block) => ({ part, block })));
  const pages = once(() => pageList(context));
  const classic = once(() => classicMenus(context));

  for (const post of posts.filter(({ post_type }) => post_type === 'wp_navigation').sort((a, b) => a.ID - b.ID)) {
    const locations = uses.filter(({ block }) => asId(block.attrs?.ref) === post.ID).map(({ part }) => part.post_name);
    const blocks = blocksOf(post);
    const links = await linksIn(blocks, pages, site);
    const skip = locations.length > 0 ? null : await whyUnused(blocks, links, classic, context);
    addMenu(post, 0, locations, links, context, skip);
  }
  for (const [at, { part, block }] of uses.entries())
    if (!block.attrs?.ref) addMenu(part, at, [part.post_name], await linksIn(block.innerBlocks, pages, site), context);
}

/** A theme's own header shows a menu that no stored template names, so only these are known not to count. */
async function whyUnused(
  blocks: ParsedBlock[],
  links: Found[],
  classic: () => Promise<string[]>,
  context: SurveyContext,
): Promise<string | null> {
  if (blocks.every(({ blockName }) => blockName === null || blockName === 'core/page-list'))
    return 'the list of pages that WordPress makes by itself';
  const menus = await classic();
  if (menus.includes(targetsOf(links).sort().join())) return 'a copy of a classic menu';
  return menus.length > 0 && !(await hasBlockTheme(context))
    ? "a block theme's menu, on a site with classic menus"
    : null;
}

function targetsOf(links: Found[]): string[] {
  return links.flatMap(({ link, children }) => [String(link.record?.id ?? link.url), ...targetsOf(children)]);
}

/** For each classic menu, all that it links to. */
async function classicMenus({ reader, index }: SurveyContext): Promise<string[]> {
  const items: { menuId: number; target: string }[] = [];
  for await (const rows of reader.postOutlines('in', ['nav_menu_item'])) {
    const ids = rows.map((row) => row.ID);
    const metaOf = await reader.meta('post', ids, ['_menu_item_url', '_menu_item_object_id']);
    for (const id of ids) {
      const menuId = index.get('menu_item', id)?.ownerId;
      const target = asText(metaValue(metaOf(id), '_menu_item_url') || metaValue(metaOf(id), '_menu_item_object_id'));
      if (menuId) items.push({ menuId, target });
    }
  }
  return [...groupBy(items, ({ menuId }) => menuId).values()].map((own) =>
    own
      .map(({ target }) => target)
      .sort()
      .join(),
  );
}

/** A theme's files would tell. Without them: it is a default theme since 2022, or the site editor has saved for it. */
async function hasBlockTheme({ site, index, reader }: SurveyContext): Promise<boolean> {
  if (site.themes.some((theme) => /^twentytwenty(?!$|one$)/.test(theme))) return true;
  for await (const rows of reader.postOutlines('in', ['wp_template', 'wp_template_part'])) {
    const terms = await reader.termsOfPosts(rows.map((row) => row.ID));
    if ([...terms.values()].flat().some((id) => site.themes.includes(index.termByTaxonomyId(id)?.slug ?? '')))
      return true;
  }
  return false;
}

function navigationsIn(blocks: ParsedBlock[]): ParsedBlock[] {
  return blocks.flatMap((block) => (block.blockName === 'core/navigation' ? block : navigationsIn(block.innerBlocks)));
}

async function linksIn(blocks: ParsedBlock[], pages: () => Promise<Found[]>, site: Site): Promise<Found[]> {
  const found: Found[] = [];
  for (const { blockName, attrs, innerBlocks } of blocks) {
    const { label, url, id, kind, description, opensInNewTab, className, metadata } = attrs ?? {};
    if (asObject(metadata).blockVisibility === false) continue;
    const children = await linksIn(innerBlocks, pages, site);
    const isHome = blockName === 'core/home-link';
    if (blockName === 'core/page-list') found.push(...(await pages()));
    else if (!isHome && !/^core\/navigation-(?:link|submenu)$/.test(blockName ?? '')) found.push(...children);
    else {
      const recordId = kind === 'custom' ? null : asId(id);
      const link: Found['link'] = {
        title: plainText(asText(label)) || (isHome ? 'Home' : ''),
        url: isHome ? `${site.home}/` : asText(url),
        record: recordId ? { kind: kind === 'taxonomy' ? 'term' : 'post', id: recordId } : null,
        description: plainText(asText(description)) || null,
        target: opensInNewTab ? '_blank' : null,
        classes: namesIn(asText(className)),
      };
      found.push({ link, children });
    }
  }
  return found;
}

/** The published pages, as the Page List block shows them. */
async function pageList({ reader }: SurveyContext): Promise<Found[]> {
  const query = reader.tables
    .from('posts')
    .select(['ID', 'post_parent', 'post_title'])
    .where('post_type', '=', 'page')
    .where('post_status', '=', 'publish');
  const rows = await query
    .orderBy('menu_order')
    .orderBy(sql`lower(post_title)`)
    .orderBy('ID')
    .limit(MOST_LISTED_PAGES)
    .execute();
  const children = groupBy(rows, (row) => row.post_parent);
  const under = (parent: number): Found[] =>
    (children.get(parent) ?? []).map(({ ID: id, post_title }) => ({
      link: {
        title: plainText(post_title),
        url: '',
        record: { kind: 'post', id },
        description: null,
        target: null,
        classes: [],
      },
      children: under(id),
    }));
  return under(0);
}

function addMenu(
  post: PostRow,
  number: number,
  locations: string[],
  links: Found[],
  { index }: SurveyContext,
  unused: string | null = null,
): void {
  if (links.length === 0) return;
  // Neither has an id in WordPress, so each gets one that follows from its place.
  const idFor = (kind: 'menu' | 'menu_item', identity: string): number =>
    inventedId(identity, (id) => index.get(kind, id) !== undefined);
  const menuId = idFor('menu', `navigation ${post.ID} ${number}`);
  const slug = storedSlug(post.post_name) || `navigation-${post.ID}`;
  index.add('menu', [
    { id: menuId, type: post.post_type, title: plainText(post.post_title), slug, skip: unused, facts: { locations } },
  ]);
  if (unused) return;

  let position = 0;
  const add = (items: Found[], parentId: number | null): void => {
    for (const { link, children } of items) {
      const post = link.record?.kind === 'post' ? index.get('post', link.record.id) : undefined;
      const id = idFor('menu_item', `${menuId} ${++position}`);
      // WordPress leaves out the link to a post that is not published.
      const skip =
        post && (post.skip || !['published', 'protected'].includes(post.facts.status))
          ? 'what it links to is not published'
          : null;
      index.add('menu_item', [
        {
          id,
          type: 'navigation-link',
          skip,
          ownerId: menuId,
          storedParentId: parentId,
          facts: { link: { ...link, position } },
        },
      ]);
      add(children, id);
    }
  };
  add(links, null);
}
