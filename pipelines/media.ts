import { newNameOf } from '../src/model/files.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import { wantMedia } from '../transforms/attachment-files.ts';
import { postFields } from '../transforms/custom-fields.ts';
import { utcOf } from '../transforms/dates.ts';
import { convertCaption, convertDescription } from '../transforms/description.ts';
import { liveUrlOf } from '../transforms/links/upload-url.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { recordFields } from './record-fields.ts';

export function media(context: PipelineContext): Pipeline {
  const { site, index, addresses } = context.siteContext;
  const stage = indexedStage(context, {
    kind: 'media',
    async load(ids) {
      const rows = await context.reader.posts(ids);
      const metaOf = await context.reader.meta('post', ids);
      const fieldsOf = await recordFields(context, 'media', rows, ({ rest }, record) => postFields(rest, record));
      return (entry, record) => {
        const { id, title, facts } = entry;
        const row = rowOf(rows, id);
        for (const size of [undefined, ...Object.values(facts.sizes)]) wantMedia(facts, record, size);
        const { acfFields, customFields, restrictedFields } = fieldsOf({ entry, row, meta: metaOf(id) }, record);
        return {
          id,
          file: facts.file && newNameOf(facts.file, addresses),
          url: liveUrlOf(entry, addresses),
          mimeType: facts.mimeType || null,
          title,
          alt: facts.alt || null,
          caption: convertCaption(facts.caption, record) || null,
          description: convertDescription(row.post_content, record) || null,
          width: facts.width,
          height: facts.height,
          sizes: Object.fromEntries(
            Object.entries(facts.sizes).map(([name, size]) => [
              name,
              { ...size, file: newNameOf(size.file, addresses) },
            ]),
          ),
          authorId: index.find('user', row.post_author)?.id ?? null,
          createdAt: utcOf(row.post_date_gmt, row.post_date, site.timeZone),
          acfFields,
          customFields,
          restrictedFields,
        };
      };
    },
  });
  return { name: 'media', stages: [stage] };
}
