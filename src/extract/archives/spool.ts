import { type FileHandle, open } from 'node:fs/promises';
import { Cursor } from './cursor.ts';

/** One file that holds the members taken out of a gzip, one after the other and without their names. */
export class Spool {
  private constructor(
    private readonly path: string,
    private readonly handle: FileHandle,
    private size: number,
  ) {}

  static async open(path: string, flags: 'r' | 'w+'): Promise<Spool> {
    const handle = await open(path, flags, 0o600);
    return new Spool(path, handle, (await handle.stat()).size);
  }

  /** Returns where the content starts. */
  async append(content: AsyncIterable<Buffer> | Buffer[]): Promise<number> {
    const start = this.size;
    for await (const chunk of content) {
      for (let done = 0; done < chunk.length; )
        done += (await this.handle.write(chunk, done, chunk.length - done, this.size + done)).bytesWritten;
      this.size += chunk.length;
    }
    return start;
  }

  read(start: number, bytes: number): AsyncIterable<Buffer> {
    const { path, handle, size } = this;
    return Cursor.inFile({ path, handle, size }, start).chunks(bytes);
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
