import { asId, asText } from '../../src/model/json.ts';
import type { PostStatus } from '../../src/model/records.ts';
import type { Entry, NewEntry, PostFacts, Visibility } from '../../src/model/site-index.ts';
import { EXPORT_LINK, type Meta, metaValue } from '../../src/model/wordpress.ts';
import type { PostOutline } from '../../src/reader/reader.ts';
import { LIBRARY_TYPES } from '../../transforms/builders/library.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { slugify, storedSlug } from '../../transforms/slug.ts';
import type { SurveyContext } from './context.ts';
import { isPluginStorage, reasonToSkipType } from './post-types.ts';

const STATUSES = new Map<string, PostStatus>([
  ['publish', 'published'],
  ['future', 'scheduled'],
  ['draft', 'draft'],
  ['pending', 'pending'],
  ['private', 'private'],
]);
const DISCARDED = ['trash', 'auto-draft', 'spam'];

/** Where Yoast SEO, Rank Math and SEOPress keep the term that goes into a post's permalink. */
const PRIMARY_TERM_KEYS = ['category', 'product_cat']
  .flatMap((taxonomy) => [`_yoast_wpseo_primary_${taxonomy}`, `rank_math_primary_${taxonomy}`])
  .concat('_seopress_robots_primary_cat');
const META_KEYS = ['_wp_old_slug', '_wp_old_date', EXPORT_LINK, ...PRIMARY_TERM_KEYS];

export async function surveyPosts(context: SurveyContext): Promise<void> {
  const { reader, index, types } = context;
  const skipOf = (row: PostOutline): string | null =>
    reasonToSkipType(row.post_type, types) ?? (DISCARDED.includes(row.post_status) ? row.post_status : null);

  for await (const rows of reader.postOutlines('not in', ['attachment', 'nav_menu_item'])) {
    const ids = rows.filter((row) => !skipOf(row)).map((row) => row.ID);
    const metaOf = await reader.meta('post', ids, META_KEYS);
    const taxonomyIds = await reader.termsOfPosts(ids);
    const patterns = await reader.posts(rows.filter(isVisiblePattern).map((row) => row.ID));
    const libraryOf = await readLibrary(rows, context);
    const terms = new Map([...new Set([...taxonomyIds.values()].flat())].map((id) => [id, index.termByTaxonomyId(id)]));

    for (const row of rows) {
      const ownTerms = (taxonomyIds.get(row.ID) ?? [])
        .flatMap((id) => terms.get(id) ?? [])
        .filter((term) => !term.skip);
      const entry = entryOf(row, skipOf(row), metaOf(row.ID), ownTerms, context);
      entry.facts.pattern = patterns.get(row.ID)?.post_content;
      entry.facts.library = libraryOf(row);
      index.add('post', [entry]);
    }
  }
}

function entryOf(
  row: PostOutline,
  skip: string | null,
  meta: Meta,
  terms: Entry<'term'>[],
  context: SurveyContext,
): NewEntry<'post'> {
  const subject = `post ${row.ID}`;
  const known = STATUSES.get(row.post_status);
  const status = known === 'published' && row.post_password ? 'protected' : (known ?? 'draft');
  const title = skip ? '' : plainText(row.post_title);
  const slug = storedSlug(row.post_name) || slugify(title) || `${row.post_type}-${row.ID}`;
  const visibility = skip ? 'none' : visibilityOf(row, status, context);

  if (!skip && !known) context.warn({ cause: 'unknown-status', name: row.post_status, subject });
  // WordPress gives a post its slug when it is published, so only then is an empty one a fault.
  if (visibility === 'live' && !row.post_name) context.warn({ cause: 'empty-slug', subject, detail: `now ${slug}` });

  const list = (key: string): string[] => (meta.get(key) ?? []).map(asText).filter(Boolean);
  return {
    id: row.ID,
    type: row.post_type,
    skip,
    title,
    slug,
    storedParentId: row.post_parent,
    language: context.site.languages && terms.find((term) => term.type === 'language')?.slug,
    visibility,
    facts: {
      status,
      localDate: row.post_date,
      authorId: row.post_author,
      terms: groupTerms(terms, meta),
      hadSlug: row.post_name !== '',
      oldSlugs: list('_wp_old_slug').map(storedSlug),
      oldDates: list('_wp_old_date'),
      link: asText(metaValue(meta, EXPORT_LINK)) || null,
    },
  };
}

function visibilityOf({ ID, post_type: type }: PostOutline, status: PostStatus, context: SurveyContext): Visibility {
  if (!Object.hasOwn(context.addresses.posts, type) && (isPluginStorage(type) || !context.hadPages('post', type))) {
    context.warn({ cause: 'type-without-pages', name: type, subject: `post ${ID}` });
    return 'none';
  }
  return status === 'published' || status === 'protected' ? 'live' : 'unpublished';
}

/** In each taxonomy the chosen primary term comes first, and without one the lowest id, as in WordPress. */
function groupTerms(terms: Entry<'term'>[], meta: Meta): Record<string, number[]> {
  const primaries = PRIMARY_TERM_KEYS.map((key) => asId(metaValue(meta, key)));
  const rank = (term: Entry<'term'>): number => (primaries.includes(term.facts.termId) ? 0 : term.facts.termId);
  const groups = new Map<string, number[]>();
  for (const term of terms.toSorted((a, b) => rank(a) - rank(b) || a.id - b.id)) {
    groups.set(term.type, [...(groups.get(term.type) ?? []), term.id]);
  }
  return Object.fromEntries(groups);
}

function isVisiblePattern(row: PostOutline): boolean {
  return row.post_type === 'wp_block' && row.post_status === 'publish' && !row.post_password;
}

async function readLibrary(
  outlines: PostOutline[],
  { reader }: SurveyContext,
): Promise<(row: PostOutline) => PostFacts['library']> {
  const ids = outlines
    .filter((row) => Object.hasOwn(LIBRARY_TYPES, row.post_type) && row.post_status === 'publish')
    .map((row) => row.ID);
  const rows = await reader.posts(ids);
  const metaOf = await reader.meta('post', ids, Object.values(LIBRARY_TYPES).flat());
  return ({ ID }) => {
    const row = rows.get(ID);
    return (
      row && {
        content: row.post_content,
        meta: Object.fromEntries([...metaOf(ID)].map(([key, [value = null]]) => [key, value])),
      }
    );
  };
}
