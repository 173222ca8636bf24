import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zipOf } from '../support/archives.ts';
import { etl, filesUnder, folder, run } from '../support/run.ts';
import { SAMPLE } from '../support/site.ts';

test.each([
  [['init'], 'Wrote etl.config.ts'],
  [['audit', '--skip-files'], 'plot-nine.example'],
  [['run', '--skip-files', '--dry-run'], 'plot-nine.example'],
  [['redirects', 'export', '--format', 'csv'], 'no loops'],
  [['redirects', 'resolve'], '"location":"/blog/'],
  [['redirects', 'check'], 'None of 1 URLs would fail'],
])('%j takes the source as its first argument', async (args, expected) => {
  const { code, stdout } = await etl([...args, SAMPLE.dump], { input: '/?p=11\n' });
  expect([code, stdout]).toEqual([0, expect.stringContaining(expected)]);
});

test('redirects check tells a zipped backup from the lists that follow it', async () => {
  const cwd = folder({
    'backup.zip': await zipOf({ 'site.sql': readFileSync(SAMPLE.dump) }),
    'console.zip': await zipOf({ 'Pages.csv': 'Top pages,Clicks\nhttps://plot-nine.example/gone,7\n' }),
  });
  const { stdout } = await etl(['redirects', 'check', 'backup.zip', 'console.zip', '--json'], { cwd });
  expect(JSON.parse(stdout).failures).toEqual([{ url: '/gone', visits: 7, problem: '404' }]);
});

test.each(['run', 'verify', 'preview', 'worker'])(
  '%s refuses two sources that differ, and names neither',
  async (name) => {
    const { code, stderr } = await etl([name, 'mysql://me:hunter2@127.0.0.1/db', '--source', SAMPLE.dump]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('The source is given twice')]);
    expect(stderr).not.toContain('hunter2');
  },
);

test('the same source may be given both ways', async () => {
  const cwd = folder({ 'site.sql': readFileSync(SAMPLE.dump) });
  expect((await etl(['audit', 'site.sql', '--source', './site.sql', '--skip-files'], { cwd })).code).toBe(0);
});

test.each([
  ['www/wp-content/uploads', 0],
  ['www/wp-content', 1],
  ['www', 1],
  ['.', 1],
  ['www/wp-content/uploads/2023', 1],
  ['www/wp-content/uploads/2023/05', 1],
])('--uploads %s finds the files, and says where if that is elsewhere', async (given, warnings) => {
  const root = folder({ 'www/wp-content/plugins/demo/uploads/2023/05/shed.png': 'a demo' });
  const uploads = join(root, 'www/wp-content/uploads');
  cpSync(SAMPLE.uploads, uploads, { recursive: true });
  const { out, rejects, warned } = await run(SAMPLE.dump, { uploads: join(root, given) });
  expect([rejects, filesUnder(join(out, 'uploads'))]).toEqual([[], filesUnder(SAMPLE.uploads)]);
  expect(warned('uploads-nearby').map(({ detail }) => detail)).toEqual(
    Array(warnings).fill(expect.stringMatching(/www\/wp-content\/uploads\/?, in place of/)),
  );
});

test("--uploads does not take another application's folder for the site's", async () => {
  const { warned } = await run(SAMPLE.dump, { uploads: folder({ 'shop/uploads/2023/05/other.png': 'x' }) });
  expect(warned('uploads-nearby')).toEqual([]);
});
