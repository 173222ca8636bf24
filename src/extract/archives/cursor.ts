import type { FileHandle } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf } from '../../support/errors.ts';
import { checkGrowth } from '../sources/parts/part.ts';
import { Cut } from './damage.ts';

const LEAST_READ = 16 * 1024;
const MOST_READ = 256 * 1024;
const NOTHING: Buffer = Buffer.alloc(0);

export interface OpenFile {
  path: string;
  handle: FileHandle;
  size: number;
}

interface Bytes {
  /** Nothing at the end. `wanted` is a hint. */
  next(position: number, wanted: number): Promise<Buffer>;
  /** Known where any position can be asked for. */
  size?: number;
  close?(): void;
}

/** Reads forwards through a file, or through what a gzip holds. */
export class Cursor {
  private buffer = NOTHING;

  private constructor(
    private readonly bytes: Bytes,
    public position: number,
  ) {}

  static inFile({ handle, size }: OpenFile, start = 0, onRead?: (position: number) => void): Cursor {
    const next = async (position: number, wanted: number): Promise<Buffer> => {
      if (position >= size) return NOTHING;
      const buffer = Buffer.allocUnsafe(Math.min(Math.max(wanted, LEAST_READ), MOST_READ));
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
      onRead?.(position + bytesRead);
      return buffer.subarray(0, bytesRead);
    };
    return new Cursor({ next, size }, start);
  }

  static inGzip(file: OpenFile, onRead?: (position: number) => void): Cursor {
    const packed = Cursor.inFile(file, 0, onRead);
    const source = Readable.from(packed.chunks(file.size), { objectMode: false });
    const stream = pipeline(source, createGunzip({ chunkSize: MOST_READ }), () => {});
    const chunks = stream[Symbol.asyncIterator]();
    const next = async (position: number): Promise<Buffer> => {
      checkGrowth(file.path, packed.position, position);
      const { value } = await chunks.next().catch((error) => {
        throw codeOf(error) === 'Z_BUF_ERROR' ? new Cut(`its gzip ends after ${file.size} bytes`) : error;
      });
      return value ?? NOTHING;
    };
    return new Cursor({ next, close: () => stream.destroy() }, 0);
  }

  /** Fewer bytes only at the end. */
  async peek(count: number): Promise<Buffer> {
    while (this.buffer.length < count) {
      const more = await this.bytes.next(this.position + this.buffer.length, count - this.buffer.length);
      if (more.length === 0) break;
      this.buffer = this.buffer.length > 0 ? Buffer.concat([this.buffer, more]) : more;
    }
    return this.buffer.subarray(0, count);
  }

  async take(count: number): Promise<Buffer> {
    const bytes = await this.peek(count);
    if (bytes.length < count) throw this.cut();
    this.advance(count);
    return bytes;
  }

  async *chunks(count: number): AsyncGenerator<Buffer> {
    for (let left = count; left > 0; ) {
      if (this.buffer.length === 0) this.buffer = await this.bytes.next(this.position, left);
      if (this.buffer.length === 0) throw this.cut();
      const chunk = this.buffer.subarray(0, Math.min(left, this.buffer.length));
      this.advance(chunk.length);
      left -= chunk.length;
      yield chunk;
    }
  }

  async skip(count: number): Promise<void> {
    const { size } = this.bytes;
    if (size === undefined) for await (const _ of this.chunks(count));
    else if (this.position + count > size) throw this.cut();
    else this.advance(count);
  }

  /** A gzip's checksum comes last. */
  async skipToEnd(): Promise<void> {
    while (this.bytes.size === undefined && (await this.peek(1)).length > 0) this.advance(this.buffer.length);
  }

  close(): void {
    this.bytes.close?.();
  }

  private advance(count: number): void {
    this.buffer = count < this.buffer.length ? this.buffer.subarray(count) : NOTHING;
    this.position += count;
  }

  private cut(): Cut {
    return new Cut(
      `it ends after ${this.bytes.size ?? this.position + this.buffer.length} bytes, before its content does`,
    );
  }
}
