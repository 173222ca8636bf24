import { createReadStream, existsSync } from 'node:fs';
import { copyFile, lstat, mkdir, realpath, rename, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from '../../../support/errors.ts';
import { isInside } from '../../../support/is-inside.ts';
import { measured } from '../measured.ts';
import { otherSpellingIn } from '../spelling.ts';
import type { FileStore } from './file-store.ts';

/** `mode` is that of the folder itself, if it has to be made. */
export function folderStore(root: string, mode?: number): FileStore {
  let lastFolder: string | undefined;
  const read: FileStore['read'] = (file) => createReadStream(join(root, file));
  const sizeOf: FileStore['sizeOf'] = async (file) => {
    const stats = await lstat(join(root, file)).catch(() => undefined);
    return stats?.isFile() ? stats.size : undefined;
  };
  return {
    name: root,
    read,
    sizeOf,
    has: async (file) => existsSync(join(root, file)),
    measure: async (file) => ((await sizeOf(file)) ? measured(read(file)) : undefined),
    otherSpelling: otherSpellingIn(root),
    leadsOut: async (file) => !isInside(await realpath(root), await realpath(join(root, file))),
    async prepare(file) {
      if (dirname(file) !== lastFolder) await makeFolders(root, dirname(file), mode);
      lastFolder = dirname(file);
    },
    put: (file, temporary) => moveWhole(temporary, join(root, file)),
    async remove(file) {
      await rm(join(root, file));
      lastFolder = undefined;
      try {
        for (let folder = dirname(file); folder !== '.'; folder = dirname(folder)) await rmdir(join(root, folder));
      } catch {
        // A folder that still holds something ends the way up.
      }
    },
  };
}

/** One level at a time, so that nothing is created behind a link that leads elsewhere. */
async function makeFolders(root: string, folders: string, mode?: number): Promise<void> {
  await mkdir(dirname(root), { recursive: true });
  await mkdir(root, { recursive: true, mode });
  const realRoot = await realpath(root);
  let path = realRoot;
  for (const name of folders.split('/')) {
    await mkdir(join(path, name), { recursive: true });
    path = await realpath(join(path, name));
    if (!isInside(realRoot, path)) throw new Error('its folder is a link that leads out of the new uploads folder');
  }
}

async function moveWhole(from: string, to: string): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
    // The uploads folder is on another disk, where only a rename within it is atomic.
    await copyFile(from, `${to}.partial`);
    await rename(`${to}.partial`, to);
    await rm(from);
  }
}
