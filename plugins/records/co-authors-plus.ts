import {
  asText,
  convertBio,
  definePlugin,
  type Fields,
  type IndexedSource,
  metaValue,
  type PostAuthor,
  type PostRow,
  plainText,
  type RecordContext,
  type Site,
  type Subjects,
  safeUrl,
  slugify,
} from '../../src/plugin-kit.ts';

const PREFIX = 'cap-';

export const coAuthorsPlus = definePlugin({
  name: 'Co-Authors Plus',
  folders: ['co-authors-plus'],
  audit: { data: 'carried', note: 'Bylines become post_authors.' },
  bookkeeping: { types: ['guest-author'], taxonomies: ['author'] },

  setup: async ({ reader }) => ({ hasTerms: (await reader.count('term_taxonomy', { taxonomy: ['author'] })) > 0 }),
  survey: {
    term: ({ row }, { site }) =>
      isByline(row.taxonomy, row.slug, site) ? { skip: "Co-Authors Plus's, which become post_authors" } : undefined,
  },
  fields: { post: { load: (rows, source, { hasTerms }) => (hasTerms ? loadAuthors(rows, source) : undefined) } },
});

/** The plugin has a term for each author. Before version 3 its slug had no prefix. */
function isByline(taxonomy: string, slug: string, { activePlugins }: Site): boolean {
  return taxonomy === 'author' && (slug.startsWith(PREFIX) || (activePlugins?.includes('co-authors-plus') ?? false));
}

async function loadAuthors(
  rows: PostRow[],
  { reader, index, site }: IndexedSource,
): Promise<(post: Subjects['post'], context: RecordContext) => Fields['post']> {
  const filedUnder = await reader.termsOfPosts(rows.map((row) => row.ID));
  const terms = new Map([...new Set([...filedUnder.values()].flat())].map((id) => [id, index.termByTaxonomyId(id)]));
  const bylinesOf = (postId: number): string[] =>
    (filedUnder.get(postId) ?? []).flatMap((id) => {
      const term = terms.get(id);
      return term && isByline(term.type, term.slug, site) ? term.slug : [];
    });
  const slugs = new Set(rows.flatMap((row) => bylinesOf(row.ID)));
  const guests = new Map(
    [...slugs].map((slug) => [slug, index.bySlug('post', 'guest-author', PREFIX + withoutPrefix(slug))?.id]),
  );
  const metaOf = await reader.meta(
    'post',
    [...guests.values()].flatMap((id) => id ?? []),
  );

  const authorOf = (termSlug: string, context: RecordContext): PostAuthor => {
    const slug = withoutPrefix(termSlug);
    const profile = metaOf(guests.get(termSlug) ?? 0);
    const field = (name: string): string => asText(metaValue(profile, PREFIX + name));
    const user = index.bySlug('user', 'user', slugify(field('linked_account').replaceAll('@', '')) || slug);
    if (!user && profile.size === 0) context.warn('missing-author', { detail: `co-author ${slug}` });
    return {
      userId: user?.id ?? null,
      name: plainText(field('display_name')) || user?.title || slug,
      slug,
      email: field('user_email') || null,
      url: safeUrl(field('website')) || null,
      bio: convertBio(field('description'), context) || null,
    };
  };
  return ({ row }, context) => ({ authors: bylinesOf(row.ID).map((slug) => authorOf(slug, context)) });
}

function withoutPrefix(slug: string): string {
  return slug.startsWith(PREFIX) ? slug.slice(PREFIX.length) : slug;
}
