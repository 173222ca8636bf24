import { expect, test } from 'vitest';
import { run } from '../support/run.ts';

test('carries every taxonomy with its hierarchy, whichever id is lower', async () => {
  const result = await run({
    terms: [
      { id: 1, slug: 'rye', name: 'Rye &amp; spelt', parent: 2, description: "It's dark.", meta: { colour: 'brown' } },
      { id: 2, slug: 'bread' },
      { id: 3, slug: 'rye', taxonomy: 'post_tag' },
      { id: 4, slug: 'rome', taxonomy: 'place', parent: 5 },
      { id: 5, slug: 'italy', taxonomy: 'place' },
      { id: 6, slug: 'post-format-aside', taxonomy: 'post_format' },
    ],
  });
  expect(result.row('categories', 1)).toMatchObject({
    name: 'Rye & spelt',
    parent_id: 2,
    path: '/blog/category/bread/rye',
    description: '<p>It’s dark.</p>',
    custom_fields: '{"colour":"brown"}',
  });
  expect(result.row('tags', 3).path).toBe('/blog/tag/rye');
  expect(result.pairs('select id, path from terms')).toEqual({ 4: '/place/italy/rome', 5: '/place/italy', 6: null });
});

test('drops a parent that is missing, in another taxonomy or in a cycle', async () => {
  const terms = [
    { id: 1, parent: 99 },
    { id: 2, parent: 3 },
    { id: 3, taxonomy: 'place' },
    { id: 4, parent: 5 },
    { id: 5, parent: 4 },
  ];
  expect((await run({ terms })).pairs('select id, parent_id from categories')).toEqual({
    1: null,
    2: null,
    4: null,
    5: 4,
  });
});

test('splits a term that two taxonomies share', async () => {
  const result = await run({
    terms: [{ id: 1, slug: 'both' }],
    posts: [{ id: 1, terms: [1, 100] }],
    extra:
      "INSERT INTO wp_term_taxonomy (term_taxonomy_id, term_id, taxonomy, description, parent) VALUES (600, 1, 'post_tag', '', 0);",
  });
  expect(result.rows('select slug, legacy_wp_id from tags join post_tag on id = tag_id')).toEqual([
    { slug: 'both', legacy_wp_id: 1 },
  ]);
  expect(result.rows('select category_id from category_post')).toEqual([{ category_id: 1 }]);
});
