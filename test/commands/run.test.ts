import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { database, etl, filesUnder, fileWith, folder, run } from '../support/run.ts';
import { attachment, SAMPLE, siteSql } from '../support/site.ts';

const sample = ['run', '--source', SAMPLE.dump, '--uploads', SAMPLE.uploads];

test('migrates the sample site, and says what it did and where to look', async () => {
  const { code, stdout, stderr, cwd } = await etl(sample);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^ +4 of 4 +Posts.*\n +2 of 2 +Pages$/m);
  expect(stdout).toMatch(/Database +out\/site.sqlite \(the default\)\n.*out\/uploads\n.*out\/report.html/);
  expect(stderr).toMatch(/^posts: 8 in [\d.]+ s$/m);
  expect(filesUnder(join(cwd, 'out/uploads'))).toEqual(filesUnder(SAMPLE.uploads));
  expect(database(join(cwd, 'out/site.sqlite')).pairs('select old_url, new_url from redirects')).toMatchObject({
    '/2021/08/tomato-trouble/': '/blog/tomatoes-and-blight',
  });
});

test("a rerun's warnings name their records, and the file that lists them all", async () => {
  const { out, execute } = await run({ posts: [{ id: 1 }, { id: 2 }] });
  execute("update posts set title = 'Mine'");
  const source = fileWith(siteSql({ posts: [{ id: 1 }, { id: 2, status: 'private' }] }));
  const { stdout } = await etl(['run', '--source', source, '--skip-files', '--out', out]);
  expect(stdout).toMatch(/edited.*\(post 1, post 2\)\n.*no longer shows.*\(post 2\)/);
  expect(stdout).toContain(`Warnings  ${join(out, 'warnings.jsonl')}`);
});

test('--json prints one object, whose counts add up', async () => {
  const summary = JSON.parse((await etl([...sample, '--json', '--dry-run'])).stdout);
  expect(summary).toMatchObject({ run_id: expect.any(String), dry_run: true });
  expect(Object.keys(summary.pipelines)).toEqual([
    'settings',
    'users',
    'terms',
    'media',
    'posts',
    'products',
    'comments',
    'menus',
    'redirects',
  ]);
  for (const { read, written, unchanged, skipped, rejected } of Object.values(summary.pipelines)) {
    expect(written + unchanged + skipped + rejected).toBe(read);
  }
});

test('exits 1 when a file fails, and names it', async () => {
  const source = fileWith(siteSql({ posts: [attachment(1, 'lost.jpg')] }));
  const { code, stdout } = await etl(['run', '--source', source, '--uploads', folder()]);
  expect([code, stdout]).toEqual([1, expect.stringMatching(/file lost.jpg: .* \(used by media 1\)/)]);
});

test.each([
  [['run', '--skip-files'], /No source is given/],
  [['run', '--skip-files', '--source', 'gone.sql'], /gone.sql does not exist/],
  [['run', '--skip-files', '--source', 'postgres://me:hunter2@127.0.0.1/db'], /cannot be a postgres:\/\/ URL/],
  [[...sample, '--target', 'redis://me:hunter2@127.0.0.1/0'], /redis:\/\/ target is not supported/],
  [['run', '--skip-files', '--from=mysql://me:hunter2@127.0.0.1/db'], /unknown option/],
  [[...sample, '--offset', '-1'], /whole number/],
  [[...sample, '--only', 'pots'], /The pipelines are settings, users/],
  [[...sample, '--config', 'gone.ts'], /gone.ts does not exist/],
  [[...sample, '--out', SAMPLE.dump], /cannot be written to/],
])('%j exits 2 with one line', async (args, message) => {
  const { code, stdout, stderr } = await etl(args);
  expect({ code, stdout, lines: stderr.trimEnd().split('\n') }).toEqual({
    code: 2,
    stdout: '',
    lines: [expect.stringMatching(message)],
  });
  expect(stderr).not.toContain('hunter2');
});

test.each([
  ['--target', 'mysql:/me:hunter2@127.0.0.1/db'],
  ['--target', 'postgres//me:hunter2@127.0.0.1/db'],
  ['--target', 'mysql:///me:hunter2@127.0.0.1'],
  ['--source', 'me:hunter2@127.0.0.1/db'],
  ['--uploads', 'https//me:hunter2@127.0.0.1/uploads'],
])('%s %s is refused as a mistyped URL, and its password goes nowhere', async (flag, url) => {
  const flags = { '--source': SAMPLE.dump, '--uploads': SAMPLE.uploads, [flag]: url };
  const { code, stderr, cwd } = await etl(['run', ...Object.entries(flags).flat()]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('is not a valid URL')]);
  const left = filesUnder(cwd).map((file) => file + readFileSync(join(cwd, file), 'latin1'));
  expect(stderr + left).not.toContain('hunter2');
});

test("the site's text stays text in the report and on the terminal", async () => {
  const source = fileWith(
    siteSql({ options: { blogname: '&lt;script&gt;x()' }, posts: [{ id: 1, status: '<b>\u001B[2J' }] }),
  );
  const { stdout, cwd } = await etl(['run', '--source', source, '--skip-files']);
  const report = readFileSync(join(cwd, 'out/report.html'), 'utf8');
  expect(report).toContain('Migration of &lt;script&gt;x()');
  expect(report).toContain('&lt;b&gt;');
  expect(report).not.toContain('<script>x()');
  expect(stdout).toContain('<b> [2J');
});
