import { hash } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Database } from 'better-sqlite3';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { SMALL_CACHE } from '../../support/connections/sqlite.ts';
import { codeOf } from '../../support/errors.ts';
import { pack } from '../../support/packing.ts';

const PREFIX = 'converted-';

export interface Stored {
  html: string;
  /** JSON. */
  notes: string;
}

type Row = [id: number, html: Buffer, notes: string, crc: number];

/** Names the file for runs in which all conversions depend on the same things, and removes the others. */
export function cachePathFor(folder: string, dependencies: unknown[]): string {
  const installed = statSync(new URL(import.meta.url)).ctimeMs;
  const name = `${PREFIX}${hash('sha256', pack([dependencies, installed, process.version])).slice(0, 32)}.sqlite`;
  for (const other of readdirSync(folder))
    if (other.startsWith(PREFIX) && !other.startsWith(name))
      rmSync(join(folder, other), { recursive: true, force: true, maxRetries: 3 });
  return join(folder, name);
}

/** Each thread has its own connection. A file that is damaged, locked or on a full disk only costs the time to convert. */
export class CacheFile {
  private db: Database | undefined;

  constructor(private readonly path: string) {}

  read(ids: number[]): Map<number, Stored> {
    const query = 'SELECT * FROM posts WHERE id IN (SELECT value FROM json_each(?))';
    const rows = this.trying((db) => db.prepare<[string], Row>(query).raw().all(JSON.stringify(ids))) ?? [];
    const sound = rows.filter(([, html, notes, crc]) => html && notes && crc32(notes, crc32(html)) === crc);
    return new Map(sound.map(([id, html, notes]) => [id, { html: html.toString(), notes }]));
  }

  write(posts: Map<number, Stored>): void {
    if (posts.size === 0) return;
    const rows = [...posts].map(([id, { html, notes }]): Row => {
      const bytes = Buffer.from(html);
      return [id, bytes, notes, crc32(notes, crc32(bytes))];
    });
    this.trying((db) => {
      const put = db.prepare('INSERT OR REPLACE INTO posts VALUES (?, ?, ?, ?)');
      db.transaction(() => {
        for (const row of rows) put.run(row);
      }).immediate();
    });
  }

  close(): void {
    this.db?.close();
    this.db = undefined;
  }

  private trying<Result>(work: (db: Database) => Result): Result | undefined {
    try {
      if (!this.db) {
        this.db = openSqlite(this.path);
        // Each row has a checksum, so nothing waits for the disk.
        this.db.exec(`${SMALL_CACHE} PRAGMA page_size = 16384; PRAGMA synchronous = OFF;
          CREATE TABLE IF NOT EXISTS posts (id INTEGER PRIMARY KEY, html BLOB, notes TEXT, crc INTEGER)`);
      }
      return work(this.db);
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE')) throw error;
      this.close();
      if (/CORRUPT|NOTADB/.test(codeOf(error))) rmSync(this.path, { force: true });
      return undefined;
    }
  }
}
