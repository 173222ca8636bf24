import { expect, test } from 'vitest';
import { verifyPassword } from '../../src/passwords/index.ts';
import { run } from '../support/run.ts';
import { attachment, range, several, UPLOADS } from '../support/site.ts';

const ZERO = '0000-00-00 00:00:00';

test('carries a post with its terms, picture and meta', async () => {
  const meta = {
    _thumbnail_id: 9,
    _edit_lock: '1:1',
    _wp_page_template: 'wide.php',
    tags: several('a', 'b'),
    box: { size: 3, photo: `${UPLOADS}/a.jpg` },
    _yoast_wpseo_primary_category: 3,
  };
  const result = await run({
    terms: [{ id: 2 }, { id: 3 }, { id: 4, taxonomy: 'post_tag' }, { id: 5, taxonomy: 'genre' }],
    posts: [
      {
        id: 1,
        title: 'Fish &amp; <em>chips</em>',
        slug: '%e9%ad%9a',
        content: 'word '.repeat(401),
        terms: [2, 3, 4, 5],
        meta,
      },
      attachment(9, 'a.jpg'),
    ],
  });
  const post = result.row('posts', 1);
  expect(post).toMatchObject({
    legacy_wp_id: 1,
    title: 'Fish & chips',
    slug: '魚',
    path: '/blog/魚',
    excerpt: `${'word '.repeat(55)}[…]`,
    reading_time: 3,
    featured_media_id: 9,
    primary_category_id: 3,
    template: 'wide.php',
    published_at: '2020-03-04T05:06:07Z',
  });
  expect(JSON.parse(post.custom_fields)).toEqual({
    tags: ['a', 'b'],
    box: { size: 3, photo: '/storage/uploads/a.jpg' },
  });
  expect(
    ['category_post', 'post_tag', 'post_term'].map((table) => result.rows(`select * from ${table}`).length),
  ).toEqual([2, 1, 1]);
});

test('maps every status, and dates only what was or will be published', async () => {
  const statuses = ['publish', 'future', 'draft', 'pending', 'private', 'pitch', 'trash', 'auto-draft'];
  const result = await run({ posts: statuses.map((status, position) => ({ id: position + 1, status })) });
  expect(
    result.rows('select status, published_at is not null as dated from posts order by id').map(Object.values),
  ).toEqual([
    ['published', 1],
    ['scheduled', 1],
    ['draft', 0],
    ['pending', 0],
    ['private', 1],
    ['draft', 0],
  ]);
  expect(result.pipelines.posts).toEqual({ read: 8, written: 6, unchanged: 0, skipped: 2, rejected: 0 });
  expect(result.warned('unknown-status')).toMatchObject([{ name: 'pitch', subject: 'post 6' }]);
});

test("hashes a post's password, and makes no excerpt from its text", async () => {
  const post = (await run({ posts: [{ id: 1, content: 'Secret', row: { post_password: 'open' } }] })).row('posts', 1);
  expect(post).toMatchObject({ status: 'protected', excerpt: '' });
  expect(await verifyPassword('open', post.password)).toBe(true);
});

test("gives no path to a plugin's storage, and lets the user take or leave types", async () => {
  const site = {
    options: { rewrite_rules: { 'books/([^/]+)(?:/([0-9]+))?/?$': 'index.php?book=$matches[1]&page=$matches[2]' } },
    posts: ['book', 'mail_log', 'slide', 'flamingo_inbound', 'revision'].map((type, position) => ({
      id: position + 1,
      type,
    })),
  };
  const paths = 'select type, path from posts';
  expect((await run(site)).pairs(paths)).toEqual({ book: '/book/book-1', mail_log: null, slide: null });

  const chosen = await run(
    site,
    { includeTypes: ['flamingo_inbound'], excludeTypes: ['book'] },
    { paths: { posts: { slide: '/s/{id}' } } },
  );
  expect(chosen.pairs(paths)).toEqual({ mail_log: null, slide: '/s/3', flamingo_inbound: null });
});

test('keeps posts whose author, parent or picture is gone', async () => {
  const result = await run({
    posts: [
      { id: 1, author: 99, parent: 98, meta: { _thumbnail_id: 97 } },
      { id: 2, type: 'page', parent: 3 },
      { id: 3, type: 'page', status: 'trash' },
    ],
  });
  expect(result.row('posts', 1)).toMatchObject({ author_id: null, parent_id: null, featured_media_id: null });
  expect(result.row('posts', 2).parent_id).toBeNull();
  expect(['missing-author', 'missing-parent', 'missing-reference'].map((cause) => result.warned(cause).length)).toEqual(
    [1, 2, 1],
  );
});

test('cuts each cycle of parents at its lowest id', async () => {
  const parents = { 1: 4, 2: 3, 3: 4, 4: 2, 5: 5 };
  const result = await run({ posts: range(5, (id) => ({ id, type: 'page', slug: `p${id}`, parent: parents[id] })) });
  expect(result.pairs('select id, parent_id from posts')).toEqual({ 1: 4, 2: null, 3: 4, 4: 2, 5: null });
  expect(result.row('posts', 1).path).toBe('/p2/p4/p1');
  expect(result.warned('parent-cycle').map((warning) => warning.subject)).toEqual(['post 2', 'post 5']);
});

test('works out a missing UTC time from the local one, and survives having neither', async () => {
  const result = await run({
    options: { timezone_string: 'Europe/Berlin' },
    posts: [
      { id: 1, date: '2021-07-01 12:00:00', row: { post_date_gmt: ZERO } },
      { id: 2, date: ZERO, row: { post_modified_gmt: '2019-01-01 00:00:00' } },
      { id: 3, date: ZERO },
    ],
  });
  expect(result.pairs('select id, published_at from posts')).toEqual({
    1: '2021-07-01T10:00:00Z',
    2: '2019-01-01T00:00:00Z',
    3: null,
  });
  expect(result.warned('missing-date')).toHaveLength(2);
});

test('settles empty and duplicate slugs, in favour of what is published', async () => {
  const result = await run({
    posts: [
      { id: 1, slug: 'same', status: 'draft' },
      { id: 2, slug: 'same', date: '2018-01-01 00:00:00' },
      { id: 3, slug: 'same' },
      { id: 4, slug: 'same-3' },
      { id: 5, slug: '', title: 'Crème brûlée!' },
      { id: 6, slug: '', title: '', status: 'draft' },
      { id: 7, slug: '..%2F..%2Fx?y' },
    ],
  });
  expect(result.pairs('select id, path from posts')).toEqual({
    1: '/blog/same-1',
    2: '/blog/same',
    3: '/blog/same-3-3',
    4: '/blog/same-3',
    5: '/blog/creme-brulee',
    6: '/blog/post-6',
    7: '/blog/..-..-x%3Fy',
  });
  expect(result.pairs('select old_url, new_url from redirects')).toMatchObject({
    '/2018/same/': '/blog/same',
    '/2020/same/': '/blog/same-3-3',
  });
  expect([result.warned('path-collision').length, result.warned('empty-slug').length]).toEqual([2, 1]);
});

test('keeps damaged meta as it is, and counts meta that belongs to nothing', async () => {
  const result = await run({
    posts: [
      {
        id: 1,
        meta: { broken: 'a:1:{i:0;s:99:"x";', big: 'i:9007199254740993;', object: 'O:3:"Box":1:{s:1:"a";i:1;}' },
      },
    ],
    extra: "INSERT INTO wp_postmeta (post_id, meta_key, meta_value) VALUES (77, 'a', 'b');",
  });
  expect(JSON.parse(result.row('posts', 1).custom_fields)).toEqual({
    broken: 'a:1:{i:0;s:99:"x";',
    big: '9007199254740993',
    object: { a: 1 },
  });
  expect(result.warned('unreadable-meta')).toMatchObject([{ subject: 'post 1', detail: 'broken' }]);
  expect(result.warned('orphaned-meta')).toMatchObject([{ detail: '1 row of post meta' }]);
});
