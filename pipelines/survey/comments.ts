import type { CommentOutline } from '../../src/extract/reader/reader.ts';
import type { SurveyContext } from './context.ts';

/** Notes that editors and plugins keep in the comments table, which no visitor saw. */
const INTERNAL_TYPES = [
  'note',
  'order_note',
  'webhook_delivery',
  'action_log',
  'editorial-comment',
  'edd_payment_note',
];

export async function surveyComments(context: SurveyContext): Promise<void> {
  for await (const rows of context.reader.commentOutlines()) {
    const postIds = new Set(rows.map((row) => row.comment_post_ID));
    const migratedPosts = new Set([...postIds].filter((id) => context.index.find('post', id)));
    context.index.add(
      'comment',
      rows.map((row) => ({
        id: row.comment_ID,
        type: row.comment_type || 'comment',
        skip: reasonToSkip(row) ?? (migratedPosts.has(row.comment_post_ID) ? null : 'its post is not migrated'),
        storedParentId: row.comment_parent,
        ownerId: row.comment_post_ID,
        facts: {},
      })),
    );
  }
}

function reasonToSkip({ comment_approved: state, comment_type: type }: CommentOutline): string | null {
  if (state === 'spam') return 'spam';
  if (state === 'trash' || state === 'post-trashed') return 'trash';
  return INTERNAL_TYPES.includes(type) ? `internal note (${type})` : null;
}
