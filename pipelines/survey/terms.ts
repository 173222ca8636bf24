import { isByline } from '../../plugins/co-authors-plus.ts';
import { INVENTED_IDS } from '../../src/model/ids.ts';
import type { Site } from '../../src/model/site.ts';
import type { NewEntry } from '../../src/model/site-index.ts';
import type { TermRow } from '../../src/model/wordpress.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { slugify, storedSlug } from '../../transforms/slug.ts';
import { isLanguageTaxonomy, termTranslations } from '../plugins/languages.ts';
import type { SurveyContext } from './context.ts';

const MACHINERY = ['wp_theme', 'wp_template_part_area', 'wp_pattern_category'];

// biome-ignore format: a list of names reads best as one paragraph
const WITHOUT_PAGES = [
  'post_format', 'link_category', 'language', 'term_language', 'post_translations', 'term_translations', 'author',
  'product_type', 'product_visibility', 'product_shipping_class', 'elementor_library_type', 'translation_priority',
];

export async function surveyTerms(context: SurveyContext): Promise<void> {
  const { reader, index, site, warn } = context;
  const newIds = await splitSharedTerms(context);
  const idOf = (taxonomy: string, termId: number): number => newIds.get(`${taxonomy} ${termId}`) ?? termId;
  const translationsOf = await termTranslations(reader, site);

  for await (const rows of reader.allTerms()) {
    const translationOf = await translationsOf(rows);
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

      const { language, group } = translationOf(row);
      const entry: NewEntry<'term'> = {
        ...named,
        skip: reasonToSkip(row, site),
        storedParentId: idOf(row.taxonomy, row.parent),
        language,
        visibility: hasPages(row.taxonomy, context) ? 'live' : 'none',
        facts: { termId: row.term_id, taxonomyId: row.term_taxonomy_id, translationGroup: group },
      };
      index.add(row.taxonomy === 'nav_menu' ? 'menu' : 'term', [entry]);
    }
  }
}

function reasonToSkip({ taxonomy, slug }: TermRow, site: Site): string | null {
  if (isLanguageTaxonomy(taxonomy, site)) return "Polylang's, which become locale and translation_group";
  if (isByline(taxonomy, slug, site)) return "Co-Authors Plus's, which become post_authors";
  return MACHINERY.includes(taxonomy) ? `WordPress machinery (${taxonomy})` : null;
}

function hasPages(taxonomy: string, { addresses, hadPages }: SurveyContext): boolean {
  if (taxonomy === 'nav_menu') return false;
  return Object.hasOwn(addresses.terms, taxonomy) || (!WITHOUT_PAGES.includes(taxonomy) && hadPages('term', taxonomy));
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
