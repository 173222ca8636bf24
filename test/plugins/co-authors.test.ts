import { expect, test } from 'vitest';
import { exportXml, item } from '../support/export.ts';
import { fileWith, run } from '../support/run.ts';
import { insert } from '../support/site.ts';

const BYLINES = 'select name, user_id, bio from post_authors order by post_id, position';

test("a post's authors come in their order, guests among them", async () => {
  const slugs = ['cap-user1', 'cap-user2', 'cap-guest', 'cap-pen-name', 'cap-gone'];
  const guest = (id, slug, meta) => ({ id, type: 'guest-author', slug, meta });
  const result = await run({
    users: [{ id: 1 }, { id: 2 }],
    terms: slugs.map((slug, at) => ({ id: at + 1, taxonomy: 'author', slug })),
    posts: [
      { id: 1 },
      { id: 2 },
      guest(3, 'cap-guest', { 'cap-display_name': 'A &amp; B', 'cap-description': 'Visiting' }),
      guest(4, 'cap-pen-name', { 'cap-display_name': 'Pen Name', 'cap-linked_account': 'user1' }),
    ],
    extra: insert(
      'wp_term_relationships',
      [3, 2, 4, 5].map((term, at) => ({ object_id: 1, term_taxonomy_id: term + 500, term_order: at + 1 })),
    ),
  });
  expect(result.rows(BYLINES).map(Object.values)).toEqual([
    ['A & B', null, 'Visiting'],
    ['user2', 2, null],
    ['Pen Name', 1, null],
    ['gone', null, null],
  ]);
  expect([result.rows('select * from terms'), result.warned('missing-author')]).toMatchObject([
    [],
    [{ detail: 'co-author gone' }],
  ]);
});

test('an export gives them in the order in which it lists them', async () => {
  const terms = [
    ['author', 'cap-zed'],
    ['author', 'cap-ann'],
  ];
  const result = await run(fileWith(exportXml([item({ id: 1, terms })]), 'export.xml'));
  expect(result.rows(BYLINES).map(Object.values)).toEqual([
    ['zed', null, null],
    ['Ann', 7, null],
  ]);
});
