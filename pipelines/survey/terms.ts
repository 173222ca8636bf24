import { sizesOf } from '../../src/extract/reader/sizes.ts';
import { linkedTypes, taxonomyUses } from '../../src/extract/reader/statistics.ts';
import { INVENTED_IDS } from '../../src/model/ids.ts';
import type { NewEntry } from '../../src/model/site-index.ts';
import { groupBy } from '../../src/support/collections.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { slugify, storedSlug } from '../../transforms/slug.ts';
import type { SurveyContext } from './context.ts';
import { type Exposure, isPublicType } from './type-evidence.ts';

const MACHINERY = ['wp_theme', 'wp_template_part_area', 'wp_pattern_category'];

const WITHOUT_PAGES = ['post_format', 'link_category'];

export async function surveyTerms(context: SurveyContext, exposures: Map<string, Exposure>): Promise<void> {
  const { reader, index, plugins, warn } = context;
  const newIds = await splitSharedTerms(context);
  const uses = groupBy(await taxonomyUses(reader.tables), ({ taxonomy }) => taxonomy);
  const inMenus = await linkedTypes(reader.tables);
  // A taxonomy is as public as what it files. Of one that files nothing, only a database's rewrite rules tell.
  const isShown = (taxonomy: string): boolean =>
    ['category', 'post_tag', ...inMenus].includes(taxonomy) ||
    (uses
      .get(taxonomy)
      ?.some(
        ({ type }) =>
          isPublicType(exposures.get(type)) || (type === 'attachment' && context.templates.namesTaxonomy(taxonomy)),
      ) ??
      !reader.isExport);
  const idOf = (taxonomy: string, termId: number): number => newIds.get(`${taxonomy} ${termId}`) ?? termId;

  for await (const rows of reader.allTerms()) {
    const traitsOf = await plugins.survey('term', rows, reader);
    const ids = rows.map((row) => row.term_id);
    const ofMeta = await sizesOf(reader.tables, 'term', ids);
    for (const row of rows) {
      const id = idOf(row.taxonomy, row.term_id);
      const title = plainText(row.name);
      const named = {
        id,
        type: row.taxonomy,
        title,
        slug: storedSlug(row.slug) || slugify(title) || `${row.taxonomy}-${id}`,
      };
      if (!row.slug) warn({ cause: 'empty-slug', subject: `term ${id}`, detail: `now ${named.slug}` });

      const { language, translationGroup, skip, permalink, failure } = traitsOf({ row });
      const entry: NewEntry<'term'> = {
        ...named,
        skip: skip ?? (MACHINERY.includes(row.taxonomy) ? `WordPress machinery (${row.taxonomy})` : null),
        failure,
        storedParentId: idOf(row.taxonomy, row.parent),
        language,
        visibility: hasPages(row.taxonomy, isShown(row.taxonomy), context) ? 'live' : 'none',
        facts: { termId: row.term_id, taxonomyId: row.term_taxonomy_id, translationGroup, permalink },
      };
      const bytes = String(row.description).length + (ofMeta.get(row.term_id) ?? 0);
      index.add(row.taxonomy === 'nav_menu' ? 'menu' : 'term', [entry], new Map([[id, bytes]]));
    }
  }
}

function hasPages(taxonomy: string, isShown: boolean, { addresses, plugins, templates }: SurveyContext): boolean {
  if (taxonomy === 'nav_menu') return false;
  const isInternal = WITHOUT_PAGES.includes(taxonomy) || !isShown || plugins.isBookkeeping('taxonomies', taxonomy);
  return Object.hasOwn(addresses.terms, taxonomy) || (!isInternal && templates.hadPages('term', taxonomy));
}

/** A shared term keeps its id in the first taxonomy that has it. Returns its ids in the others. */
async function splitSharedTerms({ reader, warn }: SurveyContext): Promise<Map<string, number>> {
  const seen = new Set<number>();
  const newIds = new Map<string, number>();
  for (const { term_id, term_taxonomy_id, taxonomy } of await reader.sharedTerms()) {
    if (seen.has(term_id)) {
      const id = INVENTED_IDS.first + term_taxonomy_id;
      newIds.set(`${taxonomy} ${term_id}`, id);
      warn({ cause: 'shared-term', subject: `term ${term_id}`, detail: `has the id ${id} in ${taxonomy}` });
    }
    seen.add(term_id);
  }
  return newIds;
}
