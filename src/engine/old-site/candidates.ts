import { NO_LISTENERS, type PipelineContext, recordContext } from '../../../pipelines/context.ts';
import { isPublic, type Trial, tryConverting } from '../../../pipelines/old-page.ts';
import type { OldSiteOptions } from '../../config/old-site.ts';
import type { TakeReason } from '../../model/old-page.ts';
import { metaValue } from '../../model/wordpress.ts';
import { asText } from '../../support/json.ts';
import type { Stamp } from './kept-pages.ts';
import { type KnownPost, pageCountOf } from './visit.ts';

const BATCH_SIZE = 200;

export interface Candidate extends KnownPost, Stamp {
  /** Why its page should be its content. Undefined for a post that is converted as usual. */
  reason: TakeReason | undefined;
  /** Whether the theme has a template for it, which need not show its content. */
  hasTemplate: boolean;
  /** The texts of the custom fields that an editor can see, which a template may show or hide. */
  fields: string[];
}

export type Source = Pick<PipelineContext, 'reader' | 'siteContext'>;

/** The posts that would be published. `convert` gives nothing for one that its own batch will reject, with the reason. */
export async function* candidates(
  source: Source,
  { posts, types, except }: OldSiteOptions,
): AsyncIterable<{ stamp: Stamp; convert(): Candidate | undefined }> {
  const { siteContext } = source;
  const { index, site, plugins } = siteContext;
  const reader = source.reader.showing(plugins.shownText);
  const context = { ...NO_LISTENERS, reader, siteContext };
  for (const batch of index.batches('post', BATCH_SIZE)) {
    const entries = index.inBatch('post', batch).filter(isPublic);
    const ids = entries.map(({ id }) => id);
    const [rows, metaOf] = [await reader.posts(ids), await reader.meta('post', ids)];
    for (const entry of entries) {
      const { id, type, title, oldUrl } = entry;
      const row = rows.get(id);
      if (!row) continue;
      const stamp = { id, home: site.home, guid: row.guid ?? '', modified: String(row.post_modified) };
      const convert = (): Candidate | undefined => {
        const meta = metaOf(id);
        let trial: Trial;
        try {
          trial = tryConverting(row, meta, recordContext(context, entry));
        } catch {
          return undefined;
        }
        const reason = posts.includes(id) || types.includes(type) ? 'chosen in the config' : trial.reason;
        // WordPress shows the list of posts in place of that page's content.
        const isConverted = trial.hasRestrictedPart || except.includes(id) || id === site.postsPageId;
        return {
          ...stamp,
          type,
          title,
          oldUrl,
          html: trial.html,
          pageCount: pageCountOf(row.post_content),
          reason: isConverted ? undefined : reason,
          fields: [...meta].flatMap(([key, [value]]) => (key[0] !== '_' && typeof value === 'string' ? value : [])),
          hasTemplate: id === site.frontPageId || !/^(?:default)?$/.test(asText(metaValue(meta, '_wp_page_template'))),
        };
      };
      yield { stamp, convert };
    }
  }
}
