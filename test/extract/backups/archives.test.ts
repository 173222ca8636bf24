import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Cursor } from '../../../src/extract/archives/cursor.ts';
import { Damage } from '../../../src/extract/archives/damage.ts';
import { openArchives } from '../../../src/extract/backups/open-archives.ts';
import { withCleanup } from '../../../src/support/cleanup.ts';
import { EtlError } from '../../../src/support/errors.ts';
import { openWorkspace } from '../../../src/support/workspace.ts';
import { tarOf, WRITERS, wpressOf, zipOf } from '../../support/archives.ts';
import { fileWith, folder, NO_PROGRESS } from '../../support/run.ts';
import { range } from '../../support/site.ts';

const FILES = {
  'uploads/2020/01/café.jpg': 'a picture'.repeat(99),
  [`uploads/${'long-'.repeat(30)}.pdf`]: 'a document',
  'uploads/empty.txt': '',
  'database.sql': 'CREATE TABLE a (b int);\n'.repeat(40),
};

function within(path, work, { out = folder(), allowTruncated = false, warn = () => {} } = {}) {
  return withCleanup(async (defer) =>
    work(await defer(openArchives(defer(openWorkspace(out)), allowTruncated, NO_PROGRESS, warn)).open(path)),
  );
}
const textOf = async (tree, name) => {
  const file = await tree.find(name);
  return file && (await buffer(file.open())).toString();
};
const textsOf = async (tree, names = Object.keys(FILES)) => {
  tree.onePass?.expect(names);
  const texts = {};
  for (const name of names) texts[name] = await textOf(tree, name);
  return texts;
};

describe.each(Object.entries(WRITERS))('%s', (format, write) => {
  test('gives its files, also one of several blocks', async () => {
    const files = { ...FILES, 'uploads/large.bin': randomBytes(600_000).toString('hex') };
    await within(fileWith(await write(files)), async (tree) => {
      expect(await textsOf(tree, Object.keys(files))).toEqual(files);
      expect((await tree.find('uploads/large.bin')).bytes).toBe(1_200_000);
      expect(tree.within('uploads/').foldersIn('')).toEqual(['2020']);
    });
  });

  test('is refused wherever it is cut', async () => {
    const whole = await write(FILES);
    // A tar is whole from the first block of its end marker.
    const last = whole.length - (format === 'tar' ? 513 : 1);
    const [path, out] = [fileWith(''), folder()];
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: last }), async (length) => {
        writeFileSync(path, whole.subarray(0, length));
        await expect(within(path, textsOf, { out })).rejects.toThrow(EtlError);
      }),
      { seed: 11, numRuns: 25, examples: [[last]] },
    );
  });

  test('is read or refused however it is damaged, and a checksum lets no wrong content through', async () => {
    const whole = await write(FILES);
    const [path, out] = [fileWith(''), folder()];
    // Most of some formats is padding, so the damage goes where there is something to damage.
    const places = [...whole.keys()].filter((at) => whole[at] !== 0 && whole[at] !== whole[at - 9]);
    const put = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 4 }),
      fc.constantFrom('0', '9', '99999999999', '\0').map(Buffer.from),
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(places.length - 1), put, fc.boolean()), { minLength: 1, maxLength: 3 }),
        async (edits) => {
          const damaged = edits.reduce(
            (rest, [place, bytes, shifts]) =>
              Buffer.concat([
                rest.subarray(0, places[place]),
                bytes,
                rest.subarray(places[place] + (shifts ? 1 : bytes.length)),
              ]),
            whole,
          );
          writeFileSync(path, damaged);
          const texts = await within(path, textsOf, { out }).catch((error) => {
            if (!(error instanceof EtlError || error instanceof Damage)) throw error;
            return {};
          });
          if (format === 'tar' || format === 'wpress without checksums') return;
          for (const [name, text] of Object.entries(texts)) expect([FILES[name], undefined]).toContain(text);
        },
      ),
      { seed: 12, numRuns: 60 },
    );
  });
});

test('a tar.gz is read once for its index, once for its files in any order, and not at all for its dump', async () => {
  const files = Object.fromEntries(range(30, (number) => [`uploads/${number}.jpg`, `picture ${number}`]));
  const path = fileWith(gzipSync(tarOf({ ...files, 'db.sql': FILES['database.sql'], 'index.php': '<?php unwanted' })));
  const passes = vi.spyOn(Cursor, 'inGzip');
  const out = folder();
  expect(await within(path, (tree) => textsOf(tree, Object.keys(files).reverse()), { out })).toEqual(files);
  expect(await within(path, (tree) => textOf(tree, 'db.sql'), { out })).toBe(FILES['database.sql']);
  expect(passes).toHaveBeenCalledTimes(2);
  passes.mockRestore();
  for (const name of readdirSync(join(out, '.etl')))
    expect(readFileSync(join(out, '.etl', name), 'latin1')).not.toMatch(/unwanted|picture/);
});

test('names that lead out are left out, and links are followed only inside', async () => {
  const path = fileWith(
    tarOf({
      './up/a.jpg': 'a',
      'up/../../b.jpg': 'b',
      'secret.txt': 'c',
      'up/hard.jpg': { hardLink: './up/a.jpg' },
      'up/soft.jpg': { link: 'a.jpg' },
      'up/out.jpg': { link: '../secret.txt' },
      'up/far.jpg': { link: '/srv/secret.txt' },
      'up/loop.jpg': { link: 'loop.jpg' },
    }),
  );
  await within(path, async (whole) => {
    const tree = whole.within('up/');
    expect([whole.foldersIn(''), whole.filesIn(''), tree.foldersIn('')]).toEqual([['up'], ['secret.txt'], []]);
    expect(Object.values(await textsOf(tree, ['hard.jpg', 'soft.jpg', 'loop.jpg']))).toEqual(['a', 'a', undefined]);
    for (const name of ['out.jpg', 'far.jpg']) expect((await tree.find(name)).leadsOut).toBe(true);
  });
});

test("a zip's names are UTF-8 even without its flag", async () => {
  const zip = await zipOf({ 'café.jpg': 'a' });
  zip[zip.indexOf('PK\x01\x02') + 9] = 0;
  expect(await within(fileWith(zip), (tree) => tree.filesIn(''))).toEqual(['café.jpg']);
});

test('a .wpress may be packed with bzip2', async () => {
  const packed = Buffer.from('QlpoOTFBWSZTWXoTNJ8AAAQRgEAACiFWICAAIgGmIQAwekrA0g/F3JFOFCQehM0nwA==', 'base64');
  const files = { 'package.json': '{"Compression":{"Enabled":true,"Type":"bzip2"}}', 'a.jpg': 'tiny picture' };
  const read = (bytes) => within(fileWith(wpressOf(files, { pack: () => bytes })), (tree) => textOf(tree, 'a.jpg'));
  expect(await read(packed)).toBe('tiny picture');
  await expect(read(packed.subarray(0, 30))).rejects.toThrow(/damaged \(a bzip2 chunk/);
});

test('--allow-truncated takes the files before the cut, and says so', async () => {
  const warn = vi.fn();
  const path = fileWith(wpressOf(FILES).subarray(0, -4400));
  expect(await within(path, textsOf, { allowTruncated: true, warn })).toEqual({ ...FILES, 'database.sql': undefined });
  expect(warn.mock.calls).toMatchObject([[{ cause: 'truncated-source' }]]);
});
