import { legacyId } from '../src/model/ids.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import { termFields } from '../transforms/custom-fields.ts';
import { convertDescription } from '../transforms/description.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';

export function terms(context: PipelineContext): Pipeline {
  const stage = indexedStage(context, {
    kind: 'term',
    skipOf: ({ facts }) => (facts.mergedInto ? 'merged into another term by the mapping' : undefined),
    async load(_ids, entries) {
      const rows = await context.reader.terms(entries.map((entry) => entry.facts.taxonomyId));
      const metaOf = await context.reader.meta(
        'term',
        entries.map((entry) => entry.facts.termId),
      );

      return ({ id, type, title, slug, parentId, path, facts }, record) => {
        const { description } = rowOf(rows, facts.taxonomyId);
        const meta = new Map(metaOf(facts.termId));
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
          noindex: record.robots.hidesTerm(type, facts.termId, metaOf(facts.termId)),
          acfFields: record.acf.takeFields(meta, { kind: 'term', id }, record),
          customFields: termFields(meta, record),
        };
      };
    },
  });
  return { name: 'terms', stages: [stage] };
}
