import { legacyId } from '../src/model/ids.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import { termFields } from '../transforms/custom-fields.ts';
import { convertDescription } from '../transforms/description.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { localeOf } from './plugins/languages.ts';
import { metaWithSeo } from './plugins/seo.ts';

export function terms(context: PipelineContext): Pipeline {
  const stage = indexedStage(context, {
    kind: 'term',
    skipOf: ({ facts }) => (facts.mergedInto ? 'merged into another term by the mapping' : undefined),
    async load(_ids, entries) {
      const rows = await context.reader.terms(entries.map((entry) => entry.facts.taxonomyId));
      const termIds = entries.map((entry) => entry.facts.termId);
      const metaOf = await metaWithSeo(context.reader, context.siteContext.site, 'term', termIds);

      return ({ id, type, title, slug, parentId, path, language, facts }, record) => {
        const { description } = rowOf(rows, facts.taxonomyId);
        const meta = metaOf(facts.termId);
        const rest = new Map(meta);
        const summary = path ? plainText(description) : '';
        const { robots, texts } = record.seo.take(
          { kind: 'term', id: facts.termId, type, title, meta, summary, html: () => '', opening: () => '' },
          rest,
          record,
        );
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
          seo: texts(),
          robots,
          noindex: robots.includes('noindex'),
          locale: localeOf({ language }, record.site),
          translationGroup: facts.translationGroup ?? null,
          acfFields: record.acf.takeFields(rest, { kind: 'term', id }, record),
          customFields: termFields(rest, record),
        };
      };
    },
  });
  return { name: 'terms', stages: [stage] };
}
