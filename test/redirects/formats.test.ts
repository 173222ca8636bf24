import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { match } from 'path-to-regexp';
import { beforeAll, expect, test } from 'vitest';
import { createRedirects } from '../../redirects/app/index.ts';
import { FORMAT_NAMES } from '../../redirects/summaries.ts';
import { ODD_PATH, redirectsOf, variedSite } from '../support/redirects.ts';
import { fileWith } from '../support/run.ts';
import { HOME, range } from '../support/site.ts';

const ODD = '/odd%20%22quoted%22%20%24uri;%7Benv.SECRET%7D%5C%0A%25,%28a%29+b%2A%3Ac';
let site;
beforeAll(async () => {
  site = await variedSite();
});

const omittedBy = (exported) => Object.fromEntries(parse(exported.read(`${exported.format}-omitted.csv`)));

test('every format is the same, byte for byte, from another run', async () => {
  const again = await variedSite();
  const bytes = (from) =>
    FORMAT_NAMES.flatMap((format) => from.exported(format).files.map((file) => readFileSync(file, 'utf8')));
  expect(bytes(again)).toEqual(bytes(site));
});

test('Netlify', () => {
  const exported = site.exported('netlify');
  const lines = exported.read('_redirects').trim().split('\n');
  expect(lines).toEqual(
    expect.arrayContaining([
      '/ p=1 /blog/hello 301!',
      '/2020/%E6%9D%B1%E4%BA%AC/ /blog/%E6%9D%B1%E4%BA%AC 301',
      '/withdrawn /404.html 410',
      '/docs/* https://docs.example/v1/:splat 301',
      `${ODD} /blog/hello?a=%24uri;b,c&d=%7Benv.SECRET%7D 301`,
    ]),
  );
  expect(omittedBy(exported)).toMatchObject({
    '/about/': expect.stringContaining('both spellings'),
    '^/blog/(.*)$': expect.stringContaining('would hide the page /blog/'),
    '^/mirror(.*)$': expect.stringContaining('regular expressions'),
  });
});

test('Cloudflare', () => {
  const pages = site.exported('cloudflare');
  const lines = pages.read('_redirects').split('\n');
  expect(lines).toEqual(expect.arrayContaining(['/2020/hello/ /blog/hello 301', '/2020/hello /blog/hello 301']));
  expect(omittedBy(pages)).toMatchObject({
    '/?p=1': expect.stringContaining('query'),
    '/withdrawn': expect.stringContaining('410'),
  });

  const rows = parse(site.exported('cloudflare-bulk', { baseUrl: 'https://new.example/' }).read('cloudflare-bulk.csv'));
  expect(rows).toContainEqual([
    'new.example/wp-content/uploads/',
    'https://new.example/storage/uploads/',
    '301',
    'TRUE',
    'FALSE',
    'TRUE',
    'TRUE',
  ]);
  expect(rows.map(([source]) => source)).toContain(`new.example${ODD}`);
});

test('Vercel and Next.js, matched by the library that both use', async () => {
  const vercel = JSON.parse(site.exported('vercel').read('vercel.json')).redirects;
  const next = (await import(join(site.exported('nextjs').out, 'next-redirects.mjs'))).default;
  for (const routes of [vercel, next]) {
    const routeOf = (path) => routes.find(({ source, has }) => !has && match(source, { strict: true })(path));
    expect(routeOf('/2020/hello')).toMatchObject({ destination: '/blog/hello', statusCode: 301 });
    expect(routeOf(ODD).destination).toMatch(/^\/blog\/hello\?a=%24uri/);
    expect(routeOf('/wp-content/uploads/2020/a.jpg').destination).toBe('/storage/uploads/:rest');
    expect([routeOf('/about/').destination, routeOf('/about'), routeOf('/blog/hello')]).toEqual([
      '/about',
      undefined,
      undefined,
    ]);
    expect(routes).toContainEqual({
      source: '/',
      has: [{ type: 'query', key: 'p', value: '1' }],
      destination: '/blog/hello',
      statusCode: 301,
    });
  }
  expect(omittedBy(site.exported('nextjs'))['/?page_id=5']).toContain('loop');
});

test("past a host's limit, every rule that is left out is listed", async () => {
  const large = await redirectsOf({ posts: range(1500, (id) => ({ id })) });
  const vercel = large.exported('vercel');
  const routes = JSON.parse(vercel.read('vercel.json')).redirects;
  expect(routes).toHaveLength(2048);
  expect(routes.filter(({ source }) => /^\/2020|rest/.test(source))).toHaveLength(1501);
  expect(routes.length + vercel.omitted.reduce((sum, { count }) => sum + count, 0)).toBe(vercel.redirects);

  const cloudflare = large.exported('cloudflare');
  expect(cloudflare.read('_redirects').match(/^\/[^*\n]*$/gm)).toHaveLength(2000);
  expect(cloudflare.omitted).toContainEqual(
    expect.objectContaining({ reason: expect.stringContaining('cloudflare-bulk') }),
  );
});

test('a CSV cell never runs as a formula', async () => {
  const { exported } = await redirectsOf(
    {},
    { redirects: [fileWith('=HYPERLINK,,410,regex\n"@a,""b",,410,regex', 'rules.csv')] },
  );
  const cells = parse(exported('csv').read('redirects.csv')).flat();
  expect(cells).toEqual(expect.arrayContaining(["'=HYPERLINK", `'@a,"b`]));
  expect(cells.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
});

test('the JSON gives the middleware the same answers as the database', () => {
  const redirects = createRedirects(JSON.parse(site.exported('json').read('redirects.json')));
  for (const url of [
    '/2020/hi/feed/',
    '/?p=1&utm_source=a',
    ODD_PATH,
    '/blog/hello',
    '/blog/other',
    '/withdrawn',
    '/about',
    '/mirror/about/',
  ]) {
    const { status, location } = site.resolver.resolve(url);
    expect(redirects.resolve(url)).toEqual({ status, location });
  }
});

test('the sitemap has what is published and indexable, and archives that list something', async () => {
  const { exported } = await redirectsOf({
    options: { wpseo_titles: { 'noindex-tax-post_tag': true } },
    terms: [
      { id: 1, slug: 'used' },
      { id: 2, slug: 'empty' },
      { id: 3, taxonomy: 'post_tag' },
    ],
    posts: [
      { id: 1, slug: 'a&é', terms: [1, 3] },
      { id: 2, meta: { '_yoast_wpseo_meta-robots-noindex': 1 } },
      { id: 3, meta: { rank_math_robots: ['noindex'] } },
      { id: 4, row: { post_password: 'x' } },
    ],
  });
  const xml = exported('sitemap').read('sitemap.xml');
  expect(xml.match(/(?<=<loc>)[^<]+/g)).toEqual(
    ['/', '/blog/a&amp;%C3%A9', '/blog/author/user1', '/blog/category/used'].map((path) => HOME + path),
  );
  expect(xml).toContain('<lastmod>2020-03-04T05:06:07Z</lastmod>');
});

test('past 50,000 pages the sitemap is an index', async () => {
  const large = await redirectsOf({});
  large.execute(`with recursive n(id) as (select 1 union all select id + 1 from n where id < 50000)
    insert into posts (id, type, status, title, slug, path) select id, 'page', 'published', '', '', '/' || id from n`);
  const { read } = large.exported('sitemap', { baseUrl: 'https://new.example' });
  expect(read('sitemap.xml').match(/(?<=<loc>)[^<]+/g)).toEqual(
    [1, 2].map((part) => `https://new.example/sitemap-${part}.xml`),
  );
  expect([1, 2].map((part) => read(`sitemap-${part}.xml`).match(/<url>/g).length)).toEqual([50_000, 1]);
});

test('hreflang names a region only where two locales of the site share a language', async () => {
  const { execute, exported } = await redirectsOf({ posts: range(4, (id) => ({ id })) });
  execute(`update posts set translation_group = iif(id < 4, 'a', 'b'),
    locale = case id when 1 then 'fr_FR' when 2 then 'de_DE_formal' when 3 then 'pt_BR' else 'pt_PT' end`);
  const tags = exported('sitemap')
    .read('sitemap.xml')
    .match(/(?<=hreflang=")[^"]+/g);
  expect([...new Set(tags)]).toEqual(['de', 'fr', 'pt-BR']);
});
