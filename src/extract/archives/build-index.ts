import { posix } from 'node:path';
import type { Progress } from '../../model/progress.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import { CutShortError } from '../sources/parts/part.ts';
import type { Member } from './archive.ts';
import { Cursor, type OpenFile } from './cursor.ts';
import { Cut, isDamage } from './damage.ts';
import type { Format } from './formats.ts';
import { Spool } from './spool.ts';

const HEAD_BYTES = 128 * 1024;

export interface IndexedMember extends Member {
  /** Of a member of a gzip: where it is in the spool beside the index. */
  kept: number | null;
}

export interface IndexOptions {
  allowTruncated: boolean;
  progress: Progress;
  /** Whether a member of a gzip is read in every run, and so worth keeping unpacked. Bytes are kept in its place. */
  keep(name: string, head: Buffer): Promise<boolean | Buffer>;
}

/** Reads through an archive once, and writes `<stem>.sqlite` and `<stem>.spool`. */
export function buildIndex(file: OpenFile, format: Format, stem: string, options: IndexOptions): Promise<void> {
  return withCleanup(async (defer) => {
    const { archive, isGzipped } = format;
    const db = defer(openSqlite(`${stem}.sqlite`)).unsafeMode();
    db.exec(`
      PRAGMA journal_mode = OFF; BEGIN;
      CREATE TABLE cut (place TEXT);
      CREATE TABLE members (
        name TEXT PRIMARY KEY, folder TEXT, bytes INTEGER, modified INTEGER, offset INTEGER, storedBytes INTEGER,
        method TEXT, crc INTEGER, link TEXT, kept INTEGER) WITHOUT ROWID`);
    const insert = db.prepare(`INSERT OR REPLACE INTO members
      VALUES (@name, @folder, @bytes, @modified, @offset, @storedBytes, @method, @crc, @link, @kept)`);
    const find = db.prepare<[string], IndexedMember>('SELECT * FROM members WHERE name = ?');
    const spool = defer(await Spool.open(`${stem}.spool`, 'w+'));
    const task = options.progress.start('checking', file.size, 'bytes');
    const onRead = (position: number): void => task.update(position);
    const cursor = defer(isGzipped ? Cursor.inGzip(file, onRead) : Cursor.inFile(file, 0, onRead));

    const keep = async (member: Member): Promise<void> => {
      const head = await cursor.peek(Math.min(member.bytes, HEAD_BYTES));
      const choice = await options.keep(plainName(member.name) ?? '', head);
      if (choice === true) Object.assign(member, { kept: await spool.append(cursor.chunks(member.bytes)) });
      else if (choice) Object.assign(member, { kept: await spool.append([choice]), bytes: choice.length });
    };
    try {
      for await (const listed of archive.list(cursor, file.path, isGzipped ? keep : undefined)) {
        const name = plainName(listed.name);
        const member = listed.method === 'hard link' ? find.get(plainName(listed.link ?? '') ?? '') : listed;
        if (name && member)
          insert.run({ link: null, kept: null, ...member, name, folder: name.slice(0, name.lastIndexOf('/') + 1) });
      }
    } catch (error) {
      if (!(error instanceof Cut && options.allowTruncated)) throw explained(error, file.path, archive.name);
      db.prepare('INSERT INTO cut VALUES (?)').run(error.message);
    }
    db.exec('CREATE INDEX members_by_folder ON members (folder); COMMIT');
    task.finish();
  });
}

/** Nothing for a name that leads out of the archive. */
function plainName(name: string): string | undefined {
  const parts = name.split(/[\\/]/);
  return parts.includes('..') ? undefined : posix.join('/', ...parts).slice(1);
}

function explained(error: unknown, path: string, kind: string): unknown {
  if (error instanceof Cut) return new CutShortError(path, error.message);
  if (isDamage(error))
    return new EtlError(`${path} is ${kind} that is damaged (${messageOf(error)}): make or download it again.`);
  return 'syscall' in Object(error)
    ? new EtlError(`${path} cannot be read (${messageOf(error)}): check its disk, and the room in --out.`)
    : error;
}
