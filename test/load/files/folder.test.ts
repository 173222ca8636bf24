import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesUnder, folder, run } from '../../support/run.ts';
import { attachment, UPLOADS } from '../../support/site.ts';

const copied = ({ out }) =>
  Object.fromEntries(
    filesUnder(join(out, 'uploads')).map((file) => [file, readFileSync(join(out, 'uploads', file), 'utf8')]),
  );
const showing = (id, ...files) => ({ id, content: files.map((file) => `<img src="${UPLOADS}/${file}">`).join('') });

test('takes files that only content knows, in either Unicode form, and fills a missing size from the original', async () => {
  const uploads = folder({ 'a.jpg': 'whole', 'ftp/map.png': 'map', ['café.jpg'.normalize('NFD')]: 'café' });
  const result = await run(
    {
      posts: [
        attachment(1, 'a.jpg', { sizes: { medium: '30x20' } }),
        showing(2, 'ftp/map.png', 'a-64x48.jpg', 'caf%C3%A9.jpg'),
      ],
    },
    { uploads },
  );
  expect(copied(result)).toEqual({
    'a.jpg': 'whole',
    'a-30x20.jpg': 'whole',
    'a-64x48.jpg': 'whole',
    'ftp/map.png': 'map',
    'café.jpg': 'café',
  });
  expect(result.warned('missing-size')).toHaveLength(2);
});

test('a file that fails is listed with everything that uses it, and fails none of them', async () => {
  const result = await run(
    { posts: [attachment(1, 'lost.jpg'), showing(2, 'lost.jpg'), showing(3, 'lost.jpg')] },
    { uploads: folder() },
  );
  expect(result.rejects).toEqual([
    {
      kind: 'file',
      id: 'lost.jpg',
      reason: 'it is not in the uploads folder',
      usedBy: ['media 1', 'post 2', 'post 3'],
    },
  ]);
  expect([result.pipelines.posts.written, result.pipelines.media.written]).toEqual([2, 1]);
});

test('a rerun copies only what is missing or changed', async () => {
  const uploads = folder({ 'a.jpg': 'a', 'b.jpg': 'b', 'c.jpg': 'c' });
  const { source, out } = await run(
    { posts: ['a', 'b', 'c'].map((name, position) => attachment(position + 1, `${name}.jpg`)) },
    { uploads },
  );
  writeFileSync(join(uploads, 'a.jpg'), 'edited');
  rmSync(join(out, 'uploads/b.jpg'));
  const again = await run(source, { uploads, out });
  expect(again.files).toMatchObject({ written: 2, unchanged: 1 });
  expect([copied(again), again.row('media', 1).bytes]).toEqual([{ 'a.jpg': 'edited', 'b.jpg': 'b', 'c.jpg': 'c' }, 6]);
});

test('an edited copy is kept and reported, whatever becomes of its original, until --overwrite-edits', async () => {
  const names = ['a.jpg', 'b.jpg', 'c.jpg', 'd.jpg'];
  const uploads = folder(Object.fromEntries(names.map((name) => [name, 'old'])));
  const { source, out } = await run({ posts: [showing(1, ...names)] }, { uploads });
  // d.jpg is as a run leaves it that is killed before it records the file.
  const edits = { 'a.jpg': 'longer', 'b.jpg': 'own', 'c.jpg': 'bad', 'd.jpg': 'newer' };
  for (const name of names) writeFileSync(join(out, 'uploads', name), edits[name]);
  for (const name of ['b.jpg', 'd.jpg']) writeFileSync(join(uploads, name), 'newer');

  const kept = await run(source, { uploads, out });
  const reported = kept.warned('edited-file').map(({ subject }) => subject);
  expect([copied(kept), reported.sort()]).toEqual([edits, ['file a.jpg', 'file b.jpg']]);
  const restored = await run(source, { uploads, out, overwriteEdits: true });
  expect(restored.files).toMatchObject({ written: 3, unchanged: 1 });
  expect(copied(restored)).toEqual({ 'a.jpg': 'old', 'b.jpg': 'newer', 'c.jpg': 'old', 'd.jpg': 'newer' });
});

test("a file of the application's that has the name of an upload outside the library rejects it, until --overwrite-edits", async () => {
  const uploads = folder({ 'logo.png': 'old', 'same.png': 'same' });
  const out = folder({ 'uploads/logo.png': 'own', 'uploads/same.png': 'same' });
  const site = { posts: [showing(1, 'logo.png', 'same.png')] };
  for (const dryRun of [true, false]) {
    const kept = await run(site, { uploads, out, dryRun });
    expect(kept.files).toMatchObject({ written: 1, rejected: 1 });
    expect(kept.rejects).toMatchObject([{ id: 'logo.png', usedBy: ['post 1'] }]);
    expect(copied(kept)).toEqual({ 'logo.png': 'own', 'same.png': 'same' });
  }
  expect(copied(await run(site, { uploads, out, overwriteEdits: true }))['logo.png']).toBe('old');
});

test('no name and no link leads out of either uploads folder', async () => {
  const root = folder({ 'secret.jpg': 'secret', 'uploads/linked/a.jpg': 'a', 'elsewhere/keep': '' });
  const [uploads, out] = [join(root, 'uploads'), join(root, 'out')];
  symlinkSync(join(root, 'secret.jpg'), join(uploads, 'link.jpg'));
  mkdirSync(join(out, 'uploads'), { recursive: true });
  symlinkSync(join(root, 'elsewhere'), join(out, 'uploads/linked'));

  const posts = [
    attachment(1, '../secret.jpg'),
    attachment(2, 'link.jpg'),
    attachment(3, 'linked/a.jpg'),
    showing(4, '%2e%2e/uploads/../secret.jpg', '..%5Csecret.jpg'),
  ];
  const result = await run({ posts }, { uploads, out });
  expect(result.rejects.map(({ reason }) => reason)).toEqual(Array(5).fill(expect.stringContaining('leads out of')));
  expect([filesUnder(join(root, 'elsewhere')), filesUnder(out).filter((file) => file.endsWith('.jpg'))]).toEqual([
    ['keep'],
    [],
  ]);
});

test('what a server could run stays behind, and is reported', async () => {
  const names = ['shell.php', 'shell.PHP7.jpg', 'a/.htaccess', 'x.phtml', 'run.cgi'];
  const uploads = folder(Object.fromEntries([...names, 'php-elephant.jpg'].map((name) => [name, 'x'])));
  const result = await run({ posts: [showing(1, ...names, 'php-elephant.jpg')] }, { uploads });
  expect(Object.keys(copied(result))).toEqual(['php-elephant.jpg']);
  expect(
    result
      .warned('executable-file')
      .map(({ detail }) => detail)
      .sort(),
  ).toEqual(names.sort());
});

test.each([false, true])(
  'a file past the size limit is refused with the flag that raises it (dry run: %s)',
  async (dryRun) => {
    const result = await run(
      { posts: [attachment(1, 'a.jpg')] },
      { uploads: folder({ 'a.jpg': 'x'.repeat(1001) }), maxFileSize: 0.001, dryRun },
    );
    expect(result.rejects).toMatchObject([{ reason: expect.stringContaining('--max-file-size') }]);
  },
);
