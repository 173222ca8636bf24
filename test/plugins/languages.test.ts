import { expect, test } from 'vitest';
import { createRedirects } from '../../redirects/app/index.ts';
import { polylangSite, wpmlSite } from '../support/languages.ts';
import { redirectsOf } from '../support/redirects.ts';
import { HOME } from '../support/site.ts';

const inFolder = (path) => `${HOME}/fr${path}`;
const onHost = (host) => (path) => `https://${host}${path}`;

test.each([
  ['Polylang, by folder', polylangSite({ force_lang: 1 }), inFolder],
  ['Polylang, by subdomain', polylangSite({ force_lang: 2 }), onHost('fr.old.example')],
  [
    'Polylang, by domain',
    polylangSite({ force_lang: 3, domains: { en: HOME, fr: 'https://vieux.example' } }),
    onHost('www.vieux.example'),
  ],
  ['WPML, by folder', wpmlSite({ language_negotiation_type: 1 }), inFolder],
  [
    'WPML, by domain',
    wpmlSite({ language_negotiation_type: 2, language_domains: { fr: 'vieux.example' } }),
    onHost('vieux.example'),
  ],
  ['WPML, by parameter', wpmlSite({ language_negotiation_type: 3 }), (path) => `${HOME}${path}?lang=fr`],
])('%s', async (_, site, french) => {
  const links = `<a href="${french('/contact/')}">fr</a><a href="${HOME}/contact/">en</a>`;
  const result = await redirectsOf({ ...site, posts: site.posts.with(0, { ...site.posts[0], content: links }) });
  const pages = result.rows('select path, locale, translation_group from posts order by id');
  expect(pages.map(({ path, locale }) => `${path} ${locale}`)).toEqual([
    '/contact en_GB',
    '/fr/contact fr_FR',
    '/ en_GB',
    '/fr fr_FR',
    '/fr/seul fr_FR',
  ]);
  const groups = pages.map((page) => page.translation_group);
  expect(groups.map((group) => groups.indexOf(group))).toEqual([0, 0, 2, 2, 4]);
  expect(
    result.rows('select count(distinct translation_group) as n, group_concat(locale) as locales from categories'),
  ).toEqual([{ n: 1, locales: 'en_GB,fr_FR' }]);
  expect([result.rows('select * from terms'), result.warned('path-collision')]).toEqual([[], []]);

  const expected = {
    [`${HOME}/contact/`]: '/contact',
    [french('/contact/')]: '/fr/contact',
    [french('/seul/')]: '/fr/seul',
    [french('/category/actus/')]: '/fr/blog/category/actus',
    [french('/')]: '/fr',
    [`${HOME}/`]: 200,
  };
  expect(result.answers(expected)).toEqual(expected);
  expect(result.row('posts', 1).content).toContain('<a href="/fr/contact">fr</a><a href="/contact">en</a>');
});

test('on a host of its own, a language keeps its relative links, and the middleware minds the host', async () => {
  const result = await redirectsOf(polylangSite({ force_lang: 2 }));
  expect(result.row('posts', 2).content).toContain('href="/fr/contact"');

  const redirects = createRedirects(JSON.parse(result.exported('json').read('redirects.json')));
  const locationOn = (host) =>
    new Promise((resolve) => {
      const response = { writeHead: (_, { location }) => ({ end: () => resolve(location) }) };
      redirects.middleware({ method: 'GET', url: '/contact/', headers: { host } }, response, resolve);
    });
  expect([await locationOn('fr.old.example'), await locationOn('old.example')]).toEqual(['/fr/contact', '/contact']);
  expect(result.exported('nginx').omitted).toMatchObject([{ reason: expect.stringContaining('one host'), count: 2 }]);
});

test('the sitemap lists translations as alternates', async () => {
  const lines = (await redirectsOf(polylangSite({ force_lang: 1 })))
    .exported('sitemap')
    .read('sitemap.xml')
    .split('\n');
  const alternatesOf = (path) =>
    [...lines.find((line) => line.includes(`<loc>${HOME}${path}<`)).matchAll(/hreflang="(.+?)" href="(.+?)"/g)].map(
      (match) => match.slice(1),
    );
  expect(alternatesOf('/fr/contact')).toEqual([
    ['en', `${HOME}/contact`],
    ['fr', `${HOME}/fr/contact`],
  ]);
  expect([alternatesOf('/contact'), alternatesOf('/fr/seul')]).toEqual([alternatesOf('/fr/contact'), []]);
  expect(lines[1]).toContain('xmlns:xhtml');
});
