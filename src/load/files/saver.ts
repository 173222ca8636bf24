import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { checkSize, measured } from './measured.ts';
import type { Save } from './origin.ts';
import type { FileStore } from './stores/file-store.ts';

/** Takes most pictures whole, so that their connection is free before the disk has answered. */
const WRITE_BUFFER_BYTES = 1024 * 1024;

/** Saves under a temporary name, and hands `onWhole` the function that puts the file into the store. */
export type Saver = (store: FileStore, file: string, onWhole: (place: () => Promise<void>) => void) => Save;

/** A file reaches its store only once it is whole, so a killed run leaves no half of one. */
export function saverIn(scratch: string, mostMegabytes: number): Saver {
  return (store, file, onWhole) => async (open, bytes) => {
    checkSize(bytes, mostMegabytes);
    const partial = join(scratch, randomUUID());
    try {
      const saved = await measured(
        open(),
        mostMegabytes,
        createWriteStream(partial, { highWaterMark: WRITE_BUFFER_BYTES }),
      );
      await store.prepare(file);
      onWhole(() => store.put(file, partial, saved));
      return saved;
    } catch (error) {
      await rm(partial, { force: true });
      throw error;
    }
  };
}

/** That of a dry run, which takes in nothing. */
export function discardingSaver(mostMegabytes: number): Saver {
  return () => async (_open, bytes) => {
    checkSize(bytes, mostMegabytes);
    return { bytes: 0, checksum: '' };
  };
}
