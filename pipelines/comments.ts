import type { Pipeline } from '../src/model/pipeline.ts';
import { type Meta, metaValue } from '../src/model/wordpress.ts';
import { asId } from '../src/support/json.ts';
import { convertComment } from '../transforms/comment.ts';
import { commentFields } from '../transforms/custom-fields.ts';
import { utcOf } from '../transforms/dates.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { safeUrl } from '../transforms/html/safe-url.ts';
import { rewriteUrl } from '../transforms/links/rewrite-url.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { recordFields } from './record-fields.ts';

export function comments(context: PipelineContext): Pipeline {
  const { site, index } = context.siteContext;
  const stage = indexedStage(context, {
    kind: 'comment',
    follows: 'post',
    async load(ids) {
      const rows = await context.reader.comments(ids);
      const metaOf = await context.reader.meta('comment', ids);
      const fieldsOf = await recordFields(context, 'comment', rows, ({ rest }, record) => {
        if (ratingIn(rest)) rest.delete('rating');
        return commentFields(rest, record);
      });
      return (entry, own) => {
        // Anyone can write a comment, so none may have a file copied.
        const record = { ...own, wantFile() {}, addresses: { ...own.addresses, hotlinkHosts: [] } };
        const { id, type, parentId } = entry;
        const row = rowOf(rows, id);
        const user = index.find('user', row.user_id || null);
        const url = safeUrl(row.comment_author_url);
        const meta = metaOf(id);
        const { customFields } = fieldsOf({ entry, row, meta }, record);
        return {
          id,
          postId: row.comment_post_ID,
          postType: index.find('post', row.comment_post_ID)?.type ?? '',
          parentId,
          userId: user?.id ?? null,
          authorName: plainText(row.comment_author),
          authorEmail: row.comment_author_email || null,
          authorUrl: url && url !== 'http://' ? rewriteUrl(url, record) : null,
          content: convertComment(row.comment_content, record),
          type,
          status: row.comment_approved === '1' ? 'approved' : 'pending',
          rating: ratingIn(meta),
          createdAt: utcOf(row.comment_date_gmt, row.comment_date, site.timeZone),
          customFields,
        };
      };
    },
  });
  return { name: 'comments', stages: [stage] };
}

function ratingIn(meta: Meta): number | null {
  return asId(metaValue(meta, 'rating'));
}
