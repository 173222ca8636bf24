import { expect, test } from 'vitest';
import { elements, exportXml, item } from '../../support/export.ts';
import { fileWith, run } from '../../support/run.ts';
import { HOME, UPLOADS } from '../../support/site.ts';

const runExport = (body, home) => run(fileWith(exportXml(body, home), 'site.xml'));

test('turns items back into posts with their author, terms, meta and comments', async () => {
  const result = await runExport([
    `<wp:category>${elements({ term_id: 4, category_nicename: 'child', category_parent: 'top', cat_name: 'Child' })}</wp:category>`,
    `<wp:term>${elements({ term_id: 3, term_taxonomy: 'category', term_slug: 'top', term_name: 'Top' })}</wp:term>`,
    item({
      id: 10,
      content: 'a ]]> b',
      is_sticky: 1,
      terms: [['category', 'child']],
      meta: { list: 'a:1:{i:0;s:4:"x\r\ny";}' },
      comments: [{ comment_id: 2, comment_approved: 1, comment_content: 'Hi' }],
    }),
  ]);
  expect(result.row('posts', 10)).toMatchObject({
    author_id: 7,
    content: '<p>a ]]> b</p>',
    sticky: 1,
    custom_fields: '{"list":["x\\r\\ny"]}',
  });
  expect(result.pairs('select id, parent_id from categories')).toEqual({ 3: null, 4: 3 });
  expect(result.rows('select * from category_post')).toEqual([{ post_id: 10, category_id: 4 }]);
  expect(result.row('comments', 2)).toMatchObject({ post_id: 10, status: 'approved' });
  expect(result.row('users', 7)).toMatchObject({ name: 'Ann', password: null });
  expect(result.warned('export-limits')).toHaveLength(1);
});

test('gives what has no id one that is the same in every export, and no legacy id', async () => {
  const nameless = item({ id: 0, slug: 'nameless', creator: 'guest', terms: [['post_tag', 'loose']] });
  const [alone, later] = [await runExport([nameless]), await runExport([item({ id: 0, slug: 'other' }), nameless])];
  for (const [table, slug] of [
    ['posts', 'nameless'],
    ['tags', 'loose'],
    ['users', 'guest'],
  ]) {
    const query = `select id, legacy_wp_id from ${table} where slug = '${slug}'`;
    expect(alone.rows(query)).toEqual([{ id: expect.any(Number), legacy_wp_id: null }]);
    expect(later.rows(query)).toEqual(alone.rows(query));
  }
});

test('infers the time zone, the front page and the shape of addresses', async () => {
  const result = await runExport([
    `<wp:category>${elements({ term_id: 3, category_nicename: 'news', cat_name: 'News' })}</wp:category>`,
    item({
      id: 1,
      link: `${HOME}/log/2020/03/post-1.html`,
      post_date_gmt: '2020-03-03 23:36:07',
      meta: { _wp_old_slug: 'was' },
    }),
    item({ id: 2, status: 'draft', post_date_gmt: '0000-00-00 00:00:00' }),
    item({ id: 3, post_type: 'page', link: `${HOME}/`, post_date: '2019-01-01 00:00:00' }),
  ]);
  expect(result.pairs('select key, value from settings')).toMatchObject({
    name: 'Old & wise',
    timezone: '+05:30',
    language: 'en_GB',
  });
  expect(result.row('posts', 2).created_at).toBe('2020-03-03T23:36:07Z');
  expect(result.row('posts', 3).path).toBe('/');
  expect(result.pairs('select old_url, new_url from redirects')).toMatchObject({
    '/log/2020/03/post-1.html': '/blog/post-1',
    '/log/2020/03/was.html': '/blog/post-1',
    '/log/category/news': '/blog/category/news',
  });
});

test("believes the items' links over a header that names a page", async () => {
  expect((await runExport([item({ id: 1 })], `${HOME}/welcome/`)).site.url).toBe(HOME);
});

test("finds an attachment's file and type from its URL alone", async () => {
  const result = await runExport([
    item({ id: 5, post_type: 'attachment', status: 'inherit', attachment_url: `${UPLOADS}/2020/03/a%20b.png` }),
  ]);
  expect(result.row('media', 5)).toMatchObject({ file: '2020/03/a b.png', mime_type: 'image/png' });
});

test("knows a WordPress.com site's first name and its host for files", async () => {
  const content =
    '<a href="https://first.wordpress.com/2020/post-1/"><img src="https://first.files.wordpress.com/a.jpg?w=640"></a>';
  const result = await runExport([
    elements({ base_blog_url: 'https://first.wordpress.com' }),
    item({ id: 1, content }),
  ]);
  expect(result.row('posts', 1).content).toBe('<p><a href="/blog/post-1"><img src="/storage/uploads/a.jpg"></a></p>');
});

test("does not take a category's ancestors for a fixed part of the permalinks", async () => {
  const category = (term_id, category_nicename, category_parent) =>
    `<wp:category>${elements({ term_id, category_nicename, category_parent })}</wp:category>`;
  const post = item({ id: 1, link: `${HOME}/news/local/post-1/`, terms: [['category', 'local']] });
  const result = await runExport([category(1, 'news'), category(2, 'local', 'news'), post]);
  expect(result.pairs('select old_url, new_url from redirects')).toMatchObject({
    '/category/news/': '/blog/category/news',
  });
});

test('refuses an export that is cut short, and a plain feed', async () => {
  await expect(run(fileWith(exportXml([item({ id: 1 })]).slice(0, -30)))).rejects.toThrow('cut short');
  await expect(run(fileWith('<rss><channel><item><title>News</title></item></channel></rss>'))).rejects.toThrow(
    'RSS feed',
  );
});
