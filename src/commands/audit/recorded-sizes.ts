import type { PipelineContext } from '../../../pipelines/context.ts';
import { metaValue } from '../../model/wordpress.ts';
import { asId, asObject } from '../../support/json.ts';

const METADATA = '_wp_attachment_metadata';

/** The sizes in bytes that attachments' metadata holds. WordPress has recorded them for pictures since 6.0. */
export async function* recordedSizes({
  reader,
  siteContext: { index },
}: Pick<PipelineContext, 'reader' | 'siteContext'>): AsyncIterable<{ file: string; bytes: number }> {
  for (const entries of index.pages('media')) {
    const ids = entries.map(({ id }) => id);
    const metaOf = await reader.meta('post', ids, [METADATA]);
    for (const { id, facts } of entries) {
      const details = asObject(metaValue(metaOf(id), METADATA));
      const sizes = Object.entries(facts.sizes).map(([name, { file }]) => ({
        file,
        bytes: asId(asObject(asObject(details.sizes)[name]).filesize),
      }));
      for (const { file, bytes } of [{ file: facts.file, bytes: asId(details.filesize) }, ...sizes])
        if (file && bytes) yield { file, bytes };
    }
  }
}
