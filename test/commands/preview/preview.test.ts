import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { inEachDatabase } from '../../support/databases.ts';
import { polylangSite } from '../../support/languages.ts';
import { hasLaravel, scaffoldedApp } from '../../support/laravel.ts';
import { etl, folder, run, startEtl } from '../../support/run.ts';
import { ask, serve } from '../../support/web-servers.ts';
import { preview, SITE, uploads } from './support.ts';

const listed = ({ body }) => [...body.matchAll(/<h2 dir="auto"><a href="([^"]+)"/g)].map(([, path]) => path);

async function expectTheSite(target) {
  const { get } = await preview({ target });
  const pages = {};
  const paths = ['/', '/?page=2', '/blog/harvest', '/blog/category/garden?page=2', '/blog/author/user1', '/product'];
  for (const path of paths) pages[path] = await get(path);
  expect(Object.values(pages).map(({ status }) => status)).toEqual(paths.map(() => 200));
  expect(listed(pages['/'])).toHaveLength(10);
  expect(listed(pages['/?page=2'])).toEqual(['/blog/post-2', '/blog/post-1']);
  expect(listed(pages['/blog/category/garden?page=2'])).toEqual(['/blog/post-1']);
  expect(pages['/blog/harvest'].body).toMatch(/href="\/blog\/category\/garden".*4 March 2020.*1 comment.*Well grown/s);
  expect(pages['/product'].body).toContain('<del>€20.00</del> <ins>€12.50</ins>');
  expect(JSON.stringify(pages)).not.toContain('secret');

  expect(await get('/2020/harvest/')).toMatchObject({ status: 301, location: '/blog/harvest' });
  expect(await get('/?p=12')).toMatchObject({ status: 301, location: '/blog/harvest' });
  for (const path of ['/blog/secret-draft', '/blog/secret-members', '/?p=13', '/blog/author/user2', '/?page=3'])
    expect([path, (await get(path)).status]).toEqual([path, 404]);
}

let migrated;
beforeAll(async () => {
  migrated = await run(SITE, { uploads: uploads() });
});

inEachDatabase((create) => {
  test('serves the published site with its redirects, and writes nothing', async () => {
    const database = await create();
    await run(SITE, { target: database.url });
    const before = await database.contents();
    await expectTheSite(database.url);
    expect(await database.contents()).toEqual(before);
  });
});

test.skipIf(!hasLaravel)("serves the Laravel kit's tables", async () => {
  const target = join((await scaffoldedApp()).root, 'database/database.sqlite');
  await run(SITE, { target });
  await expectTheSite(target);
});

test('shows unpublished posts when asked, and marks them', async () => {
  const { get } = await preview({ target: migrated.target, showsUnpublished: true });
  expect((await get('/blog/secret-draft')).body).toContain('>draft</mark>');
  expect(listed(await get('/blog/author/user2'))).toEqual(['/blog/secret-draft']);
  expect((await get('/blog/harvest')).body).not.toContain('secret remark');
});

test('a 404 gives the reason, and suggests only published posts', async () => {
  const { get } = await preview({ target: migrated.target });
  expect((await get('/old/the-harvest')).body).toMatch(/no redirect starts.*href="\/blog\/harvest"/s);
  expect((await get('/secret')).body).not.toContain('/blog/secret');
  expect((await get('/feed')).body).toContain('a feed, a sitemap');
  expect((await get('/storage/uploads/lost.jpg')).body).toContain('no such file');
  expect((await get('/%3Cimg%3E%E9%00')).body).not.toContain('<img>');
});

test('links translations, and gives each language its front page', async () => {
  const site = polylangSite({ force_lang: 1 });
  const posts = [...site.posts, { id: 6, terms: [11] }, { id: 7, terms: [12] }];
  const { get } = await preview({ target: (await run({ ...site, posts })).target });
  expect((await get('/contact')).body).toContain('<link rel="alternate" hreflang="fr" href="/fr/contact">');
  expect((await get('/fr')).body).toMatch(/<html lang="fr-FR">.*accueil/s);

  const blog = await preview({
    target: (await run({ ...site, posts, options: { ...site.options, show_on_front: 'posts' } })).target,
  });
  expect([listed(await blog.get('/')), listed(await blog.get('/fr'))]).toEqual([['/blog/post-6'], ['/fr/blog/post-7']]);
});

test('serves files with their type and in ranges, and none from outside their folder', async () => {
  const root = folder({
    'uploads/a b.mp4': '0123456789',
    'uploads/.env': 'x',
    'uploads/a.php': 'x',
    'outside.txt': 'x',
  });
  symlinkSync(join(root, 'outside.txt'), join(root, 'uploads/link.txt'));
  const { url, get } = await preview({ target: migrated.target, folder: join(root, 'uploads') });
  const part = (range) => get('/storage/uploads/a%20b.mp4', { headers: { range } });
  expect(await part('')).toMatchObject({ status: 200, 'content-type': 'video/mp4', body: '0123456789' });
  expect(await part('bytes=2-4')).toMatchObject({ status: 206, 'content-range': 'bytes 2-4/10', body: '234' });
  expect([(await part('bytes=-2')).body, (await part('bytes=7-99')).body]).toEqual(['89', '789']);
  expect(await part('bytes=10-')).toMatchObject({ status: 416, 'content-range': 'bytes */10' });
  for (const name of ['../outside.txt', '..%2Foutside.txt', 'link.txt', '.env', 'a.php', '', '%00'])
    expect([name, (await ask(new URL(url).port, `/storage/uploads/${name}`)).status]).toEqual([name, 404]);
});

test('serves files that are bound for a CDN itself', async () => {
  const { target } = await run(SITE, {}, { paths: { uploads: 'https://cdn.example/files' } });
  const { get } = await preview({ target, folder: uploads() });
  expect((await get('/blog/harvest')).body).toContain('src="/files/2020/');
  expect((await get('/wp-content/uploads/a.gif')).location).toBe('/files/a.gif');
  expect((await get('/files/2020/é b.gif')).status).toBe(200);
});

test('refuses other host names, and all but reading', async () => {
  const { url, get } = await preview({ target: migrated.target });
  const [response] = await once(request(url, { headers: { host: 'localhost.other.example' } }).end(), 'response');
  expect(response.resume().statusCode).toBe(403);
  expect((await get('/', { method: 'POST' })).status).toBe(405);
});

test('the command prints its URL, serves the files of --out, and stops on Ctrl-C', async () => {
  const { child, ended } = startEtl(['preview', '--out', migrated.out, '--port', '0']);
  onTestFinished(() => child.kill());
  const [url] = await once(child.stdout, 'data');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\n$/);
  expect((await fetch(`${url.trim()}storage/uploads/2020/é b.gif`)).status).toBe(200);
  child.kill('SIGINT');
  expect((await ended).code).toBe(0);
});

test('says what to do about a missing target, other tables and a taken port', async () => {
  expect(await etl(['preview'])).toMatchObject({ code: 2, stderr: expect.stringContaining('run etl run first') });
  await expect(preview({ target: join(folder({ 'a.sqlite': '' }), 'a.sqlite') })).rejects.toThrow(
    'has no table "posts"',
  );
  const { port, stop } = await serve(() => {});
  onTestFinished(stop);
  await expect(preview({ target: migrated.target, port })).rejects.toThrow(`Port ${port} is in use`);
});
