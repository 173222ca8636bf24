import { expect, test } from 'vitest';
import { run } from '../support/run.ts';
import { HOME } from '../support/site.ts';

const redirectsOf = async (site) => (await run(site)).pairs('select old_url, new_url from redirects');

test('the addresses that Custom Permalinks gave lead to their records, and so do links to them', async () => {
  const { pairs, row } = await run({
    options: { custom_permalink_table: { 'topics/fire/': { id: 3, kind: 'category' } } },
    terms: [{ id: 3, slug: 'fire' }],
    posts: [
      { id: 1, slug: 'raku', terms: [3], meta: { custom_permalink: 'learn/raku.html' } },
      { id: 2, content: `<a href="${HOME}/learn/raku.html">Raku</a>` },
    ],
  });
  expect(pairs('select old_url, new_url from redirects')).toMatchObject({
    '/learn/raku.html': '/blog/raku',
    '/2020/raku/': '/blog/raku',
    '/topics/fire/': row('categories', 3).path,
  });
  expect(row('posts', 2).content).toContain('href="/blog/raku"');
});

test("Permalink Manager's addresses get the site's final slash", async () => {
  const site = { options: { 'permalink-manager-uris': { 1: 'guides/raku' } }, posts: [{ id: 1, slug: 'raku' }] };
  expect(await redirectsOf(site)).toMatchObject({ '/guides/raku/': '/blog/raku' });
});

test.each([
  ['page-links-to', 'https://paper.example/story'],
  ['akismet', '/blog/press'],
])('with %s active, a post that links elsewhere leads to %s', async (folder, target) => {
  const posts = [{ id: 1, slug: 'press', meta: { _links_to: 'https://paper.example/story' } }];
  const site = { options: { active_plugins: [`${folder}/${folder}.php`] }, posts };
  expect(await redirectsOf(site)).toMatchObject({ '/2020/press/': target });
});
