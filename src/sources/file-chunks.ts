import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, EtlError } from '../model/errors.ts';

const CHUNK_SIZE = 64 * 1024;

/** A file's bytes, unpacked if it is gzipped. `onRead` is told how many bytes of the file itself have passed. */
export async function* fileChunks(path: string, onRead: (bytes: number) => void = () => {}): AsyncGenerator<Buffer> {
  const packed = await isGzipped(path);
  const file = createReadStream(path, { highWaterMark: CHUNK_SIZE });
  const stream: Readable = packed ? pipeline(file, createGunzip({ chunkSize: CHUNK_SIZE }), () => {}) : file;
  try {
    for await (const chunk of stream) {
      yield chunk;
      onRead(file.bytesRead);
    }
  } catch (error) {
    if (!codeOf(error).startsWith('Z_')) throw error;
    throw new EtlError(`${path} is a gzip file that is damaged or cut short: download or make it again.`);
  }
}

async function isGzipped(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0);
    return buffer[0] === 0x1f && buffer[1] === 0x8b;
  } finally {
    await file.close();
  }
}
