import type { Database, Statement } from 'better-sqlite3';
import type { FileRequest, WantedFile } from '../../model/files.ts';
import { openScratch } from '../../support/scratch-database.ts';

/** The files that records have asked for, each once, in the order of asking. On disk, since a site may have millions. */
export class FileQueue {
  private readonly db: Database;
  private readonly addFile: Statement<[string, string]>;
  private readonly addUse: Statement<[string, string]>;
  private lastTaken = 0;

  constructor(path: string) {
    this.db = openScratch(
      path,
      `CREATE TABLE files (id INTEGER PRIMARY KEY, file TEXT UNIQUE, request TEXT, failure TEXT);
      CREATE TABLE uses (file TEXT, used_by TEXT, PRIMARY KEY (file, used_by)) WITHOUT ROWID`,
    );
    this.addFile = this.db.prepare('INSERT OR IGNORE INTO files (file, request) VALUES (?, ?)');
    this.addUse = this.db.prepare('INSERT OR IGNORE INTO uses VALUES (?, ?)');
  }

  get size(): number {
    return this.db.prepare<[], number>('SELECT coalesce(max(id), 0) FROM files').pluck().get() ?? 0;
  }

  add({ usedBy, ...request }: WantedFile): void {
    this.addFile.run(request.file, JSON.stringify(request));
    this.addUse.run(request.file, usedBy);
  }

  take(count: number): FileRequest[] {
    const query = 'SELECT id, request FROM files WHERE id > ? ORDER BY id LIMIT ?';
    const rows = this.db.prepare<[number, number], { id: number; request: string }>(query).all(this.lastTaken, count);
    this.lastTaken = rows.at(-1)?.id ?? this.lastTaken;
    return rows.map((row) => JSON.parse(row.request));
  }

  /** All of them, whether or not they have been taken. */
  *requests(): Iterable<FileRequest> {
    for (const request of this.db.prepare<[], string>('SELECT request FROM files').pluck().iterate())
      yield JSON.parse(request);
  }

  has(file: string): boolean {
    return this.db.prepare('SELECT 1 FROM files WHERE file = ?').get(file) !== undefined;
  }

  fail(file: string, reason: string): void {
    this.db.prepare('UPDATE files SET failure = ? WHERE file = ?').run(reason, file);
  }

  /** Asked for at the end, when every record that uses a file is known. */
  *failures(): Iterable<{ file: string; reason: string; usedBy: string[] }> {
    const query = `SELECT file, failure AS reason, (SELECT json_group_array(used_by) FROM uses WHERE uses.file = files.file) AS uses
      FROM files WHERE failure IS NOT NULL ORDER BY id`;
    for (const { file, reason, uses } of this.db
      .prepare<[], { file: string; reason: string; uses: string }>(query)
      .iterate()) {
      yield { file, reason, usedBy: JSON.parse(uses) };
    }
  }

  close(): void {
    this.db.close();
  }
}
