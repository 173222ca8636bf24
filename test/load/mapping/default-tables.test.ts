import { expect, test, vi } from 'vitest';
import { defaultMapping, extend } from '../../../src/index.ts';
import { redirectsOf } from '../../support/redirects.ts';
import { run } from '../../support/run.ts';
import { HOME } from '../../support/site.ts';

test('a post that the mapping leaves out takes its comments and redirects along, in any later run too', async () => {
  const site = { posts: [{ id: 1 }, { id: 2 }], comments: [1, 2].map((id) => ({ id, post: id })) };
  const mapping = { ...defaultMapping, post: (post) => (post.id === 2 ? null : defaultMapping.post(post)) };
  const { out } = await run(site, { only: ['posts'] }, { mapping });
  const result = await redirectsOf(site, { out, only: ['comments', 'redirects'] }, { mapping });
  expect(result.pairs('select id, post_id from comments')).toEqual({ 1: 1 });
  expect(result.answers({ '/2020/post-1/': 0, '/2020/post-2/': 0 })).toEqual({
    '/2020/post-1/': '/blog/post-1',
    '/2020/post-2/': 404,
  });
  expect((await run(site, { out })).contents()).toEqual((await run(site)).contents());
});

test('renamed and merged terms keep their posts, children, links and old addresses', async () => {
  const site = {
    terms: [
      { id: 1, slug: 'js' },
      { id: 2, slug: 'javascript' },
      { id: 3, slug: 'node', parent: 1 },
      { id: 4, slug: 'misc' },
    ],
    posts: [
      { id: 1, terms: [1, 2], content: `<a href="${HOME}/category/js/">JS</a>` },
      { id: 2, terms: [1, 4] },
    ],
  };
  const renameTerm = ({ slug }) => ({ js: { slug: 'javascript' }, misc: { slug: 'notes', name: 'Notes' } })[slug];
  const result = await redirectsOf(site, {}, { mapping: { ...defaultMapping, renameTerm } });
  expect(result.rows('select id, name, path, parent_id from categories').map(Object.values)).toEqual([
    [2, 'javascript', '/blog/category/javascript', null],
    [3, 'node', '/blog/category/javascript/node', 2],
    [4, 'Notes', '/blog/category/notes', null],
  ]);
  expect(result.pairs('select post_id, group_concat(category_id) from category_post group by 1')).toEqual({
    1: '2',
    2: '2,4',
  });
  expect(result.row('posts', 1).content).toContain('href="/blog/category/javascript"');
  const expected = {
    '/category/js/': '/blog/category/javascript',
    '/category/js/node/': '/blog/category/javascript/node',
    '/category/misc/': '/blog/category/notes',
  };
  expect(result.answers(expected)).toEqual(expected);
});

test('a post offers its content in four forms, each made only if it is read', async () => {
  const content = `<!-- wp:heading --><h2>A "title"</h2><!-- /wp:heading --><!-- wp:group {"link":"${HOME}/?p=1"} --><div>
    <!-- wp:acme/note --><p>One <b>word</b></p><!-- /wp:acme/note --></div><!-- /wp:group -->`;
  const note = vi.fn(() => undefined);
  const migrate = (post) =>
    run(
      { posts: [{ id: 1, content }] },
      {},
      { mapping: { ...defaultMapping, post }, content: { blocks: { 'acme/note': note } } },
    );

  await migrate(({ id, type, status, title, slug }) => ({ table: 'posts', row: { id, type, status, title, slug } }));
  expect(note).not.toHaveBeenCalled();

  const result = await migrate(
    extend(defaultMapping.post, (post) => ({ content: post.markdown, excerpt: post.text, custom_fields: post.blocks })),
  );
  const row = result.row('posts', 1);
  expect([row.content, row.excerpt]).toEqual(['## A “title”\n\nOne **word**', 'A “title”\n\nOne word']);
  expect(JSON.parse(row.custom_fields)).toMatchObject([
    { name: 'core/heading', html: '<h2>A “title”</h2>', children: [] },
    {
      name: 'core/group',
      attributes: { link: '/blog/post-1' },
      children: [{ name: 'acme/note', html: '<p>One <b>word</b></p>' }],
    },
  ]);
  expect(result.warned('unhandled-block')).toHaveLength(1);
});
