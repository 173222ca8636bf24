import { createHash } from 'node:crypto';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { Saved } from './origin.ts';

export function checkSize(bytes: number | undefined, mostMegabytes: number): void {
  if (bytes && bytes > mostMegabytes * 1e6)
    throw new Error(`it is larger than ${mostMegabytes} MB; --max-file-size raises the limit`);
}

/** Reads a file for its size and checksum, into `destination` if there is one. */
export async function measured(
  body: AsyncIterable<Uint8Array>,
  mostMegabytes = Number.POSITIVE_INFINITY,
  destination = new Writable({ write: (_chunk, _encoding, done) => done() }),
): Promise<Saved> {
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
