import { createHash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { copyFile, lstat, mkdir, realpath, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { codeOf } from '../../support/errors.ts';
import { isInside } from '../../support/is-inside.ts';
import type { Save, Saved } from './origin.ts';
import { otherSpellingIn } from './spelling.ts';

/** Takes most pictures whole, so that their connection is free before the disk has answered. */
const WRITE_BUFFER_BYTES = 1024 * 1024;

export const OWNER_ONLY = 0o700;

/** The new site's uploads folder, or its private one. */
export interface UploadStore {
  holds(file: string, bytes: number): Promise<boolean>;
  /** The size and checksum of a file that is there. */
  measure(file: string): Promise<Saved | undefined>;
  /** How the disk spells the file that this name opens, if that is another way. */
  otherSpelling(file: string): Promise<string | undefined>;
  /** Saves under a temporary name, and hands `onWhole` the function that gives the file its own. */
  saverOf(file: string, onWhole: (place: () => Promise<void>) => void): Save;
  /** Reads an original for its size and checksum, and stores nothing. */
  measureOnly: Save;
}

export function uploadStore(folder: string, mostMegabytes: number, scratch: string, mode?: number): UploadStore {
  let lastFolder: string | undefined;
  return {
    ...readerOf(folder, mostMegabytes),
    // A file gets its name only once it is whole, so a killed run leaves no half of one.
    saverOf: (file, onWhole) => async (open, bytes) => {
      checkSize(bytes, mostMegabytes);
      const partial = join(scratch, randomUUID());
      try {
        const saved = await measured(
          open(),
          mostMegabytes,
          createWriteStream(partial, { highWaterMark: WRITE_BUFFER_BYTES }),
        );
        if (dirname(file) !== lastFolder) await makeFolders(folder, dirname(file), mode);
        lastFolder = dirname(file);
        onWhole(() => moveWhole(partial, join(folder, file)));
        return saved;
      } catch (error) {
        await rm(partial, { force: true });
        throw error;
      }
    },
  };
}

/** The store of a dry run: it knows what the real one holds, and takes in nothing. */
export function discardingStore(folder: string, mostMegabytes: number): UploadStore {
  return {
    ...readerOf(folder, mostMegabytes),
    saverOf: () => async (_open, bytes) => {
      checkSize(bytes, mostMegabytes);
      return { bytes: 0, checksum: '' };
    },
  };
}

function readerOf(folder: string, mostMegabytes: number): Omit<UploadStore, 'saverOf'> {
  const sizeOf = async (file: string): Promise<number | undefined> => {
    const stats = await lstat(join(folder, file)).catch(() => undefined);
    return stats?.isFile() ? stats.size : undefined;
  };
  const nowhere = (): Writable => new Writable({ write: (_chunk, _encoding, done) => done() });
  return {
    otherSpelling: otherSpellingIn(folder),
    holds: async (file, bytes) => (await sizeOf(file)) === bytes,
    measureOnly: (open) => measured(open(), mostMegabytes, nowhere()),
    measure: async (file) =>
      (await sizeOf(file))
        ? measured(createReadStream(join(folder, file)), Number.POSITIVE_INFINITY, nowhere())
        : undefined,
  };
}

function checkSize(bytes: number | undefined, mostMegabytes: number): void {
  if (bytes && bytes > mostMegabytes * 1e6)
    throw new Error(`it is larger than ${mostMegabytes} MB; --max-file-size raises the limit`);
}

async function measured(body: AsyncIterable<Uint8Array>, mostMegabytes: number, destination: Writable): Promise<Saved> {
  const hash = createHash('sha256');
  let bytes = 0;
  async function* passed(): AsyncIterable<Uint8Array> {
    for await (const chunk of body) {
      bytes += chunk.length;
      checkSize(bytes, mostMegabytes);
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(passed(), destination);
  return { bytes, checksum: hash.digest('hex') };
}

/** One level at a time, so that nothing is created behind a link that leads elsewhere. */
export async function makeFolders(root: string, folders: string, mode?: number): Promise<void> {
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

export async function moveWhole(from: string, to: string): Promise<void> {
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
