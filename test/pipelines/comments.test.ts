import { expect, test } from 'vitest';
import { run } from '../support/run.ts';

test('keeps threads, and skips spam and the comments of posts that stay behind', async () => {
  const result = await run({
    posts: [{ id: 1 }, { id: 2, status: 'trash' }],
    comments: [
      { id: 1, post: 1, parent: 2, row: { user_id: 1 } },
      { id: 2, post: 1, approved: '0', row: { user_id: 9, comment_author_url: 'javascript:alert(1)' } },
      { id: 3, post: 1, approved: 'spam' },
      { id: 4, post: 1, parent: 3, row: { comment_type: 'pingback' } },
      { id: 5, post: 2 },
      { id: 6, post: 1, row: { comment_type: 'note' } },
    ],
  });
  expect(
    result.rows('select id, parent_id, user_id, type, status, author_url from comments').map(Object.values),
  ).toEqual([
    [1, 2, 1, 'comment', 'approved', null],
    [2, null, null, 'comment', 'pending', null],
    [4, null, null, 'pingback', 'approved', null],
  ]);
  expect(result.skipped.filter(({ pipeline }) => pipeline === 'comments').map(({ reason }) => reason)).toEqual([
    'spam',
    'its post is not migrated',
    'internal note (note)',
  ]);
});
