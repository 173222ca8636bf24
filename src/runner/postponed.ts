import Database from 'better-sqlite3';
import type { RecordKind } from '../model/records.ts';
import type { Change } from '../model/target.ts';

const AT_ONCE = 200;

export interface Held {
  change: Change;
  reason: string;
}

/** The records that cannot be written until another is. On disk, since that may be all of a kind. */
export class Postponed {
  private readonly db: Database.Database;
  private readonly insert: Database.Statement<[string, string]>;

  constructor(path: string) {
    this.db = new Database(path).unsafeMode();
    this.db.exec(`
      PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN;
      CREATE TABLE held (id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT, json TEXT);
      CREATE INDEX held_by_kind ON held (kind)`);
    this.insert = this.db.prepare('INSERT INTO held (kind, json) VALUES (?, ?)');
  }

  get size(): number {
    return this.db.prepare<[], number>('SELECT count(*) FROM held').pluck().get() ?? 0;
  }

  add(kind: RecordKind, { change, reason }: Held): void {
    this.insert.run(kind, JSON.stringify({ change, reason }));
  }

  /** Hands over those of a kind that are there now. Any that are added meanwhile stay. */
  *take(kind: RecordKind): Iterable<Held[]> {
    const last = this.db.prepare('SELECT max(id) FROM held').pluck().get();
    const take = this.db.prepare<unknown[], { id: number; json: string }>(
      `DELETE FROM held WHERE id IN (SELECT id FROM held WHERE kind = ? AND id <= ? ORDER BY id LIMIT ${AT_ONCE}) RETURNING id, json`,
    );
    for (let rows = take.all(kind, last); rows.length > 0; rows = take.all(kind, last))
      yield rows.sort((a, b) => a.id - b.id).map((row) => JSON.parse(row.json));
  }

  close(): void {
    this.db.close();
  }
}
