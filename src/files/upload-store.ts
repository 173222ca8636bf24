import { createHash, randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { copyFile, mkdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { codeOf } from '../model/errors.ts';
import type { Save, Saved } from './origin.ts';
import { isInside } from './safety.ts';

/** The new site's uploads folder. */
export interface UploadStore {
  holds(file: string, bytes: number): Promise<boolean>;
  saverOf(file: string): Save;
}

export function uploadStore(folder: string, scratch: string, mostBytes: number): UploadStore {
  return {
    holds: async (file, bytes) => (await stat(join(folder, file)).catch(() => undefined))?.size === bytes,

    // A file gets its name only once it is whole, so a killed run leaves no half of one.
    saverOf: (file) => async (open) => {
      const partial = join(scratch, randomUUID());
      try {
        const saved = await write(open(), partial, mostBytes);
        await makeFolders(folder, dirname(file));
        await move(partial, join(folder, file));
        return saved;
      } finally {
        await rm(partial, { force: true });
      }
    },
  };
}

/** The store of a dry run: it knows what the real one holds, and reads and writes nothing. */
export function discardingStore({ holds }: UploadStore): UploadStore {
  return { holds, saverOf: () => async () => ({ bytes: 0, checksum: '' }) };
}

async function write(body: AsyncIterable<Uint8Array>, path: string, mostBytes: number): Promise<Saved> {
  const hash = createHash('sha256');
  let bytes = 0;
  async function* measured(): AsyncIterable<Uint8Array> {
    for await (const chunk of body) {
      bytes += chunk.length;
      if (bytes > mostBytes)
        throw new Error(`it is larger than ${mostBytes / 1e6} MB; --max-file-size raises the limit`);
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(measured(), createWriteStream(path));
  return { bytes, checksum: hash.digest('hex') };
}

/** One level at a time, so that nothing is created behind a link that leads elsewhere. */
async function makeFolders(root: string, folders: string): Promise<void> {
  await mkdir(root, { recursive: true });
  const realRoot = await realpath(root);
  let path = realRoot;
  for (const name of folders.split('/')) {
    await mkdir(join(path, name), { recursive: true });
    path = await realpath(join(path, name));
    if (!isInside(realRoot, path)) throw new Error('its folder is a link that leads out of the new uploads folder');
  }
}

async function move(from: string, to: string): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    if (codeOf(error) !== 'EXDEV') throw error;
    // The uploads folder is on another disk, where only a rename within it is atomic.
    await copyFile(from, `${to}.partial`);
    await rename(`${to}.partial`, to);
  }
}
