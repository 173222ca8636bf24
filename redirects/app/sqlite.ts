import type { Database } from 'better-sqlite3';
import { StoredTable } from '../stored-table.ts';
import type { Hits } from './hit-counter.ts';
import { type Redirects, type RedirectsOptions, redirectsOn } from './redirects.ts';

/** A better-sqlite3 connection, described so that its types need not be installed. */
export interface SqliteDatabase {
  prepare(sql: string): unknown;
  transaction(work: () => void): unknown;
}

/** Answers from the migrated database, and counts `hits` and `last_hit_at` in it. */
export function openRedirects(database: SqliteDatabase, options: RedirectsOptions = {}): Redirects {
  const db = database as Database;
  const update = db.prepare<Hits>(
    'UPDATE redirects SET hits = hits + @hits, last_hit_at = @last_hit_at WHERE old_url = @old_url',
  );
  const addAll = db.transaction((all: Hits[]) => {
    for (const hits of all) update.run(hits);
  });
  const saveHits = (hits: Hits[]): void => {
    // Waiting for another writer would hold up every request. The hits are kept for the next try.
    const patience = db.pragma('busy_timeout', { simple: true });
    db.pragma('busy_timeout = 0');
    try {
      addAll(hits);
    } finally {
      db.pragma(`busy_timeout = ${Number(patience)}`);
    }
  };
  return redirectsOn(new StoredTable(db), { saveHits: db.readonly ? undefined : saveHits, ...options });
}
