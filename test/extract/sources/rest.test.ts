import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { jsonIn } from '../../../src/extract/sources/rest/json-in.ts';
import { apiPost, startRestMock } from '../../support/rest-mock.ts';
import { etl, folder, run, startEtl } from '../../support/run.ts';
import { freePort } from '../../support/servers.ts';
import { HOME } from '../../support/site.ts';

const postsUpTo = (count) => Array.from({ length: count }, (_, at) => apiPost(at + 1));
const idsOf = (site) => site.rows('select id from posts').map(({ id }) => id);
const NOTICE = '<br />\n<b>Notice</b>: Undefined offset in $list[] in <b>/srv/plugin.php</b> on line <b>3</b><br />\n';
const FIREWALL = '<!doctype html><html><title>Just a moment...</title><body><script>\n{"a":1}\n</script></body></html>';

async function serve(...parts) {
  const mock = await startRestMock(...parts);
  onTestFinished(mock.close);
  return mock;
}

test('finds the API by its query form, and by a link to the home, which it does not ask', async () => {
  expect(idsOf(await run((await serve(postsUpTo(2), undefined, '/?rest_route=/')).url))).toEqual([1, 2]);
  const link = `<${HOME}/feed>; rel=alternate, <${HOME}/api/>; rel="https://api.w.org/"`;
  const { url } = await serve(postsUpTo(2), ({ path }) => path === '/' && { headers: { link } }, '/api/');
  expect(idsOf(await run(`${url}/wp-admin/`))).toEqual([1, 2]);
});

test('posts that are deleted and published during the read cost no other post', async () => {
  const posts = postsUpTo(350).filter(({ id }) => id !== 7);
  let lists = 0;
  const { url } = await serve(posts, ({ route, query }) => {
    if (route !== 'wp/v2/posts' || !query.page) return;
    if (++lists <= 3) posts.splice(0, 2);
    if (lists === 2) posts.push(apiPost(7));
  });
  const site = await run(url);
  expect(idsOf(site)).toEqual(posts.map(({ id }) => id).sort((a, b) => a - b));
  expect(site.warned('api-shortfall')).toEqual([]);
});

test('says when the site counts more than it gives, and what only its sitemap has', async () => {
  const locs = (root, ...paths) => ({
    status: 200,
    body: `<${root}>${paths.map((path) => `<loc>${HOME}${path}</loc>`).join('')}`,
  });
  const { url } = await serve(postsUpTo(2), ({ route, path }, { headers }) => {
    if (route === 'wp/v2/posts') return { headers: { ...headers, 'x-wp-total': 5 } };
    if (path === '/sitemap_index.xml')
      return locs('sitemapindex', '/post-sitemap.xml', '/ride-sitemap2.xml', '/author-sitemap.xml');
    if (path === '/post-sitemap.xml') return locs('urlset', '/', '/post-1/', '/fr/un/');
  });
  const site = await run(url);
  expect(site.warned('api-shortfall')).toMatchObject([{ name: 'post', detail: 'the site counts 5, and gave 2' }]);
  expect(site.warned('api-hidden-type')).toMatchObject([{ name: 'ride' }]);
  expect(site.warned('api-unlisted')).toMatchObject([{ detail: '/fr/un/' }]);
});

test('reads past PHP notices, which also cost the headers and the status', async () => {
  const { url } = await serve(postsUpTo(205), (_, { body }) => ({
    status: 200,
    headers: {},
    body: `${NOTICE}${body}\n<!-- cached -->`,
  }));
  expect(idsOf(await run(url))).toHaveLength(205);
});

test('JSON that was cut off never passes for a part of itself', () => {
  const list = fc.array(fc.dictionary(fc.string(), fc.jsonValue(), { minKeys: 1 }), { minLength: 1 });
  const property = fc.property(list, fc.nat(), fc.constantFrom(0, 1), (items, at, indent) => {
    const text = JSON.stringify(items, null, indent);
    expect(jsonIn(NOTICE + text)).toEqual(JSON.parse(text));
    expect(jsonIn(NOTICE + text.slice(0, at % text.length))).toBeUndefined();
  });
  fc.assert(property, { seed: 18, numRuns: 300 });
  expect(jsonIn(FIREWALL)).toBeUndefined();
});

test.each([
  ['an error', { status: 500, body: '<html>There has been a critical error</html>' }],
  ['half a reply', { body: '[{"id":1,"content":' }],
])('a post that gives %s is rejected alone', async (_, reply) => {
  const { url } = await serve(
    postsUpTo(120),
    ({ query }) => !query._fields && query.include?.split(',').includes('42') && reply,
  );
  const site = await run(url, { retries: 0 });
  expect(site.pipelines.posts).toMatchObject({ read: 120, written: 119, rejected: 1 });
  expect(site.rejects).toMatchObject([{ reason: expect.stringContaining('the REST API could not give it') }]);
});

test('a server that fails for every post ends the run, and rejects none', async () => {
  const { url, requests } = await serve(postsUpTo(100), ({ query }) => query.include && { status: 500, body: '' });
  await expect(run(url, { retries: 0 })).rejects.toThrow(/cannot be read: .*500.*carries on where it stopped/);
  expect(requests.length).toBeLessThan(25);
});

test('waits out a limit on the rate', async () => {
  let refusals = 0;
  const { url } = await serve(
    postsUpTo(3),
    ({ query }) => query.include && refusals++ < 2 && { status: 429, headers: { 'retry-after': '0' }, body: '' },
  );
  expect(idsOf(await run(url))).toEqual([1, 2, 3]);
});

const refusal = (code, status) => ({ status, body: JSON.stringify({ code, message: '', data: { status } }) });

test.each([
  [
    'a firewall',
    () => ({ status: 403, body: FIREWALL }),
    /403 with a web page, titled "Just a moment...". If a firewall/,
  ],
  [
    'a firewall that wakes late',
    ({ query }) => query.include && { status: 503, body: FIREWALL },
    /503 with a web page.*If a firewall/,
  ],
  [
    'a disabled API',
    ({ route }) => route !== undefined && refusal('rest_disabled', 403),
    /is closed: WordPress answered 403 \(rest_disabled\)/,
  ],
  ['another kind of site', () => ({ status: 200, body: '<html>Shop</html>' }), /has no REST API/],
  [
    'a redirect',
    () => ({ status: 301, headers: { location: `${HOME}/` } }),
    /redirects to https:\/\/old.example, and requests go only/,
  ],
  ["a server's login", () => ({ status: 401, body: '<html>No</html>' }), /--auth user:password/],
  [
    'a cache that ignores queries',
    ({ route }) => route === 'wp/v2/posts' && { status: 200, body: JSON.stringify([apiPost(1)]), headers: {} },
    /the same page whichever is asked for/,
  ],
])('%s gets a message of its own', async (_, meddle, message) => {
  await expect(run((await serve(postsUpTo(2), meddle)).url, { retries: 0 })).rejects.toThrow(message);
});

test('a server that is not there, and one that drops the login, get theirs', async () => {
  await expect(run(`http://127.0.0.1:${await freePort()}`, { retries: 0 })).rejects.toThrow(
    /cannot be reached \(ECONNREFUSED\)/,
  );
  const { url } = await serve([], ({ route }) => route === 'wp/v2/users/me' && refusal('rest_not_logged_in', 401));
  await expect(run(url, {}, { appPassword: 'admin:secret' })).rejects.toThrow(/drops the Authorization header/);
});

test('the password goes to the API alone, past any proxy, and over plain HTTP only to loopback', async () => {
  const [site, proxy] = [await serve(postsUpTo(2)), await serve([])];
  const env = { WP_APP_PASSWORD: 'admin:abcd efgh', HTTP_PROXY: proxy.url };
  expect((await etl(['run', '--source', site.url, '--skip-files'], { env })).code).toBe(0);
  const signed = site.requests.filter(({ headers }) => headers.authorization);
  expect(new Set(signed.map(({ headers, route }) => route !== undefined && headers.authorization))).toEqual(
    new Set([`Basic ${btoa('admin:abcd efgh')}`]),
  );
  const pages = site.requests.filter(({ path }) => path.startsWith('/post-'));
  expect(pages.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
  expect(proxy.requests).toEqual([]);

  // An address that is not written as loopback, and yet could only reach this test's own server.
  const unnamed = site.url.replace('127.0.0.1', '0.0.0.0');
  await expect(run(unnamed, {}, { appPassword: 'admin:secret' })).rejects.toThrow(/unencrypted/);
  await expect(run(site.url, { auth: 'a:b' }, { appPassword: 'admin:secret' })).rejects.toThrow(
    /both need the Authorization header/,
  );
});

test('after a kill it fetches only the rest, and what was edited meanwhile', async () => {
  const posts = postsUpTo(500);
  let isStalling = true;
  const { url, requests } = await serve(
    posts,
    ({ query }) => isStalling && Number.parseInt(query.include, 10) > 200 && new Promise(() => {}),
  );
  const cwd = folder();
  const { child, ended } = startEtl(['run', '--source', url, '--skip-files'], { cwd });
  await vi.waitFor(() => expect(requests.some(({ query }) => query.include?.startsWith('401,'))).toBe(true), 20_000);
  child.kill('SIGKILL');
  await ended;

  isStalling = false;
  requests.length = 0;
  posts.splice(0, 2, { ...apiPost(2, 'Edited'), modified_gmt: '2021-01-01T00:00:00' });
  const site = await run(url, { out: `${cwd}/out` });
  expect(requests.flatMap(({ query }) => query.include?.split(',') ?? [])).toHaveLength(301);
  expect([idsOf(site).length, site.row('posts', 2).content]).toEqual([499, '<p>Edited</p>']);
});
