import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { openSqlite } from '../../../support/connections/open-sqlite.ts';
import { SMALL_CACHE } from '../../../support/connections/sqlite.ts';
import { codeOf } from '../../../support/errors.ts';
import type { JsonObject } from '../../../support/json.ts';
import type { Workspace } from '../../../support/workspace.ts';

/** A change that gives a post no new date, such as a new paywall, shows only when it is read again. */
const MOST_AGE_MILLISECONDS = 6 * 3_600_000;

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS items (route TEXT, id INTEGER, stamp TEXT, json TEXT, PRIMARY KEY (route, id));
  CREATE TEMP TABLE listed (route TEXT, id INTEGER, stamp TEXT, PRIMARY KEY (route, id)) WITHOUT ROWID`;

/** An item as the API gave it, with what was found out about it. */
export interface Fetched {
  id: number;
  item: JsonObject;
  /** Why only a part of it could be read, or none. */
  failure?: string;
}

export interface Listed {
  id: number;
  /** Changes when the item does, where the API says so. */
  stamp: string;
}

/** Keeps what was read until all is, so that a read that was killed carries on. */
export class Spool {
  private constructor(
    private readonly db: Database,
    private readonly path: string,
  ) {}

  static open({ cache, scratch }: Workspace, name: string): Spool {
    const path = join(cache, name);
    const begun = statSync(path, { throwIfNoEntry: false });
    if (begun && Date.now() - (begun.birthtimeMs || begun.mtimeMs) > MOST_AGE_MILLISECONDS) rmSync(path);
    try {
      return Spool.at(path);
    } catch (error) {
      // Another command is reading the same site, or the machine went down in the middle of a write.
      if (codeOf(error) !== 'SQLITE_BUSY') rmSync(path, { force: true });
      return Spool.at(join(scratch, name));
    }
  }

  private static at(path: string): Spool {
    const db = openSqlite(path, { timeout: 0 });
    try {
      db.exec(`PRAGMA locking_mode = EXCLUSIVE; ${SMALL_CACHE}; BEGIN EXCLUSIVE; ${SCHEMA}; COMMIT`);
    } catch (error) {
      db.close();
      throw error;
    }
    return new Spool(db, path);
  }

  /** Returns the ids that were not listed before. */
  list(route: string, items: Listed[]): number[] {
    const add = this.db.prepare('INSERT OR IGNORE INTO listed VALUES (?, ?, ?)');
    return this.db
      .transaction(() => items.filter(({ id, stamp }) => add.run(route, id, stamp).changes > 0))()
      .map(({ id }) => id);
  }

  count(route: string): number {
    return this.db.prepare<[string], number>('SELECT count(*) FROM listed WHERE route = ?').pluck().get(route) ?? 0;
  }

  /** Forgets what an earlier read fetched of items that have since changed or gone, and gives the ids to fetch. */
  *missing(route: string, atOnce: number): Iterable<number[]> {
    const isListed =
      'EXISTS (SELECT 1 FROM listed WHERE route = items.route AND id = items.id AND stamp = items.stamp)';
    this.db.prepare(`DELETE FROM items WHERE route = ? AND NOT ${isListed}`).run(route);
    const next = this.db
      .prepare<[string, number, number], number>(
        'SELECT id FROM listed LEFT JOIN items USING (route, id) WHERE route = ? AND id > ? AND items.stamp IS NULL ORDER BY id LIMIT ?',
      )
      .pluck();
    for (let ids = next.all(route, 0, atOnce); ids.length > 0; ids = next.all(route, ids.at(-1) ?? 0, atOnce))
      yield ids;
  }

  keep(route: string, items: Fetched[]): void {
    const add = this.db.prepare(
      'INSERT OR REPLACE INTO items SELECT route, id, stamp, ? FROM listed WHERE route = ? AND id = ?',
    );
    this.db.transaction(() => {
      for (const fetched of items) add.run(JSON.stringify(fetched), route, fetched.id);
    })();
  }

  *items(route: string): Iterable<Fetched> {
    const query = this.db.prepare<[string], string>('SELECT json FROM items WHERE route = ? ORDER BY id').pluck();
    for (const json of query.iterate(route)) yield JSON.parse(json);
  }

  close(): void {
    this.db.close();
  }

  /** The next command reads the site anew. */
  discard(): void {
    this.db.close();
    rmSync(this.path, { force: true });
  }
}
