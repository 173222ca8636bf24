import { redirectKey } from '../model/redirect-key.ts';
import type { IdRange, IndexedRedirect, RedirectIndex, Selection, Slice } from '../model/site-index.ts';
import type { IndexDatabase } from './index-database.ts';
import { conditionOf, PAGE_SIZE, pagesAfter, rangeOfSlice } from './ranges.ts';

const SELECT = `SELECT id, old_url AS oldUrl, new_url AS newUrl, status_code AS statusCode, match_type AS matchType,
  priority, owner_id AS ownerId, origin FROM redirects`;

export class RedirectStore implements RedirectIndex {
  constructor(private readonly db: IndexDatabase) {}

  add(redirect: IndexedRedirect): void {
    const { oldUrl, newUrl, statusCode, matchType, priority, ownerId, origin = null } = redirect;
    this.db.run(
      `INSERT OR IGNORE INTO redirects (key, old_url, new_url, status_code, match_type, priority, owner_id, origin)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
      [redirectKey(redirect), oldUrl, newUrl, statusCode, matchType, priority, ownerId, origin],
    );
  }

  remove(key: string): void {
    this.db.run('DELETE FROM redirects WHERE key = ?', key);
  }

  exact(key: string): IndexedRedirect | undefined {
    return this.db.first(`${SELECT} WHERE key = ?`, key);
  }

  patterns(): IndexedRedirect[] {
    return this.db.all(`${SELECT} WHERE match_type <> 'exact' ORDER BY priority, key`);
  }

  pages(selection?: Selection): Iterable<IndexedRedirect[]> {
    const query = `${SELECT} WHERE id > ? AND ${conditionOf(selection)} ORDER BY id LIMIT ${PAGE_SIZE}`;
    return pagesAfter((lastId) => this.db.all<IndexedRedirect & { id: number }>(query, lastId));
  }

  count(selection?: Selection): number {
    return (
      this.db.first<{ count: number }>(`SELECT count(*) AS count FROM redirects WHERE ${conditionOf(selection)}`)
        ?.count ?? 0
    );
  }

  rangeOf(slice: Slice): IdRange {
    const query = 'SELECT id FROM redirects ORDER BY id LIMIT 1 OFFSET ?';
    return rangeOfSlice(slice, (position) => this.db.first<{ id: number }>(query, position)?.id);
  }
}
