import { escapePath, withoutTrailingSlash } from '../../src/model/address.ts';
import type { AnyEntry, Entry, SiteIndex } from '../../src/model/site-index.ts';
import type { Permalinks } from './permalinks.ts';

/** The addresses besides its permalink at which WordPress showed a record, or from which it redirected there. */
export function otherAddresses(entry: AnyEntry, permalinks: Permalinks, index: SiteIndex): string[] {
  switch (entry.kind) {
    case 'post':
      return [
        ...byId(entry, permalinks),
        ...formerAddresses(entry, permalinks),
        ...underOtherTerms(entry, permalinks, index),
      ];
    case 'term':
      return termAddresses(entry, permalinks);
    case 'user':
      return [permalinks.withQuery('author', entry.id)];
    case 'media':
      return [entry.oldUrl ?? '', permalinks.withQuery('attachment_id', entry.id), permalinks.withQuery('p', entry.id)];
    default:
      return [];
  }
}

function byId(post: Entry<'post'>, permalinks: Permalinks): string[] {
  return (post.type === 'page' ? ['page_id', 'p'] : ['p']).map((name) => permalinks.withQuery(name, post.id));
}

function formerAddresses(post: Entry<'post'>, permalinks: Permalinks): string[] {
  const { oldSlugs, oldDates, link } = post.facts;
  const computed = [undefined, ...oldSlugs].flatMap((slug) => [undefined, ...oldDates].map((date) => ({ slug, date })));
  // An export's link may have a shape that its settings do not explain, but it still ends in the slug.
  const ending = new RegExp(`(?<=/)${escapePath(post.slug).replace(/[.+]/g, '\\$&')}(?=(?:\\.\\w+)?/?$)`);
  const stated = link ? oldSlugs.map((slug) => post.oldUrl?.replace(ending, () => escapePath(slug)) ?? '') : [];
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
  const terms = ids.flatMap((id) => index.find('term', id) ?? []);
  const addresses = terms.flatMap((term) =>
    [undefined, ...post.facts.oldSlugs].map((slug) => permalinks.ofPost(post, { term, slug })),
  );
  // Links from before the site had several languages lack the language's folder.
  return post.language ? [...addresses, permalinks.ofPost({ ...post, language: null })] : addresses;
}

function termAddresses(term: Entry<'term'>, permalinks: Permalinks): string[] {
  const byQuery = term.type === 'category' ? permalinks.withQuery('cat', term.facts.termId) : undefined;
  const byTag = term.type === 'post_tag' ? permalinks.withQuery('tag', term.slug) : undefined;
  // WordPress looks at the last slug only, so a term answers without its ancestors too.
  const withoutAncestors = permalinks.ofTerm({ ...term, storedParentId: null });
  return [permalinks.ofTerm(term), withoutAncestors, ...(byQuery ? [byQuery] : []), ...(byTag ? [byTag] : [])];
}

/** The same path with its final slash added or removed. */
export function otherSlash(path: string): string {
  return path.endsWith('/') ? withoutTrailingSlash(path) : `${path}/`;
}
