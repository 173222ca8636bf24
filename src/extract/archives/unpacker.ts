import type { Database, Statement } from 'better-sqlite3';
import pLimit from 'p-limit';
import { openScratch } from '../../support/scratch-database.ts';
import type { Member } from './archive.ts';
import { Cursor, type OpenFile } from './cursor.ts';
import { Spool } from './spool.ts';

type Span = Pick<Member, 'offset' | 'bytes'>;

/**
 * Serves the members of a tar.gz in any order from one pass through it. The pass goes only as far as is asked, and puts
 * the expected members that it meets into a spool.
 */
export class Unpacker {
  private readonly db: Database;
  private readonly add: Statement<[number, number]>;
  private readonly placeOf: Statement<[number], number | null>;
  private readonly next: Statement<[number], Span>;
  private readonly setPlace: Statement<[number, number]>;
  private readonly inTurn = pLimit(1);
  private cursor: Cursor | undefined;
  private spool: Spool | undefined;
  private failure: unknown;

  constructor(
    private readonly file: OpenFile,
    private readonly stem: string,
  ) {
    this.db = openScratch(
      `${stem}.sqlite`,
      'CREATE TABLE expected (offset INTEGER PRIMARY KEY, bytes INTEGER, place INTEGER)',
    );
    this.add = this.db.prepare('INSERT OR IGNORE INTO expected (offset, bytes) VALUES (?, ?)');
    this.placeOf = this.db.prepare<[number], number | null>('SELECT place FROM expected WHERE offset = ?').pluck();
    this.next = this.db.prepare(
      'SELECT offset, bytes FROM expected WHERE offset >= ? AND place IS NULL ORDER BY offset LIMIT 1',
    );
    this.setPlace = this.db.prepare('UPDATE expected SET place = ? WHERE offset = ?');
  }

  expect({ offset, bytes }: Span): void {
    this.add.run(offset, bytes);
  }

  async *read(member: Span): AsyncGenerator<Buffer> {
    yield* await this.inTurn(() => this.unpackThrough(member));
  }

  stop(): void {
    this.failure ??= new Error('the run was stopped');
    this.cursor?.close();
  }

  async close(): Promise<void> {
    this.stop();
    await this.inTurn(() => this.spool?.close());
    this.db.close();
  }

  private async unpackThrough(member: Span): Promise<AsyncIterable<Buffer>> {
    this.expect(member);
    this.spool ??= await Spool.open(`${this.stem}.spool`, 'w+');
    for (;;) {
      const place = this.placeOf.get(member.offset);
      if (typeof place === 'number') return this.spool.read(place, member.bytes);
      // After a failure, such as a full disk, each file would start a pass of its own.
      if (this.failure) throw this.failure;
      if (!this.cursor || this.cursor.position > member.offset) {
        this.cursor?.close();
        this.cursor = Cursor.inGzip(this.file);
      }
      const { offset, bytes } = this.next.get(this.cursor.position) ?? member;
      try {
        await this.cursor.skip(offset - this.cursor.position);
        this.setPlace.run(await this.spool.append(this.cursor.chunks(bytes)), offset);
      } catch (error) {
        this.failure ??= error;
      }
    }
  }
}
