import type { PostStatus } from '../../src/model/records.ts';
import type { Entry, NewEntry, PostFacts } from '../../src/model/site-index.ts';
import { API_META, EXPORT_LINK, type Meta, metaValue, type PostOutline } from '../../src/model/wordpress.ts';
import { asText } from '../../src/support/json.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { slugify, storedSlug } from '../../transforms/slug.ts';
import type { SurveyContext } from './context.ts';
import { isPluginStorage, reasonToSkipType } from './post-types.ts';
import { sizedPages } from './sized-pages.ts';
import { type Exposure, isPublicType } from './type-evidence.ts';
import { findRestrictingKeys, unknownRestrictions } from './unknown-paywalls.ts';

const STATUSES = new Map<string, PostStatus>([
  ['publish', 'published'],
  ['future', 'scheduled'],
  ['draft', 'draft'],
  ['pending', 'pending'],
  ['private', 'private'],
]);
const DISCARDED = ['trash', 'auto-draft', 'spam'];

export async function surveyPosts(context: SurveyContext, exposures: Map<string, Exposure>): Promise<void> {
  const { reader, index, plugins } = context;
  const restrictingKeys = await findRestrictingKeys(context);
  const keys = [
    ...restrictingKeys,
    '_wp_old_slug',
    '_wp_old_date',
    EXPORT_LINK,
    API_META.failure,
    ...plugins.surveyedKeys,
  ];
  const skipOf = (row: PostOutline): string | null =>
    reasonToSkipType(row.post_type, context) ?? (DISCARDED.includes(row.post_status) ? row.post_status : null);
  const isRead = (row: PostOutline): boolean => !skipOf(row) || isVisiblePattern(row) || isInLibrary(row, context);

  const pages = reader.postOutlines('not in', ['attachment', 'nav_menu_item']);
  for await (const [rows, sizes] of sizedPages(reader, pages, isRead)) {
    // A post that is left out may still restrict those below it.
    const surveyed = rows.filter((row) => !skipOf(row) || !isPluginStorage(row.post_type, plugins));
    const ids = surveyed.map((row) => row.ID);
    const metaOf = await reader.meta('post', ids, keys);
    const traitsOf = await plugins.survey('post', surveyed, reader);
    const taxonomyIds = await reader.termsOfPosts(ids);
    const patterns = await reader.posts(rows.filter(isVisiblePattern).map((row) => row.ID));
    const libraryOf = await readLibrary(rows, context);
    const allTerms = new Map(
      [...new Set([...taxonomyIds.values()].flat())].map((id) => [id, index.termByTaxonomyId(id)]),
    );

    for (const row of rows) {
      const [skip, meta] = [skipOf(row), metaOf(row.ID)];
      const terms = (taxonomyIds.get(row.ID) ?? []).flatMap((id) => allTerms.get(id) ?? []);
      const traits = skip && isPluginStorage(row.post_type, plugins) ? {} : traitsOf({ row, meta, terms });
      const { language, translationGroup, primaryTermIds = [], status } = traits;
      const failure = traits.failure ?? (asText(metaValue(meta, API_META.failure)) || undefined);
      const entry = entryOf(
        status ? { ...row, post_status: status } : row,
        skip,
        meta,
        groupTerms(terms, primaryTermIds),
        exposures.get(row.post_type),
        context,
      );
      const access = [...(traits.access ?? []), ...unknownRestrictions(meta, restrictingKeys)];
      if (access.length > 0) entry.facts.access = access;
      entry.facts.childAccess = traits.childAccess;
      entry.facts.belongsTo = traits.belongsTo;
      entry.facts.permalink = traits.permalink;
      if (entry.visibility === 'live') entry.facts.leadsTo = traits.leadsTo;
      entry.language = language;
      entry.failure = failure;
      // The plugin may be the one that kept it from visitors.
      if (failure && entry.visibility === 'live') entry.visibility = 'unpublished';
      entry.facts.translationGroup = translationGroup;
      entry.facts.pattern = patterns.get(row.ID)?.post_content;
      entry.facts.library = libraryOf(row);
      index.add('post', [entry], sizes);
    }
  }
}

function entryOf(
  row: PostOutline,
  skip: string | null,
  meta: Meta,
  terms: PostFacts['terms'],
  exposure: Exposure | undefined,
  context: SurveyContext,
): NewEntry<'post'> {
  const subject = `post ${row.ID}`;
  const known = STATUSES.get(row.post_status);
  const stored = known === 'published' && row.post_password ? 'protected' : (known ?? 'draft');
  const status = skip || isPublicType(exposure) || stored === 'draft' || stored === 'pending' ? stored : 'private';
  const title = skip ? '' : plainText(row.post_title);
  const slug = storedSlug(row.post_name) || slugify(title) || `${row.post_type}-${row.ID}`;
  const link = asText(metaValue(meta, EXPORT_LINK)) || null;
  const isLive = status === 'published' || status === 'protected';
  const visibility = skip || exposure !== 'pages' ? 'none' : isLive ? 'live' : 'unpublished';

  if (!skip && !isPublicType(exposure))
    context.warn({
      cause: exposure === 'unproven' ? 'type-without-pages' : 'private-type',
      name: row.post_type,
      subject,
    });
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
      link,
    },
  };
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

function isInLibrary(row: PostOutline, { plugins }: SurveyContext): boolean {
  return Object.hasOwn(plugins.embeddedTypes, row.post_type) && row.post_status === 'publish';
}

async function readLibrary(
  outlines: PostOutline[],
  context: SurveyContext,
): Promise<(row: PostOutline) => PostFacts['library']> {
  const { reader, plugins } = context;
  const ids = outlines.filter((row) => isInLibrary(row, context)).map((row) => row.ID);
  const rows = await reader.posts(ids);
  const metaOf = await reader.meta('post', ids, Object.values(plugins.embeddedTypes).flat());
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
