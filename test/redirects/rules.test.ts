import { expect, test } from 'vitest';
import { redirection, redirectsOf } from '../support/redirects.ts';
import { fileWith } from '../support/run.ts';
import { HOME, insert, UPLOADS } from '../support/site.ts';

const posts = [
  { id: 1, slug: 'hello', content: '<a href="/a">via two rules</a>' },
  { id: 2, slug: 'about', type: 'page' },
  { id: 3, slug: 'secret', status: 'draft' },
  { id: 4, slug: 'replaced' },
];

const withRules = (rules, options) => redirectsOf({ posts, options, extra: redirection(rules) });
const details = (site, cause) => site.warned(cause).map(({ detail }) => detail);

test('chains are flattened, for visitors and for links in content', async () => {
  const site = await withRules([
    ['/a', '/b/'],
    ['/b', `${HOME}/?p=1#part`],
    ['/c', '/d'],
    ['/d', '/a', { action_code: 302 }],
    ['/e', '/f'],
    ['/f', null, { action_type: 'error', action_code: 451 }],
    ['/pdf', `${UPLOADS}/a b.pdf`],
    ['/old.php?id=5', 'https://else.example/x?y=1', { action_code: 308 }],
    ['^/was/(.*)$', '/$1'],
    ['^/images/(.*)$', '/wp-content/uploads/$1'],
    ['^/journal', '/2020'],
  ]);
  const expected = {
    '/A/': '/blog/hello#part',
    '/c?utm_source=x': '302 /blog/hello?utm_source=x#part',
    '/e': 451,
    '/pdf': '/storage/uploads/a%20b.pdf',
    '/old.php?id=5&z=2': '308 https://else.example/x?y=1&z=2',
    '/old.php?id=6': 404,
    '/was/2020/hello/': '/blog/hello',
    '/images/a.jpg': '/storage/uploads/a.jpg',
    '/journal/hello/': '/blog/hello',
  };
  expect(site.answers(expected)).toEqual(expected);
  expect(site.row('posts', 1).content).toContain('href="/blog/hello#part"');
  expect(site.warnings).toEqual([]);
});

test('loops are left out and reported, and dead ends are kept and reported', async () => {
  const site = await withRules([
    ['/a', '/b'],
    ['/b/', '/a'],
    ['/self', '/self/'],
    ['^/grow/(.*)$', '/grow/more/$1'],
    ['/dead', '/nowhere'],
  ]);
  const expected = { '/a': 404, '/b': 404, '/self': 404, '/grow/x': 404, '/dead': '/nowhere' };
  expect(site.answers(expected)).toEqual(expected);
  expect(
    site
      .warned('redirect-loop')
      .map(({ subject }) => subject)
      .sort(),
  ).toEqual([1, 2, 3, 4].map((id) => `Redirection rule ${id}`));
  expect(details(site, 'redirect-dead-end')).toEqual(['/dead: it leads to /nowhere']);
});

test('every rule that cannot be carried says why', async () => {
  const site = await withRules([
    ['/off', '/about/', { status: 'disabled' }],
    ['/group-off', '/about/', { group_id: 2 }],
    ['/members', 'a:0:{}', { match_type: 'login' }],
    ['/lucky', '', { action_type: 'random' }],
    ['/denied', '', { action_type: 'error', action_code: 403 }],
    ['/peek', '/2020/secret/'],
    ['/script', 'javascript:alert(1)'],
    ['https://else.example/a', '/about/'],
    ['^/go/(.*)$', 'https://$1/'],
    ['^/(?:a{999}){999}$', '/about/'],
    ['^/a++$', '/about/'],
    ['^/q\\?id=(\\d+)', '/about/'],
  ]);
  expect(
    details(site, 'redirect-not-carried')
      .map((detail) => detail.replace(/^\S+ /, ''))
      .sort(),
  ).toEqual(
    [
      /more than the address \(login\)/,
      /another site/,
      /switched off/,
      /switched off/,
      /unpublished/,
      /"random"/,
      /only PHP/,
      /query/,
      /bounded time/,
      /403/,
      /no web address/,
      /host/,
    ].map((reason) => expect.stringMatching(reason)),
  );
  expect(JSON.stringify(site.contents().redirects)).not.toContain('secret');
});

test('a rule wins over a post that it replaced, but never over a page of the new site', async () => {
  const site = await withRules([
    ['/2020/replaced/', '/about/'],
    ['/2020/replaced', '/2020/hello/'],
    ['/about/', '/2020/hello/'],
    ['/blog/hello', '/about/'],
    ['^/(?:blog|2020)/.*', 'https://else.example/'],
  ]);
  const expected = {
    '/2020/replaced/': '/about',
    '/about': 200,
    '/about/': '/about',
    '/blog/hello': 200,
    '/2020/hello/': '/blog/hello',
    '/blog/x': 'https://else.example/',
  };
  expect(site.answers(expected)).toEqual(expected);
  expect(site.warned('redirect-conflict')).toHaveLength(5);
});

test("an inactive plugin's rules fill gaps, and replace nothing", async () => {
  const site = await withRules(
    [
      ['/2020/replaced/', '/about/'],
      ['/gap', '/about/'],
    ],
    { active_plugins: ['other/other.php'] },
  );
  const expected = { '/2020/replaced/': '/blog/replaced', '/gap': '/about' };
  expect(site.answers(expected)).toEqual(expected);
});

test('no crafted path chooses the host', async () => {
  const site = await withRules([
    ['^/in(.*)$', '/$1'],
    ['^/out(.*)$', 'https://shop.example$1'],
    ['^/bare/(.*)$', '$1'],
  ]);
  for (const rest of [
    '/evil.example',
    '//evil.example',
    '/\\evil.example',
    '@evil.example',
    '.evil.example',
    '/https://evil.example',
    '/\t/evil.example',
  ]) {
    const hosts = ['/in', '/out', '/bare/'].map(
      (start) => new URL(site.resolver.resolve(start + rest).location, 'https://new.example').host,
    );
    expect(hosts).toEqual(['new.example', 'shop.example', 'new.example']);
  }
});

test('reads Rank Math, Yoast SEO Premium and Safe Redirect Manager, relative to a site in a folder', async () => {
  const source = (pattern, comparison) =>
    `a:1:{i:0;a:2:{s:7:"pattern";s:${pattern.length}:"${pattern}";s:10:"comparison";s:${comparison.length}:"${comparison}";}}`;
  const rankMath = [
    ['rm', 'exact'],
    ['promo/', 'start'],
    ['middle', 'contains'],
    ['.cfm', 'end'],
    ['^n-\\d+$', 'regex'],
  ].map(([pattern, comparison], position) => ({
    id: position + 1,
    sources: source(pattern, comparison),
    url_to: `${HOME}/site/about/`,
    header_code: 301,
    status: 'active',
  }));
  const safe = (id, from, to, meta) => ({
    id,
    type: 'redirect_rule',
    meta: { _redirect_rule_from: from, _redirect_rule_to: to, ...meta },
  });
  const site = await redirectsOf({
    options: {
      home: `${HOME}/site`,
      'wpseo-premium-redirects-base': [
        { origin: 'yoast', url: 'about', type: 307, format: 'plain' },
        { origin: 'yoast-gone', url: '', type: 410, format: 'plain' },
        { origin: '^/y/(.*)', url: '2020/$1', type: 301, format: 'regex' },
      ],
    },
    posts: [
      ...posts,
      safe(10, '/srm/*', 'https://else.example/*'),
      safe(11, '^/s(\\d)$', '/about/', { _redirect_rule_from_regex: 1, _redirect_rule_status_code: 301 }),
    ],
    extra: insert('wp_rank_math_redirections', rankMath),
  });
  const expected = {
    ...Object.fromEntries(
      ['rm/', 'promo/spring', 'a/middle/b', 'x.cfm', 'n-12/', 's1'].map((path) => [`/site/${path}`, '/about']),
    ),
    '/site/yoast/': '307 /about',
    '/site/yoast-gone': 410,
    '/site/y/hello/': '/blog/hello',
    '/site/srm/a/b': '302 https://else.example/a/b',
    '/rm': 404,
  };
  expect(site.answers(expected)).toEqual(expected);
});

test.each([
  ['without a header', '/mine,/contact\n/a,/about/,302\n'],
  [
    'from a spreadsheet',
    Buffer.from(
      '\uFEFFMy redirects\r\nStatus Code;Target URL;Source URL\r\n;;\r\n;/contact;/mine\r\n302; /about/ ;/a\r\n',
      'utf16le',
    ),
  ],
])("the user's CSV %s wins over plugins, and may lead to the application's own pages", async (_, csv) => {
  const site = await redirectsOf(
    { posts, extra: redirection([['/a', '/2020/hello/']]) },
    { redirects: [fileWith(csv, 'mine.csv')] },
    { redirects: { pages: ['/contact'] } },
  );
  const expected = { '/mine': '/contact', '/a': '302 /about', '/contact': 200 };
  expect(site.answers(expected)).toEqual(expected);
  expect(site.exported('csv').problems).toEqual([]);
});

test("a mistake in the user's CSV names its line", async () => {
  await expect(redirectsOf({}, { redirects: [fileWith('from,to\n/a,/b\n/c,d', 'mine.csv')] })).rejects.toThrow(
    /mine.csv line 3 is no redirect: "d" must start/,
  );
});

test('a link to a file follows the rule that replaced the file', async () => {
  const extra = redirection([['/wp-content/uploads/old.pdf', '/wp-content/uploads/new.pdf']]);
  const site = await redirectsOf({ posts: [{ id: 1, content: `<a href="${UPLOADS}/old.pdf">PDF</a>` }], extra });
  expect(site.row('posts', 1).content).toContain('"/storage/uploads/new.pdf"');
});
