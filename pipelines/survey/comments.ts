import type { CommentOutline } from '../../src/extract/reader/reader.ts';
import { sizesOf } from '../../src/extract/reader/sizes.ts';
import type { PluginHost } from '../../src/model/plugin-host.ts';
import type { SurveyContext } from './context.ts';

export async function surveyComments(context: SurveyContext): Promise<void> {
  for await (const rows of context.reader.commentOutlines()) {
    const postIds = new Set(rows.map((row) => row.comment_post_ID));
    const migratedPosts = new Set([...postIds].filter((id) => context.index.find('post', id)));
    const ids = rows.map((row) => row.comment_ID);
    context.index.add(
      'comment',
      rows.map((row) => ({
        id: row.comment_ID,
        type: row.comment_type || 'comment',
        skip:
          reasonToSkip(row, context.plugins) ??
          (migratedPosts.has(row.comment_post_ID) ? null : 'its post is not migrated'),
        storedParentId: row.comment_parent,
        ownerId: row.comment_post_ID,
        facts: {},
      })),
      await sizesOf(context.reader.tables, 'comment', ids),
    );
  }
}

function reasonToSkip(
  { comment_approved: state, comment_type: type }: CommentOutline,
  plugins: PluginHost,
): string | null {
  if (state === 'spam') return 'spam';
  if (state === 'trash' || state === 'post-trashed') return 'trash';
  // Editors and plugins keep notes in the comments table, which no visitor saw.
  return type === 'note' || plugins.isBookkeeping('commentTypes', type) ? `internal note (${type})` : null;
}
