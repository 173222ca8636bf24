// The exported files, read and matched by the hosts' own code.

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { parseAllRedirects } from '@netlify/redirect-parser';
import { getTransformedRoutes } from '@vercel/routing-utils';
import { parse } from 'csv-parse/sync';
import netlifyRedirector from 'netlify-redirector';
import { beforeAll, describe, expect, test } from 'vitest';
import { redirectsOf } from '../support/redirects.ts';
import { fileWith } from '../support/run.ts';

const RULES = `from,to,status
/wiki/Tea_(drink),/about/
/at/12:30,/about/
/wiki/Help:Tea,/about/
/it's,/about/
/папка/*,https://docs.example/*
/plain,http://plain.example/
/search,/about/?q=site%3Aexample
/bracket,/about/?q=%28a%29
/onward,/about/?next=https%3A%2F%2Fa.example
/landing/,/blog/index
/about/*,/about/`;

const PAGES = ['/', '/about', '/blog/hello', '/blog/о-нас', '/blog/index', '/чай'];
const ABOUT_US = '/blog/%D0%BE-%D0%BD%D0%B0%D1%81';
/** What every host has to answer. */
const MOVED = {
  '/2020/hello/': '/blog/hello',
  '/2020/hello': '/blog/hello',
  '/2020/%d0%be-%d0%bd%d0%b0%d1%81/': ABOUT_US,
  '/2020/%D0%BE-%D0%BD%D0%B0%D1%81/': ABOUT_US,
  '/wiki/Tea_(drink)': '/about',
  '/wiki/Tea_%28drink%29': '/about',
  '/at/12:30': '/about',
  '/at/12%3A30': '/about',
  '/at/12:45': null,
  '/wiki/Help%3ATea': '/about',
  '/wiki/Helper': null,
  "/it's": '/about',
  '/%d0%bf%d0%b0%d0%bf%d0%ba%d0%b0/a/b': 'https://docs.example/a/b',
  '/onward': '/about?next=https%3A%2F%2Fa.example',
  '/wp-content/uploads/2020/a.jpg': '/storage/uploads/2020/a.jpg',
};

let site;
beforeAll(async () => {
  const posts = [
    { id: 1, slug: 'hello' },
    { id: 2, slug: '%d0%be-%d0%bd%d0%b0%d1%81' },
    { id: 3, slug: 'about', type: 'page' },
    { id: 4, slug: '%d1%87%d0%b0%d0%b9', type: 'page' },
    { id: 5, slug: 'index' },
    { id: 14, slug: 'welcome', type: 'page' },
  ];
  site = await redirectsOf(
    { options: { show_on_front: 'page', page_on_front: 14 }, posts },
    { redirects: [fileWith(RULES, 'rules.csv')] },
  );
});

const omittedBy = ({ read, format }) => Object.fromEntries(parse(read(`${format}-omitted.csv`)));
const because = (text) => expect.stringContaining(text);

async function expectAnswers(locationOf, more) {
  const expected = { ...MOVED, ...more };
  const answers = {};
  for (const url of Object.keys(expected)) answers[url] = (await locationOf(url)) ?? null;
  expect(answers).toEqual(expected);
}

test('Netlify', async () => {
  const exported = site.exported('netlify');
  const { redirects, errors } = await parseAllRedirects({ redirectsFiles: [join(exported.out, '_redirects')] });
  expect(errors).toEqual([]);
  const rules = redirects.map(({ query, ...rule }) => ({ ...rule, params: query }));
  const matcher = await netlifyRedirector.parseJSON(JSON.stringify(rules), {});
  const locationOf = (url) => {
    const [path, query = ''] = url.split('?');
    return matcher.match({
      scheme: 'https',
      host: 'new.example',
      path,
      query,
      getHeader: () => '',
      getCookie: () => '',
    })?.to;
  };
  // Netlify passes the query on, so an answer for the last one would lead to itself.
  await expectAnswers(locationOf, { '/wiki/Help:Tea': '/about', '/?p=1': '/blog/hello', '/?page_id=14': null });
  expect(omittedBy(exported)['/?page_id=14']).toContain('loop');
});

test('Vercel', async () => {
  const exported = site.exported('vercel');
  const { error, routes } = getTransformedRoutes(JSON.parse(exported.read('vercel.json')));
  expect(error).toBe(null);
  const locationOf = (path) => {
    const route = routes.find(({ src, has }) => !has && new RegExp(src).test(path));
    return route && path.replace(new RegExp(route.src), route.headers.Location);
  };
  await expectAnswers(locationOf, {
    '/wiki/Help:Tea': '/about',
    '/plain': 'http://plain.example/',
    '/%d1%87%d0%b0%d0%b9': null,
  });
  expect(omittedBy(exported)).toMatchObject({ '/search': because('query'), '/bracket': because('query') });
});

describe('Cloudflare, with an index.html for each page', () => {
  let exported;
  let ask;
  beforeAll(async () => {
    exported = site.exported('cloudflare');
    // Its one import exists only in Cloudflare's runtime.
    const code = readFileSync(
      createRequire(import.meta.url).resolve('@cloudflare/workers-shared/dist/asset-worker.mjs'),
      'utf8',
    );
    const inNode = code.replace(/import\{WorkerEntrypoint as (\w+)\}from"cloudflare:workers"/, 'class $1{}');
    const { default: Worker } = await import(fileWith(inNode, 'asset-worker.mjs'));

    const redirects = { version: 1, staticRules: {}, rules: {} };
    for (const [lineNumber, line] of exported.read('_redirects').trim().split('\n').slice(1).entries()) {
      const [from, to, status] = line.split(' ');
      redirects[/\*|:[a-z]/i.test(from) ? 'rules' : 'staticRules'][from] ??= { to, status: Number(status), lineNumber };
    }
    const files = PAGES.map((page) => join(page, 'index.html'));
    const worker = Object.assign(new Worker(), {
      env: { CONFIG: { redirects } },
      unstable_exists: async (path) => (files.includes(path) ? 'etag' : null),
      unstable_getByETag: async () => ({ readableStream: new Blob(['page']).stream(), contentType: 'text/html' }),
    });
    ask = (path) => worker.fetch(new Request(new URL(path, 'https://new.example')));
  });

  test('answers old addresses', () => expectAnswers(async (url) => (await ask(url)).headers.get('location')));

  test.each(PAGES)('reaches the page %s', async (page) => {
    let response = await ask(page);
    if (response.status !== 200) response = await ask(response.headers.get('location'));
    expect(response.status).toBe(200);
  });

  test('lists the rules that it would drop or misread', () => {
    expect(omittedBy(exported)).toMatchObject({
      '/plain': because('http://'),
      '/landing/': because('/index'),
      '/wiki/Help:Tea': because('escaped'),
      '/about/': because('final slash'),
      '/about/*': because('hide the page /about'),
    });
    expect(exported.read('_redirects')).not.toContain('http://');
    expect(site.exported('cloudflare-bulk').read('cloudflare-bulk.csv')).toContain('/wiki/Help:Tea,');
  });
});
