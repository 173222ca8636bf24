import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { filesUnder, folder, run } from '../../support/run.ts';
import { attachment } from '../../support/site.ts';

/** Makes a folder behave as on macOS: a name opens whatever is there in any letter case, and a new file keeps its own. */
function overlookCaseIn(root) {
  const onDisk = (path) => {
    if (typeof path !== 'string' || !path.startsWith(`${root}/`)) return path;
    return path
      .slice(root.length + 1)
      .split('/')
      .reduce((parent, name) => {
        const names = fs.existsSync(parent) ? fs.readdirSync(parent) : [];
        return join(parent, names.find((other) => other.toLowerCase() === name.toLowerCase()) ?? name);
      }, root);
  };
  const calls = [
    [fs, 'createReadStream'],
    ...['lstat', 'readdir', 'realpath', 'mkdir', 'rename'].map((name) => [fs.promises, name]),
  ];
  for (const [module, name] of calls) {
    const real = module[name];
    vi.spyOn(module, name).mockImplementation((...args) => real(...args.map(onDisk)));
  }
  syncBuiltinESMExports();
}

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

const FILES = { 'a/Logo.png': 'first', 'a/logo.png': 'second', 'A/LOGO.png': 'third' };
const siteWith = (...files) => ({ posts: files.map((file, at) => attachment(at + 1, file)) });

test('of names that the disk takes for one, the first keeps its file and the others are rejected', async () => {
  const flags = { uploads: folder(FILES), out: folder() };
  const uploads = join(flags.out, 'uploads');
  overlookCaseIn(uploads);
  const names = Object.keys(FILES);
  for (const [files, overwriteEdits] of [
    [names, false],
    [names.toReversed(), true],
  ]) {
    const { rejects } = await run(siteWith(...files), { ...flags, overwriteEdits });
    expect(Object.fromEntries(rejects.map(({ id, reason }) => [id, reason]))).toEqual({
      'a/logo.png': expect.stringContaining('takes it for a/Logo.png'),
      'A/LOGO.png': expect.stringContaining('takes it for a/Logo.png'),
    });
    expect(filesUnder(uploads)).toEqual(['a/Logo.png']);
    expect(fs.readFileSync(join(uploads, 'a/Logo.png'), 'utf8')).toBe('first');
  }
});

test('a disk that tells them apart gets them all', async () => {
  const { out, rejects } = await run(siteWith(...Object.keys(FILES)), { uploads: folder(FILES) });
  expect([rejects, filesUnder(join(out, 'uploads'))]).toEqual([[], Object.keys(FILES).sort()]);
});
