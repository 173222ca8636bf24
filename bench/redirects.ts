// Exports the redirects of a large site, loads them into nginx, and times the resolver. Needs a build and nginx.
import { strictEqual } from 'node:assert';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { createRedirects, openRedirects } from '../dist/redirects/app/index.js';
import { range, siteSql } from '../test/support/site.ts';
import { ask, startNginx } from '../test/support/web-servers.ts';
import { etl, scratchFolder, secondsOf } from './support.ts';

const POSTS = Number(process.argv[2] ?? 100_000);
const LOOKUPS = 200_000;
const WORDS = ['bread', 'harbour', 'winter', 'notes', 'on', 'the', 'long', 'road', 'to', 'market', 'caf%c3%a9'];

const slugOf = (id: number): string =>
  `${range(3 + (id % 5), (word) => WORDS[(id * word + (id >> word)) % WORDS.length]).join('-')}-${id}`;
const posts = range(POSTS, (id) => ({ id, slug: slugOf(id), meta: id % 10 ? {} : { _wp_old_slug: `was-${id}` } }));

const folder = scratchFolder();
const [source, target, maps] = ['site.sql', 'site.sqlite', 'maps'].map((name) => join(folder, name));
writeFileSync(source, siteSql({ posts }));
await etl('run', '--source', source, '--skip-files', '--out', folder);
const exporting = await etl('redirects', 'export', '--source', source, '--format', 'nginx', '--out', maps);
await etl('redirects', 'export', '--target', target, '--format', 'json', '--out', maps);
const map = JSON.parse(readFileSync(join(maps, 'redirects.json'), 'utf8'));
console.log(
  `${POSTS} posts, ${map.redirects.length} redirects; export from the dump: ${exporting.seconds.toFixed(1)} s, ${exporting.peakMegabytes} MB`,
);

let nginx: Awaited<ReturnType<typeof startNginx>>;
const loading = await secondsOf(async () => {
  nginx = await startNginx(maps);
  strictEqual((await ask(nginx.port, `/2020/${slugOf(POSTS)}/`)).status, 301);
});
await nginx.stop();
strictEqual(nginx.log(), '');
console.log(
  `nginx loads ${(statSync(join(maps, 'nginx-http.conf')).size / 1e6).toFixed(0)} MB and answers after ${loading.toFixed(1)} s`,
);

// A fifth each: permalinks, with tracking, short links, feeds of posts, and addresses that match nothing.
const urls = range(LOOKUPS, (number) => {
  const id = 1 + ((number * 7919) % POSTS);
  return [
    `/2020/${slugOf(id)}/`,
    `/2020/${slugOf(id)}?utm_source=mail`,
    `/?p=${id}`,
    `/2020/${slugOf(id)}/feed/`,
    `/missing/${id}-x`,
  ][number % 5];
});
for (const [name, redirects] of Object.entries({
  SQLite: openRedirects(new Database(target)),
  memory: createRedirects(map),
})) {
  let moved = 0;
  const seconds = await secondsOf(() => {
    for (const url of urls) moved += Number(redirects.resolve(url).status === 301);
  });
  strictEqual(moved, LOOKUPS * 0.8);
  console.log(`resolver on ${name}: ${Math.round(LOOKUPS / seconds)} lookups a second`);
}
