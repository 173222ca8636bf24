import { expect, test } from 'vitest';
import { redirectsOf } from '../support/redirects.ts';
import { attachment, HOME, several } from '../support/site.ts';

const terms = [
  { id: 2, slug: 'food' },
  { id: 3, slug: 'bread', parent: 2 },
  { id: 4, slug: 'travel' },
  { id: 5, slug: 'rye', taxonomy: 'post_tag' },
];
const post = {
  id: 7,
  slug: 'loaf',
  terms: [3, 4, 5],
  date: '2021-01-01 00:30:00',
  row: { post_date_gmt: '2020-12-31 23:30:00' },
};
const page = { id: 8, slug: 'about', type: 'page' };

async function expectAnswers(site, expected, config) {
  expect((await redirectsOf(site, {}, config)).answers(expected)).toEqual(expected);
}

test.each([
  ['', '/?p=7', '/?page_id=8', '/?cat=3', '/?tag=rye', '/?author=1'],
  [
    '/%year%/%monthnum%/%day%/%postname%/',
    '/2021/01/01/loaf/',
    '/about/',
    '/category/food/bread/',
    '/tag/rye/',
    '/author/user1/',
  ],
  [
    '/%category%/%postname%.html',
    '/food/bread/loaf.html',
    '/about/',
    '/category/food/bread',
    '/tag/rye',
    '/author/user1',
  ],
  [
    '/%author%/%hour%%minute%-%postname%/',
    '/user1/0030-loaf/',
    '/about/',
    '/category/food/bread/',
    '/tag/rye/',
    '/author/user1/',
  ],
  [
    '/archives/%post_id%',
    '/archives/7',
    '/about/',
    '/archives/category/food/bread',
    '/archives/tag/rye',
    '/archives/author/user1',
  ],
  [
    '/index.php/%postname%/',
    '/index.php/loaf/',
    '/index.php/about/',
    '/index.php/category/food/bread/',
    '/index.php/tag/rye/',
    '/index.php/author/user1/',
  ],
])('the structure %j', async (permalink_structure, ...oldUrls) => {
  const { pairs } = await redirectsOf({ options: { permalink_structure }, terms, posts: [post, page] });
  const rows = pairs('select old_url, new_url from redirects');
  expect(oldUrls.map((url) => rows[url])).toEqual([
    '/blog/loaf',
    '/about',
    '/blog/category/food/bread',
    '/blog/tag/rye',
    '/blog/author/user1',
  ]);
});

test('matches in any case, encoding or ending, and passes other parameters on', () =>
  expectAnswers(
    { posts: [{ ...post, slug: 'caf%c3%a9' }, page] },
    {
      [`${HOME}/2021/caf%C3%A9/`]: '/blog/caf%C3%A9',
      '/2021/CAFÉ': '/blog/caf%C3%A9',
      '/index.php?utm_source=a&p=7#top': '/blog/caf%C3%A9?utm_source=a',
      '/%41bout//?fbclid=1&x=y': '/about?fbclid=1&x=y',
      '/about?utm_source=a': 200,
      '/blog/caf%c3%a9': 200,
      '/': 200,
      '/unknown': 404,
    },
  ));

test('knows the primary category, the others, old slugs and old dates', () => {
  const meta = { _yoast_wpseo_primary_category: 4, _wp_old_slug: several('bun', 'roll'), _wp_old_date: '2019-05-05' };
  const urls = [
    '/2021/travel/loaf/',
    '/2021/food/bread/loaf/',
    '/2021/travel/roll/',
    '/2019/travel/loaf/',
    '/2019/travel/bun/',
  ];
  const site = {
    options: { permalink_structure: '/%year%/%category%/%postname%/' },
    terms,
    posts: [{ ...post, meta }],
  };
  return expectAnswers(site, Object.fromEntries(urls.map((url) => [url, '/blog/loaf'])));
});

test('knows a site in a folder, with its own bases and types', () => {
  const rewrite_rules = {
    'kitchen/?$': 'index.php?post_type=recipe',
    'kitchen/(.+?)/([^/]+)/feed/(feed|rss2)/?$': 'index.php?cuisine=$matches[1]&recipe=$matches[2]&feed=$matches[3]',
    'kitchen/(.+?)/([^/]+)(?:/([0-9]+))?/?$': 'index.php?cuisine=$matches[1]&recipe=$matches[2]&page=$matches[3]',
    'from/(.+?)/?$': 'index.php?cuisine=$matches[1]',
  };
  return expectAnswers(
    {
      options: {
        home: `${HOME}/site`,
        siteurl: `${HOME}/site/wp`,
        category_base: '/topics',
        tag_base: 'label',
        rewrite_rules,
      },
      terms: [
        ...terms,
        { id: 6, slug: 'italy', taxonomy: 'cuisine' },
        { id: 7, slug: 'rome', taxonomy: 'cuisine', parent: 6 },
      ],
      posts: [post, { id: 9, type: 'recipe', slug: 'pasta', terms: [7] }],
    },
    {
      '/site/': '/',
      '/site/2021/loaf/': '/blog/loaf',
      '/site/?post_type=recipe&p=9': '/recipe/pasta?post_type=recipe',
      '/site/?p=99': 404,
      '/site/topics/food/bread/': '/blog/category/food/bread',
      '/site/label/rye/': '/blog/tag/rye',
      '/site/kitchen/italy/rome/pasta/': '/recipe/pasta',
      '/site/kitchen/page/2/': '/recipe',
      '/site/from/italy/rome/': '/cuisine/italy/rome',
      '/site/wp/wp-content/uploads/a%20b.jpg': '/storage/uploads/a%20b.jpg',
      '/2021/loaf/': 404,
    },
  );
});

test('an address without a path is the front page, and is not redirected to itself', () =>
  expectAnswers({ posts: [post] }, { [HOME]: 200, [`${HOME}?utm_source=mail`]: 200, [`${HOME}#top`]: 200 }));

test('knows the front and posts pages, later pages, feeds, sitemaps and attachment pages', () =>
  expectAnswers(
    {
      options: { show_on_front: 'page', page_on_front: 8, page_for_posts: 9 },
      terms,
      posts: [post, page, { id: 9, slug: 'news', type: 'page' }, attachment(10, 'a.jpg', { slug: 'photo', parent: 7 })],
    },
    {
      '/about/': '/',
      '/?page_id=8': '/',
      '/news/page/2/': '/news',
      '/2021/01/': '/news',
      '/2021/loaf/2/': '/blog/loaf',
      '/2021/loaf/comment-page-2/': '/blog/loaf',
      '/tag/rye/feed/atom/': '/blog/tag/rye',
      '/feed/rss2/': '/feed',
      '/?feed=atom': '/feed',
      '/feed': 200,
      '/sitemap_index.xml': '/sitemap.xml',
      '/wp-sitemap-posts-post-1.xml': '/sitemap.xml',
      '/2021/loaf/photo/': '/storage/uploads/a.jpg',
      '/?attachment_id=10': '/storage/uploads/a.jpg',
    },
  ));

test('nothing leads to what is not published', async () => {
  const posts = ['draft', 'private', 'future', 'pending', 'trash'].map((status, position) => ({
    id: position + 1,
    status,
    slug: `secret-${status}`,
    meta: { _wp_old_slug: 'was' },
  }));
  const site = await redirectsOf({
    users: [{ id: 1, login: 'secret-user' }],
    posts: [...posts, attachment(9, 'secret.jpg', { parent: 1 })],
  });
  const expected = {
    '/?p=1': 404,
    '/2020/was/': 404,
    '/blog/secret-private': 404,
    '/?author=1': 404,
    '/?attachment_id=9': 404,
  };
  expect(site.answers(expected)).toEqual(expected);
  expect(JSON.stringify(site.contents().redirects) + site.exported('sitemap').read('sitemap.xml')).not.toContain(
    'secret',
  );
});

test("no post takes another's old address, and no old slug hides a page", () =>
  expectAnswers(
    {
      options: { permalink_structure: '/%postname%/' },
      posts: [
        { ...post, meta: { _wp_old_slug: 'about' } },
        page,
        { id: 9, type: 'page', slug: 'blog' },
        { id: 10, type: 'page', slug: 'loaf', parent: 9 },
      ],
    },
    { '/loaf/': '/blog/loaf-7', '/blog/loaf/': '/blog/loaf', '/about/': '/about', '/about': 200 },
  ));

test('new addresses can have their own pattern, a final slash, or stay as they were', async () => {
  const site = { terms, posts: [post, page] };
  const paths = {
    posts: { post: '/{category}/{year}-{month}/{slug}' },
    terms: { '*': '/t/{id}' },
    trailingSlash: true,
    uploads: 'https://cdn.example/u/',
  };
  await expectAnswers(
    site,
    {
      '/2021/loaf/': '/food/bread/2021-01/loaf/',
      '/tag/rye/': '/t/5/',
      '/about/': 200,
      '/about': '/about/',
      '/wp-content/uploads/a.jpg': 'https://cdn.example/u/a.jpg',
    },
    { paths },
  );
  await expectAnswers(
    site,
    {
      '/2021/loaf/': 200,
      '/2021/loaf': '/2021/loaf/',
      '/?p=7': '/2021/loaf/',
      '/author/user1/': 200,
      '/wp-content/uploads/a.jpg': 404,
    },
    { paths: { posts: { '*': 'keep' }, authors: 'keep', uploads: '/wp-content/uploads' } },
  );
});

test("a draft's title is no part of its published child's address", () =>
  expectAnswers(
    {
      posts: [
        { id: 1, type: 'page', status: 'draft', slug: '', title: 'Merger' },
        { ...page, parent: 1 },
      ],
    },
    { '/?page_id=8': '/about', '/about/': '/about' },
  ));

test('knows the looser spellings that WordPress accepts', () =>
  expectAnswers(
    {
      options: { permalink_structure: '/%category%/%postname%/' },
      terms,
      posts: [post, page, attachment(10, 'a.jpg', { slug: 'photo', parent: 7 })],
    },
    {
      '/food/': '/blog/category/food',
      '/food/loaf/': '/blog/loaf',
      '/bread/loaf/': '/blog/loaf',
      '/food/bread/loaf/photo/': '/storage/uploads/a.jpg',
      '/?pagename=about': '/about',
      '/?category_name=bread': '/blog/category/food/bread',
      '/?author_name=user1': '/blog/author/user1',
    },
  ));

test('a post that is unpublished later takes its redirects with it', async () => {
  const { out } = await redirectsOf({ posts: [post] });
  const again = await redirectsOf({ posts: [{ ...post, status: 'private' }] }, { out });
  const expected = { '/?p=7': 404, '/2021/loaf/': 404 };
  expect(again.answers(expected)).toEqual(expected);
  expect(again.exported('csv').read('redirects.csv')).not.toContain('loaf');
});
