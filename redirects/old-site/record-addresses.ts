import { escapePath, withoutTrailingSlash } from '../../src/model/address.ts';
import type { AnyEntry, Entry, SiteIndex } from '../../src/model/site-index.ts';
import { escapeRegex } from '../../src/support/patterns.ts';
import type { Permalinks } from './permalinks.ts';

/** The addresses besides its permalink at which WordPress showed a record, or from which it redirected there. */
export function otherAddresses(entry: AnyEntry, permalinks: Permalinks, index: SiteIndex): string[] {
  switch (entry.kind) {
    case 'post':
      return [
        ...(entry.facts.permalink ? [permalinks.ofPost(entry)] : []),
        ...byQuery(entry, permalinks, index),
        ...formerAddresses(entry, permalinks),
        ...underOtherTerms(entry, permalinks, index),
      ];
    case 'term':
      return termAddresses(entry, permalinks);
    case 'user':
      return [permalinks.withQuery('author', entry.id), permalinks.withQuery('author_name', entry.slug)];
    case 'media':
      return [
        ...attachmentPages(entry),
        permalinks.withQuery('attachment_id', entry.id),
        permalinks.withQuery('p', entry.id),
      ];
    default:
      return [];
  }
}

function byQuery(post: Entry<'post'>, permalinks: Permalinks, index: SiteIndex): string[] {
  const ofPage =
    post.type === 'page'
      ? [permalinks.withQuery('page_id', post.id), permalinks.withQuery('pagename', index.trail(post))]
      : [];
  return [...ofPage, permalinks.withQuery('p', post.id)];
}

/** Under a post, WordPress takes an attachment's slug with or without `attachment/` before it. */
function attachmentPages({ oldUrl, ownerId }: Entry<'media'>): string[] {
  if (!oldUrl || !ownerId || oldUrl.includes('?')) return [oldUrl ?? ''];
  return [
    oldUrl,
    oldUrl.replace(/(\/attachment)?(\/[^/]+\/?)$/, (_, marked, slug) => (marked ? slug : `/attachment${slug}`)),
  ];
}

function formerAddresses(post: Entry<'post'>, permalinks: Permalinks): string[] {
  const { oldSlugs, oldDates, link } = post.facts;
  if (oldSlugs.length + oldDates.length === 0 && !permalinks.isFrontPage(post)) return [];
  const computed = [undefined, ...oldSlugs].flatMap((slug) => [undefined, ...oldDates].map((date) => ({ slug, date })));
  // An export's link may have a shape that its settings do not explain, but it still ends in the slug.
  const ending = `(?<=/)${escapeRegex(escapePath(post.slug))}(?=(?:\\.\\w+)?/?$)`;
  const stated = link
    ? oldSlugs.map((slug) => post.oldUrl?.replace(new RegExp(ending), () => escapePath(slug)) ?? '')
    : [];
  // The front page also answers at its own slug, which is the first of these.
  const variations = computed.slice(permalinks.isFrontPage(post) ? 0 : 1);
  return [...stated, ...variations.map((variation) => permalinks.ofPost(post, variation))];
}

/** Where permalinks hold a category, the post also answers under each of its others, and did so before any was made primary. */
function underOtherTerms(post: Entry<'post'>, permalinks: Permalinks, index: SiteIndex): string[] {
  const template = permalinks.templates.ofPostType(post.type)?.replace('%category_name%', '%category%') ?? '';
  const ids = Object.entries(post.facts.terms).flatMap(([taxonomy, ids]) =>
    template.includes(`%${taxonomy}%`) ? ids : [],
  );
  const terms = ids.flatMap((id) => lineOf(index.find('term', id), index));
  const addresses = terms.flatMap((term) =>
    [undefined, ...post.facts.oldSlugs].map((slug) => permalinks.ofPost(post, { term, slug })),
  );
  // Links from before the site had several languages lack the language's folder.
  return post.language ? [...addresses, permalinks.ofPost({ ...post, language: null })] : addresses;
}

/** A term, the same without its ancestors, and each of those. */
function lineOf(term: Entry<'term'> | undefined, index: SiteIndex): Entry<'term'>[] {
  const line = term ? [term, { ...term, storedParentId: null }] : [];
  for (let at = index.find('term', term?.parentId ?? null); at; at = index.find('term', at.parentId)) line.push(at);
  return line;
}

function termAddresses(term: Entry<'term'>, permalinks: Permalinks): string[] {
  // WordPress looks at the last slug only, so a term answers without its ancestors too.
  const paths = [permalinks.ofTerm(term), permalinks.ofTerm({ ...term, storedParentId: null })];
  if (term.type !== 'category')
    return term.type === 'post_tag' ? [...paths, permalinks.withQuery('tag', term.slug)] : paths;

  // Where permalinks start with the category, that start alone shows its archive.
  const bare = permalinks.templates.ofPostType('post')?.startsWith('/%category%/')
    ? [permalinks.ofTerm(term, true)]
    : [];
  return [
    ...paths,
    ...bare,
    permalinks.withQuery('cat', term.facts.termId),
    permalinks.withQuery('category_name', term.slug),
  ];
}

/** The same path with its final slash added or removed. */
export function otherSlash(path: string): string {
  return path.endsWith('/') ? withoutTrailingSlash(path) : `${path}/`;
}
