import { legacyId } from '../src/model/ids.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import { localeOf } from '../src/model/site.ts';
import { termFields } from '../transforms/custom-fields.ts';
import { convertDescription } from '../transforms/description.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { defaultSeo } from '../transforms/seo.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { recordFields } from './record-fields.ts';

export function terms(context: PipelineContext): Pipeline {
  const stage = indexedStage(context, {
    kind: 'term',
    skipOf: ({ facts }) => (facts.mergedInto ? 'merged into another term by the mapping' : undefined),
    async load(_ids, entries) {
      const rows = await context.reader.terms(entries.map((entry) => entry.facts.taxonomyId));
      const termIds = entries.map((entry) => entry.facts.termId);
      const metaOf = await context.reader.meta('term', termIds);
      const fieldsOf = await recordFields(context, 'term', rows, ({ rest }, record) => termFields(rest, record));
      return (entry, record) => {
        const { id, type, title, slug, parentId, path, language, facts } = entry;
        const row = rowOf(rows, facts.taxonomyId);
        const { description } = row;
        const {
          seo,
          robots = [],
          acfFields,
          customFields,
          restrictedFields,
        } = fieldsOf({ entry, row, meta: metaOf(facts.termId) }, record);
        return {
          id,
          legacyId: legacyId(facts.termId),
          taxonomy: type,
          name: title,
          slug: facts.newSlug ?? slug,
          // Taxonomies without pages keep a plugin's data here, not prose.
          description: (path ? convertDescription(description, record) : description) || null,
          parentId: parentId && (record.index.findTerm(parentId)?.id ?? null),
          path,
          seo: seo?.() ?? defaultSeo(title, { summary: path ? plainText(description) : '', opening: () => '' }),
          robots,
          noindex: robots.includes('noindex'),
          locale: localeOf(record.site, language),
          translationGroup: facts.translationGroup ?? null,
          acfFields,
          customFields,
          restrictedFields,
        };
      };
    },
  });
  return { name: 'terms', stages: [stage] };
}
