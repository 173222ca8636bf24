import { hash } from 'node:crypto';
import { readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import type { Database, Statement } from 'better-sqlite3';
import { mapValues } from '../../support/collections.ts';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { SMALL_CACHE } from '../../support/connections/sqlite.ts';
import { codeOf } from '../../support/errors.ts';
import { pack } from '../../support/packing.ts';
import { utf8Text } from '../../support/text-bytes.ts';

const PREFIX = 'converted-';
/** Longer rows are not read ahead. A post may have shrunk since, and then its batch has no room for what it was. */
const LONG_BYTES = 100_000;

/** What is kept of a post. The texts stand apart from the notes, which become JSON, since escaping them is slow. */
export interface Stored<Notes> {
  /** A digest of what was converted. */
  inputs: string;
  texts: Record<string, string>;
  notes: Notes;
}

export type Recall<Notes> = (id: number, inputs: string) => Stored<Notes> | undefined;

/** The bytes are a line of JSON, with the notes and the length of each text, and then the texts. */
type Row = [id: number, inputs: string, crc: number, bytes: Buffer | null];
type Head<Notes> = [notes: Notes, lengths: Record<string, number>];

interface Connection {
  db: Database;
  select: Statement<[ids: string], Row>;
  selectLong: Statement<[id: number], Buffer>;
  put: Statement<Row>;
}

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
export class CacheFile<Notes> {
  private open: Connection | undefined;

  constructor(private readonly path: string) {}

  read(ids: number[]): Recall<Notes> {
    const rows = this.trying(({ select }) => select.all(JSON.stringify(ids))) ?? [];
    return (id, inputs) => {
      const [, keptInputs, crc, short] = rows.find((row) => row[0] === id) ?? [];
      if (keptInputs !== inputs) return undefined;
      const bytes = short ?? this.trying(({ selectLong }) => selectLong.get(id));
      return bytes && crcOf(inputs, bytes) === crc ? decode(inputs, bytes) : undefined;
    };
  }

  write(posts: Map<number, Stored<Notes>>): void {
    if (posts.size === 0) return;
    this.trying(({ db, put }) => {
      db.exec('BEGIN IMMEDIATE');
      for (const [id, stored] of posts) {
        const bytes = encode(stored);
        put.run(id, stored.inputs, crcOf(stored.inputs, bytes), bytes);
      }
      db.exec('COMMIT');
    });
  }

  close(): void {
    this.open?.db.close();
    this.open = undefined;
  }

  private trying<Result>(work: (connection: Connection) => Result): Result | undefined {
    try {
      this.open ??= connect(this.path);
      return work(this.open);
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE')) throw error;
      this.close();
      if (/CORRUPT|NOTADB/.test(codeOf(error))) rmSync(this.path, { force: true });
      return undefined;
    }
  }
}

function connect(path: string): Connection {
  const db = openSqlite(path).unsafeMode();
  try {
    // Each row has a checksum, so nothing is spent on surviving a crash.
    db.exec(`${SMALL_CACHE} PRAGMA page_size = 16384; PRAGMA synchronous = OFF; PRAGMA journal_mode = OFF;
      CREATE TABLE IF NOT EXISTS posts (id INTEGER PRIMARY KEY, inputs TEXT, crc INTEGER, bytes BLOB)`);
    const select = `SELECT id, inputs, crc, iif(length(bytes) > ${LONG_BYTES}, NULL, bytes) FROM posts
      WHERE id IN (SELECT value FROM json_each(?))`;
    return {
      db,
      select: db.prepare<[string], Row>(select).raw(),
      selectLong: db.prepare<[number], Buffer>('SELECT bytes FROM posts WHERE id = ?').pluck(),
      put: db.prepare('INSERT OR REPLACE INTO posts VALUES (?, ?, ?, ?)'),
    };
  } catch (error) {
    db.close();
    throw error;
  }
}

function crcOf(inputs: string, bytes: Buffer): number {
  return crc32(bytes, crc32(inputs));
}

/** Used again for each post, which spares counting its bytes first. */
const buffer = Buffer.allocUnsafe(256 * 1024);

/** The result holds until the next call. */
function encode<Notes>({ texts, notes }: Stored<Notes>): Buffer {
  const head: Head<Notes> = [notes, mapValues(texts, (text) => text.length)];
  const parts = [`${JSON.stringify(head)}\n`, ...Object.values(texts)];
  const total = (sizeOf: (part: string) => number): number => parts.reduce((sum, part) => sum + sizeOf(part), 0);
  const bytes =
    total((part) => 3 * part.length) > buffer.length ? Buffer.allocUnsafe(total(Buffer.byteLength)) : buffer;
  return bytes.subarray(
    0,
    parts.reduce((at, part) => at + bytes.write(part, at), 0),
  );
}

function decode<Notes>(inputs: string, bytes: Buffer): Stored<Notes> {
  const headEnd = bytes.indexOf('\n');
  const [notes, lengths]: Head<Notes> = JSON.parse(bytes.toString('utf8', 0, headEnd));
  const all = utf8Text(bytes.subarray(headEnd + 1));
  let end = 0;
  const next = (length: number): string => {
    end += length;
    return all.slice(end - length, end);
  };
  return { inputs, notes, texts: mapValues(lengths, next) };
}
