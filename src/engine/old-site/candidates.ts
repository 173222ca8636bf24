import { NO_LISTENERS, type PipelineContext, recordContext } from '../../../pipelines/context.ts';
import { isPublic, tryConverting } from '../../../pipelines/old-page.ts';
import type { OldSiteOptions } from '../../config/old-site.ts';
import type { TakeReason } from '../../model/old-page.ts';
import type { Batch, Selection } from '../../model/site-index.ts';
import { type KnownPost, pageCountOf } from './visit.ts';

const BATCH_SIZE = 200;

export interface Candidate extends KnownPost {
  guid: string;
  modified: string;
  /** Undefined for a post that is converted as usual. */
  reason: TakeReason | undefined;
}

export type Source = Pick<PipelineContext, 'reader' | 'siteContext'>;

/** The posts that every visitor may read in whole, each with whether its page is wanted. `among` narrows each batch. */
export async function* candidates(
  source: Source,
  { posts, types, except }: OldSiteOptions,
  selection: Selection | undefined,
  among?: (batch: Batch) => Set<number>,
): AsyncIterable<Candidate> {
  const { siteContext } = source;
  const reader = source.reader.showing(siteContext.plugins.shownText);
  const context = { ...NO_LISTENERS, reader, siteContext };
  for (const batch of siteContext.index.batches('post', BATCH_SIZE, selection)) {
    const wanted = among?.(batch);
    if (wanted?.size === 0) continue;
    const entries = siteContext.index
      .inBatch('post', batch)
      .filter((entry) => isPublic(entry) && (wanted?.has(entry.id) ?? true));
    const ids = entries.map(({ id }) => id);
    const [rows, metaOf] = [await reader.posts(ids), await reader.meta('post', ids)];
    for (const entry of entries) {
      const { id, type, title, oldUrl } = entry;
      const row = rows.get(id);
      if (!row) continue;
      let trial: ReturnType<typeof tryConverting>;
      try {
        trial = tryConverting(row, metaOf(id), recordContext(context, entry));
      } catch {
        // Its own batch meets the same fault, and rejects it with the reason.
        continue;
      }
      if (trial.hasRestrictedPart) continue;
      const reason = posts.includes(id) || types.includes(type) ? 'chosen in the config' : trial.reason;
      yield {
        id,
        type,
        title,
        oldUrl,
        html: trial.html,
        pageCount: pageCountOf(row.post_content),
        guid: row.guid ?? '',
        modified: String(row.post_modified),
        // WordPress shows the list of posts in place of that page's content.
        reason: except.includes(id) || id === siteContext.site.postsPageId ? undefined : reason,
      };
    }
  }
}
