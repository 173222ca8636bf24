import type { PipelineContext } from '../pipelines/context.ts';
import type { RecordContext } from '../src/model/context.ts';
import type { PostAuthor } from '../src/model/records.ts';
import type { Site } from '../src/model/site.ts';
import type { Entry } from '../src/model/site-index.ts';
import { metaValue } from '../src/model/wordpress.ts';
import { asText } from '../src/support/json.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { safeUrl } from '../transforms/html/safe-url.ts';
import { rewriteLinks } from '../transforms/links/rewrite-links.ts';
import { slugify } from '../transforms/slug.ts';

const PREFIX = 'cap-';

/** Co-Authors Plus has a term for each author. Before version 3 its slug had no prefix. */
export function isByline(taxonomy: string, slug: string, { activePlugins }: Site): boolean {
  return taxonomy === 'author' && (slug.startsWith(PREFIX) || (activePlugins?.includes('co-authors-plus') ?? false));
}

/** Gives the function that lists a post's authors, for one batch of posts. */
export async function loadCoAuthors(
  { reader, siteContext: { index } }: PipelineContext,
  posts: Entry<'post'>[],
): Promise<(post: Entry<'post'>, context: RecordContext) => PostAuthor[]> {
  const slugs = new Set(posts.flatMap(({ facts }) => facts.bylines ?? []));
  const guests = new Map(
    [...slugs].map((slug) => [slug, index.authorBySlug('post', PREFIX + withoutPrefix(slug))?.id]),
  );
  const metaOf = await reader.meta(
    'post',
    [...guests.values()].flatMap((id) => id ?? []),
  );

  const authorOf = (termSlug: string, context: RecordContext): PostAuthor => {
    const slug = withoutPrefix(termSlug);
    const profile = metaOf(guests.get(termSlug) ?? 0);
    const field = (name: string): string => asText(metaValue(profile, PREFIX + name));
    const user = index.authorBySlug('user', slugify(field('linked_account').replaceAll('@', '')) || slug);
    if (!user && profile.size === 0) context.warn('missing-author', { detail: `co-author ${slug}` });
    return {
      userId: user?.id ?? null,
      name: plainText(field('display_name')) || user?.title || slug,
      slug,
      email: field('user_email') || null,
      url: safeUrl(field('website')) || null,
      bio: rewriteLinks(field('description'), context) || null,
    };
  };
  return ({ facts }, context) => (facts.bylines ?? []).map((slug) => authorOf(slug, context));
}

function withoutPrefix(slug: string): string {
  return slug.startsWith(PREFIX) ? slug.slice(PREFIX.length) : slug;
}
