import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fileWith, folder, run } from '../../support/run.ts';
import { SAMPLE, siteSql } from '../../support/site.ts';

const sample = readFileSync(SAMPLE.dump);

test('a gzipped dump gives the same rows as a plain one, whatever its name', async () => {
  const packed = await run(fileWith(gzipSync(sample), 'backup-db'));
  expect(packed.pipelines.posts.written).toBe(6);
  expect(packed.contents()).toEqual((await run(SAMPLE.dump)).contents());
});

test("a plugin's table whose name ends like WordPress's is passed over", async () => {
  const extra =
    "CREATE TABLE wp_seo_posts (id char(9), post_id int, title text, score int); INSERT INTO wp_seo_posts VALUES ('a', 1, 't', 2);";
  expect((await run({ posts: [{ id: 1 }], extra })).pipelines.posts.read).toBe(1);
});

test('a file that changed is read again', async () => {
  const out = folder();
  const { source } = await run({ posts: [{ id: 1, title: 'Before' }] }, { out });
  writeFileSync(source, siteSql({ posts: [{ id: 1, title: 'Later!' }] }));
  expect((await run(source, { out })).row('posts', 1).title).toBe('Later!');
});

test.each([
  [
    'cut short',
    sample.subarray(0, sample.indexOf('Blight reached')),
    /cut short \(line \d+: it ends in the middle.*--allow-truncated/,
  ],
  ['a cut gzip', gzipSync(sample).subarray(0, 2000), /cut short/],
  ['empty', '', /is empty/],
  ['a web page', '<!doctype html><title>Log in</title>', /web page/],
  ["another application's", 'CREATE TABLE node (nid int); INSERT INTO node VALUES (1);', /not a WordPress database/],
  ['short of a table', siteSql({}).replaceAll('wp_terms', 'wp_other'), /lacks wp_terms/],
  ['of two databases', `USE a; ${siteSql({})} USE b; ${siteSql({})}`, /two databases, a and b.*--database/],
])('refuses a dump that is %s', async (_, content, message) => {
  await expect(run(fileWith(content))).rejects.toThrow(message);
});
