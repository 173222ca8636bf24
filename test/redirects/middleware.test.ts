import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createRedirects, openRedirects } from '../../redirects/app/index.ts';
import { variedSite } from '../support/redirects.ts';
import { ask, serve } from '../support/web-servers.ts';

const MAP = {
  redirects: [
    { old_url: '/old/', new_url: '/né', status_code: 301, match_type: 'exact' },
    { old_url: '/gone', new_url: null, status_code: 410, match_type: 'exact' },
  ],
};

test("redirects on Node's http, lets the rest through, and counts hits after the response", async () => {
  const site = await variedSite();
  const redirects = openRedirects(new Database(site.target));
  const server = await serve((request, response) => redirects.middleware(request, response, () => response.end('app')));
  onTestFinished(server.stop);
  const hits = () => site.rows('select old_url, hits, last_hit_at from redirects where hits > 0 order by 1');

  expect(await ask(server.port, '/2020/hello/?utm_source=a')).toMatchObject({
    status: 301,
    location: '/blog/hello?utm_source=a',
  });
  expect(await ask(server.port, '/2020/HELLO', 'HEAD')).toMatchObject({ status: 301 });
  expect(await ask(server.port, '/withdrawn')).toMatchObject({ status: 410, location: null });
  for (const [url, method] of [['/blog/hello'], ['/unknown'], ['/2020/hello/', 'POST']])
    expect((await ask(server.port, url, method)).body).toBe('app');
  expect(hits()).toEqual([]);

  await redirects.flush();
  const last_hit_at = expect.stringMatching(/^\d{4}-.*Z$/);
  expect(hits()).toEqual([
    { old_url: '/2020/hello/', hits: 2, last_hit_at },
    { old_url: '/withdrawn', hits: 1, last_hit_at },
  ]);
});

test('a page that the application adds later is not hidden', async () => {
  const site = await variedSite();
  const redirects = openRedirects(new Database(site.target));
  site.execute("insert into posts (type, status, title, slug, path) values ('page', 'published', '', '', '/sale')");
  expect(redirects.resolve('/sale').status).toBe(200);
  expect(site.exported('nginx').omitted).toEqual([
    { reason: 'the new site has a page there', count: 1, example: '/sale' },
  ]);
});

test('answers Fetch requests', () => {
  const { respond } = createRedirects(MAP);
  const moved = respond(new Request('https://new.example/old'));
  expect([moved.status, moved.headers.get('location')]).toEqual([301, 'https://new.example/n%C3%A9']);
  expect([
    respond(new Request('https://new.example/gone')).status,
    respond(new Request('https://new.example/')),
  ]).toEqual([410, undefined]);
});

test('saves hits by itself, and keeps those that it could not save', async () => {
  const saveHits = vi.fn().mockRejectedValueOnce(new Error('down'));
  const onError = vi.fn();
  const { respond } = createRedirects(MAP, { saveHits, onError, saveEveryMilliseconds: 1 });
  for (const _ of [1, 2]) respond(new Request('https://new.example/old'));
  await vi.waitFor(() => expect(saveHits).toHaveBeenCalledTimes(2));
  expect(saveHits).toHaveBeenLastCalledWith([expect.objectContaining({ old_url: '/old/', hits: 2 })]);
  expect(onError).toHaveBeenCalledOnce();
});

test('wp-etl/redirects imports no package and none of Node', () => {
  const files = new Set([JSON.parse(readFileSync('package.json', 'utf8')).exports['./redirects'].default]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, 'utf8').matchAll(/from ['"]([^'"]+)['"];/g)) {
      expect(path).toMatch(/^\./);
      files.add(join(dirname(file), path));
    }
  }
  expect(files.size).toBeGreaterThan(5);
});
