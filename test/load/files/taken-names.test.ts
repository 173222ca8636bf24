import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { etl, filesUnder, fileWith, folder, run } from '../../support/run.ts';
import { attachment, siteSql, UPLOADS } from '../../support/site.ts';
import { serve } from '../../support/web-servers.ts';

const ORIGINALS = { 'bag.jpg': 'the bag', 'bag-30x20.jpg': 'the small bag', 'same.jpg': 'same' };
const OWN = { 'bag.jpg': 'a picture of the application', 'same.jpg': 'same' };
const SITE = {
  posts: [
    attachment(1, 'bag.jpg', { sizes: { medium: '30x20' } }),
    attachment(2, 'same.jpg'),
    { id: 3, content: `<img src="${UPLOADS}/bag.jpg"><img src="${UPLOADS}/same.jpg">` },
  ],
};

const within = (prefix, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [prefix + name, text]));
const contentsOf = (root) =>
  Object.fromEntries(filesUnder(root).map((file) => [file, readFileSync(join(root, file), 'utf8')]));

const ORIGINS = {
  'a folder': () => folder(ORIGINALS),
  'an archive'() {
    const root = folder(within('uploads/', ORIGINALS));
    execFileSync('tar', ['-czf', 'uploads.tar.gz', 'uploads'], { cwd: root });
    return join(root, 'uploads.tar.gz');
  },
  async 'a server that compresses'() {
    const server = await serve(({ url }, response) => {
      const body = gzipSync(ORIGINALS[basename(url)]);
      response.writeHead(200, { 'content-encoding': 'gzip', 'content-length': body.length }).end(body);
    });
    onTestFinished(server.stop);
    return `${server.url}/uploads`;
  },
};

test.each(Object.keys(ORIGINS))('an attachment from %s gets another name if its own is taken', async (origin) => {
  const [uploads, out] = [await ORIGINS[origin](), folder(within('uploads/', OWN))];
  const result = await run(SITE, { uploads, out, workers: 1 });
  expect(contentsOf(join(out, 'uploads'))).toEqual({
    ...OWN,
    'wp-etl/bag.jpg': 'the bag',
    'bag-30x20.jpg': 'the small bag',
  });
  expect(result.row('media', 1)).toMatchObject({ file: 'wp-etl/bag.jpg', bytes: 7 });
  const { content } = result.row('posts', 3);
  expect(content.match(/(?<= src=")[^"]+/g)).toEqual(['/storage/uploads/wp-etl/bag.jpg', '/storage/uploads/same.jpg']);
  expect(content).toMatch(/srcset="\/storage\/uploads\/wp-etl\/bag.jpg \d+w, \/storage\/uploads\/bag-30x20.jpg 30w"/);
  const redirects = result.pairs('select old_url, new_url from redirects');
  expect(redirects['/wp-content/uploads/bag.jpg']).toBe('/storage/uploads/wp-etl/bag.jpg');
  expect([result.rejects, result.warned('renamed-file').map(({ detail }) => detail)]).toEqual([[], ['bag.jpg']]);

  const written = result.contents();
  for (const flags of [{ uploads }, {}])
    expect((await run(result.source, { ...flags, out })).contents()).toEqual(written);
  expect(contentsOf(join(out, 'uploads'))['wp-etl/bag.jpg']).toBe('the bag');
});

test("verify knows the other name, and a rollback leaves the application's files", async () => {
  const cwd = folder(within('out/uploads/', OWN));
  const site = ['--source', fileWith(siteSql(SITE)), '--uploads', folder(ORIGINALS)];
  for (const command of [
    ['run', ...site],
    ['verify', ...site],
    ['rollback', '--yes'],
  ])
    expect(await etl(command, { cwd })).toMatchObject({ code: 0 });
  expect(contentsOf(join(cwd, 'out/uploads'))).toEqual(OWN);
});

test('a Markdown page shows the attachment under its other name', async () => {
  const args = ['run', fileWith(siteSql(SITE)), '--uploads', folder(ORIGINALS)];
  const site = folder({ 'hugo.toml': '', 'static/storage/uploads/bag.jpg': OWN['bag.jpg'] });
  expect(await etl([...args, '--target', `hugo:${site}`])).toMatchObject({ code: 0 });
  const files = contentsOf(site);
  expect([files['static/storage/uploads/bag.jpg'], files['static/storage/uploads/wp-etl/bag.jpg']]).toEqual([
    OWN['bag.jpg'],
    'the bag',
  ]);
  expect(Object.entries(files).find(([file]) => /posts.*\.md$/.test(file))[1]).toContain('/uploads/wp-etl/bag.jpg');
});

test('an old address under wp-etl/ is a file of its own, and no way to a private one', async () => {
  const uploads = folder({
    'vault/.htaccess': 'Deny from all',
    'vault/book.jpg': 'paid',
    'wp-etl/a.jpg': 'inner',
    'a.jpg': 'outer',
  });
  const files = ['vault/book.jpg', 'vault/book-30x20.jpg', 'a.jpg'];
  const content = files.map((file) => `<img src="${UPLOADS}/wp-etl/${file}">`).join('');
  const result = await run({ posts: [{ id: 1, content }] }, { uploads });
  expect(contentsOf(join(result.out, 'uploads'))).toEqual({ 'wp-etl/wp-etl/a.jpg': 'inner' });
  expect(result.row('posts', 1).content).toContain('"/storage/uploads/wp-etl/wp-etl/a.jpg"');
});
