import { closeSync, openSync, writeFileSync } from 'node:fs';

const BUFFER_CHARACTERS = 64 * 1024;

/** A file of one JSON value a line, which starts empty. */
export class LinesFile {
  private readonly descriptor: number;
  private buffer = '';

  constructor(path: string) {
    this.descriptor = openSync(path, 'w');
  }

  add(value: object): void {
    this.buffer += `${JSON.stringify(value)}\n`;
    if (this.buffer.length > BUFFER_CHARACTERS) this.flush();
  }

  close(): void {
    this.flush();
    closeSync(this.descriptor);
  }

  private flush(): void {
    writeFileSync(this.descriptor, this.buffer);
    this.buffer = '';
  }
}
