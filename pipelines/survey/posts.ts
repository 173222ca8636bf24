import { isByline } from '../../plugins/co-authors-plus.ts';
import { primaryTermIds, seoPluginsOf } from '../../plugins/shared/seo/hooks.ts';
import type { PostOutline } from '../../src/extract/reader/reader.ts';
import type { PostStatus } from '../../src/model/records.ts';
import type { Entry, NewEntry, PostFacts, Visibility } from '../../src/model/site-index.ts';
import { EXPORT_LINK, type Meta, metaValue } from '../../src/model/wordpress.ts';
import { asText } from '../../src/support/json.ts';
import { LIBRARY_TYPES } from '../../transforms/builders/library.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { slugify, storedSlug } from '../../transforms/slug.ts';
import { postTranslations } from '../plugins/languages.ts';
import { metaWithSeo } from '../plugins/seo.ts';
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

export async function surveyPosts(context: SurveyContext): Promise<void> {
  const { reader, index, site, types } = context;
  const seoPlugins = seoPluginsOf(site);
  const keys = ['_wp_old_slug', '_wp_old_date', EXPORT_LINK, ...seoPlugins.flatMap((plugin) => plugin.primaryKeys)];
  const skipOf = (row: PostOutline): string | null =>
    reasonToSkipType(row.post_type, types) ?? (DISCARDED.includes(row.post_status) ? row.post_status : null);

  for await (const rows of reader.postOutlines('not in', ['attachment', 'nav_menu_item'])) {
    const ids = rows.filter((row) => !skipOf(row)).map((row) => row.ID);
    const metaOf = await metaWithSeo(reader, site, 'post', ids, keys);
    const translationOf = await postTranslations(reader, site, ids);
    const taxonomyIds = await reader.termsOfPosts(ids);
    const patterns = await reader.posts(rows.filter(isVisiblePattern).map((row) => row.ID));
    const libraryOf = await readLibrary(rows, context);
    const terms = new Map([...new Set([...taxonomyIds.values()].flat())].map((id) => [id, index.termByTaxonomyId(id)]));

    for (const row of rows) {
      const meta = metaOf(row.ID);
      const ownTerms = (taxonomyIds.get(row.ID) ?? []).flatMap((id) => terms.get(id) ?? []);
      const bylines = ownTerms.filter(({ type, slug }) => isByline(type, slug, site)).map(({ slug }) => slug);
      const { language, group } = translationOf(row.ID, ownTerms);
      const entry = entryOf(row, skipOf(row), meta, groupTerms(ownTerms, primaryTermIds(meta, seoPlugins)), context);
      entry.language = language;
      entry.facts.translationGroup = group;
      if (bylines.length > 0) entry.facts.bylines = bylines;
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
  terms: PostFacts['terms'],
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
    visibility,
    facts: {
      status,
      localDate: row.post_date,
      authorId: row.post_author,
      terms,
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
function groupTerms(terms: Entry<'term'>[], primaries: number[]): PostFacts['terms'] {
  const rank = (term: Entry<'term'>): number => (primaries.includes(term.facts.termId) ? 0 : term.facts.termId);
  const groups = new Map<string, number[]>();
  for (const term of terms.filter(({ skip }) => !skip).sort((a, b) => rank(a) - rank(b) || a.id - b.id)) {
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
