import { pipeline, Readable } from 'node:stream';
import { TextDecoder } from 'node:util';
import { createGunzip } from 'node:zlib';
import { codeOf, EtlError, messageOf } from '../../../support/errors.ts';
import { isGzip, utf16Of } from '../../../support/text-bytes.ts';
import { CutShortError, checkGrowth, type Part } from './part.ts';

const CHUNK_BYTES = 64 * 1024;

/**
 * A part's content: unpacked if it is gzipped, turned into UTF-8 if it says that it is something else, and without a
 * byte-order mark. The first chunk is long enough to tell what the file is. `onRead` hears of the part's own bytes.
 */
export async function* utf8Chunks(part: Part, onRead: (bytes: number) => void = () => {}): AsyncGenerator<Buffer> {
  let decoder: TextDecoder | undefined;
  let isFirst = true;
  for await (const chunk of withLongStart(unpacked(part, onRead))) {
    if (isFirst) decoder = decoderFor(chunk, part.name);
    if (decoder) yield Buffer.from(decoder.decode(chunk, { stream: true }));
    else yield isFirst && chunk.toString('latin1', 0, 3) === '\xEF\xBB\xBF' ? chunk.subarray(3) : chunk;
    isFirst = false;
  }
}

function decoderFor(head: Buffer, name: string): TextDecoder | undefined {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(head.toString('latin1', 0, 200))?.[1] ?? '';
  // Files that claim latin1 or UTF-16 are often UTF-8, and stray bytes are read as latin1 anyway.
  const encoding =
    utf16Of(head) ?? (/^(?:utf|iso-8859-1$|latin1|windows-1252|us-ascii|$)/i.test(declared) ? undefined : declared);
  try {
    return encoding ? new TextDecoder(encoding) : undefined;
  } catch {
    throw new EtlError(`${name} declares the encoding ${encoding}, which is unknown: convert it to UTF-8.`);
  }
}

async function* unpacked(part: Part, onRead: (bytes: number) => void): AsyncGenerator<Buffer> {
  let [read, produced] = [0, 0];
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of withLongStart(await part.open())) {
      read += chunk.length;
      onRead(read);
      yield chunk;
    }
  }
  const chunks = counted();
  try {
    const { value: head } = await chunks.next();
    if (!head) return;
    async function* whole(): AsyncGenerator<Buffer> {
      yield head;
      yield* chunks;
    }
    for await (const chunk of isGzip(head)
      ? pipeline(Readable.from(whole(), { objectMode: false }), createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
      : whole()) {
      produced += chunk.length;
      checkGrowth(part.name, read, produced);
      yield chunk;
    }
  } catch (error) {
    if (error instanceof EtlError) throw error;
    if (codeOf(error) === 'Z_BUF_ERROR') throw new CutShortError(part.name, `its gzip ends after ${read} bytes`);
    throw new EtlError(
      `${part.name} is damaged or cannot be read (${messageOf(error)}, after ${read} bytes): make or download it again.`,
    );
  } finally {
    await chunks.return(undefined);
  }
}

async function* withLongStart(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let start: Buffer | undefined = Buffer.alloc(0);
  try {
    for await (const chunk of chunks) {
      const joined: Buffer = start ? Buffer.concat([start, chunk]) : chunk;
      start = start && joined.length < CHUNK_BYTES ? joined : undefined;
      if (!start) yield joined;
    }
  } finally {
    // Also before an error, which is then thrown to whoever asks for more.
    if (start?.length) yield start;
  }
}
