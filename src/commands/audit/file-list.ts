import type { Database, Statement } from 'better-sqlite3';
import type { FileRequest, WantFile } from '../../model/files.ts';
import { openScratch } from '../../support/scratch-database.ts';

export interface ListedFile extends FileRequest {
  /** The first record that needs it. */
  usedBy: string;
  recordedBytes: number | null;
}

/** The files that records ask for, each once. On disk, since a site may have millions. */
export class FileList {
  private readonly db: Database;
  private readonly insert: Statement<[string, string]>;
  private readonly update: Statement<[number, string]>;

  constructor(path: string) {
    this.db = openScratch(path, 'CREATE TABLE files (file TEXT UNIQUE, wanted TEXT, bytes INTEGER)');
    this.insert = this.db.prepare('INSERT OR IGNORE INTO files (file, wanted) VALUES (?, ?)');
    this.update = this.db.prepare('UPDATE files SET bytes = ? WHERE file = ?');
  }

  get size(): number {
    return this.db.prepare<[], number>('SELECT count(*) FROM files').pluck().get() ?? 0;
  }

  readonly want: WantFile = (wanted) => void this.insert.run(wanted.file, JSON.stringify(wanted));

  recordSize(file: string, bytes: number): void {
    this.update.run(bytes, file);
  }

  *[Symbol.iterator](): Iterator<ListedFile> {
    const rows = this.db.prepare<[], { wanted: string; bytes: number | null }>('SELECT wanted, bytes FROM files');
    for (const { wanted, bytes } of rows.iterate()) yield { ...JSON.parse(wanted), recordedBytes: bytes };
  }

  close(): void {
    this.db.close();
  }
}
