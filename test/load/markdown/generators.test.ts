import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'cheerio';
import { describe, expect, test } from 'vitest';
import { BUILD, hasAstro, hasHugo } from '../../support/generators.ts';
import { filesUnder, folder, run } from '../../support/run.ts';
import { attachment, UPLOADS } from '../../support/site.ts';

const SYNTAX = 'Say {{&lt; note &gt;}} or {{% x and {a + b} to &lt;Foo /&gt;';
const CODE = '{{< ref "a" >}} {{% open';
const TITLE = 'No: #1 --- {{< x >}} \\ [a]';

const SITE = {
  options: { show_on_front: 'page', page_on_front: 1 },
  terms: [{ id: 5, name: 'Bread & butter' }],
  posts: [
    { id: 1, type: 'page', slug: 'home', content: 'Welcome home' },
    { id: 2, type: 'page', slug: 'about', content: 'About us' },
    { id: 3, type: 'page', slug: 'index', parent: 2, content: 'An index' },
    { id: 4, type: 'page', slug: 'team', parent: 2, content: '' },
    {
      id: 10,
      slug: 'syntax',
      title: TITLE.replace('<', '&lt;'),
      content: `${SYNTAX}\n\n<pre><code>${CODE.replace('<', '&lt;')}</code></pre>`,
      terms: [5],
    },
    {
      id: 11,
      slug: 'v1.2',
      content: `<details><summary>More</summary>Kept as HTML</details>\n\n<img src="${UPLOADS}/2020/03/a.jpg" alt="A">`,
    },
    { id: 12, slug: '%d0%b4%d0%b0', content: 'Cyrillic' },
    { id: 13, slug: 'about', type: 'recipe', content: 'The same slug' },
    { id: 14, slug: '_con', content: 'An odd name' },
    ...['draft', 'pending', 'future', 'private'].map((status, at) => ({ id: 20 + at, status, content: 'Unseen' })),
    { id: 25, content: 'Unseen', row: { post_password: 'x' } },
    attachment(30, '2020/03/a.jpg'),
  ],
};
const PAGES = {
  '/': 'Welcome home',
  '/about': 'About us',
  '/about/index': 'An index',
  '/about/team': '',
  '/blog/syntax': `Say {{< note >}} or {{% x and {a + b} to <Foo /> ${CODE}`,
  '/blog/v1.2': 'More Kept as HTML',
  '/blog/да': 'Cyrillic',
  '/recipe/about': 'The same slug',
  '/blog/_con': 'An odd name',
};

async function migrated(generator, files = {}, markdown = {}) {
  const root = folder(files);
  const uploads = folder({ '2020/03/a.jpg': 'picture' });
  const summary = await run(SITE, { target: `${generator}:${root}`, uploads, typography: false }, { markdown });
  expect(summary.rejects).toEqual([]);
  return { root, summary };
}

/** The text of each built page that has a post's content, by its path. */
function pagesIn(built) {
  const pages = filesUnder(built)
    .filter((file) => file.endsWith('index.html'))
    .map((file) => [file, load(readFileSync(join(built, file), 'utf8'))]);
  for (const [, $] of pages) $('summary, pre').before(' ').after(' ');
  return Object.fromEntries(
    pages.map(([file, $]) => [
      `/${file.replace(/\/?index\.html$/, '')}`,
      $('article').text().replace(/\s+/g, ' ').trim(),
    ]),
  );
}

describe.each([
  ['hugo', hasHugo, {}],
  ['astro', hasAstro, {}],
  ['astro', hasAstro, { mdx: true }],
])('%s (%#)', (generator, isThere, options) => {
  test.skipIf(!isThere)(
    'builds each published post at its path with its text, and no other',
    { timeout: 180_000 },
    async () => {
      const { root } = await migrated(generator, {}, options);
      const built = await BUILD[generator](root, options);
      expect(pagesIn(built)).toEqual(PAGES);
      const $ = load(readFileSync(join(built, 'blog/syntax/index.html'), 'utf8'));
      expect($('h1').text()).toBe(TITLE);
      const picture = load(readFileSync(join(built, 'blog/v1.2/index.html'), 'utf8'))('article img').attr('src');
      expect(readFileSync(join(built, picture), 'utf8')).toBe('picture');
      expect(filesUnder(built).filter((file) => readFileSync(join(built, file), 'utf8').includes('Unseen'))).toEqual(
        [],
      );
    },
  );
});

test.skipIf(!hasHugo)("a Hugo project keeps its config and its layouts, and still shows the posts' HTML", async () => {
  const own = {
    'hugo.toml': 'title = "Mine"\n[markup.goldmark.parser]\nautoHeadingID = false\n',
    'layouts/_default/single.html': '<article>{{ site.Title }} {{ .Content }}</article>',
  };
  const { root, summary } = await migrated('hugo', own);
  for (const [file, text] of Object.entries(own)) expect(readFileSync(join(root, file), 'utf8')).toBe(text);
  expect(filesUnder(join(root, 'layouts'))).toEqual(['_default/single.html', 'shortcodes/brace.html']);
  expect(summary.warned('setup-step')).toEqual([]);
  expect(pagesIn(await BUILD.hugo(root))['/blog/v1.2']).toBe('Mine More Kept as HTML');
});

test('where the config is the user’s own, the run says what to add', async () => {
  const hugo = await migrated('hugo', { 'hugo.toml': '[markup.goldmark.renderer]\nunsafe = false\n' });
  expect(hugo.summary.warned('setup-step')).toMatchObject([{ name: expect.stringContaining('unsafe to true') }]);
  expect(existsSync(join(hugo.root, 'config'))).toBe(false);

  const astro = await migrated('astro', {
    'src/content.config.ts': 'export const collections = {};',
    'src/pages/[...slug].astro': '',
  });
  expect(astro.summary.warned('setup-step').map(({ name }) => name.split(',')[0])).toEqual([
    'in src/content.config.ts',
    'in src/pages/[...slug].astro',
  ]);
  expect(readFileSync(join(astro.root, 'src/content.config.ts'), 'utf8')).toBe('export const collections = {};');
  expect(filesUnder(join(astro.root, 'src/pages'))).toEqual(['[...slug].astro']);
});
