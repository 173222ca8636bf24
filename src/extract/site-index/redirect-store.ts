import { redirectKey } from '../../model/redirect-key.ts';
import type { Batch, IdRange, IndexedRedirect, RedirectIndex, Selection, Slice } from '../../model/site-index.ts';
import type { IndexDatabase } from './index-database.ts';
import { batchesOf, conditionOf, PAGE_SIZE, pagesAfter, rangeOfSlice } from './ranges.ts';

const SELECT =
  'SELECT json_array(id, old_url, new_url, status_code, match_type, priority, owner_id, origin) FROM redirects';

type Numbered = IndexedRedirect & { id: number };

export class RedirectStore implements RedirectIndex {
  private readonly select: (condition: string, ...values: unknown[]) => Numbered[];

  constructor(private readonly db: IndexDatabase) {
    this.select = db.selecting(SELECT, redirectOf) as RedirectStore['select'];
  }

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
    return this.select('key = ?', key)[0];
  }

  has(key: string): boolean {
    return this.db.value('SELECT 1 FROM redirects WHERE key = ?', key) !== undefined;
  }

  hasRules(): boolean {
    return this.db.value("SELECT 1 FROM redirects WHERE origin NOT NULL AND match_type = 'exact'") !== undefined;
  }

  patterns(): IndexedRedirect[] {
    return this.select("match_type <> 'exact' ORDER BY priority, key");
  }

  pages(): Iterable<IndexedRedirect[]> {
    return pagesAfter((lastId) => this.select(`id > ? ORDER BY id LIMIT ${PAGE_SIZE}`, lastId));
  }

  batches(size: number, selection?: Selection): Iterable<Batch> {
    return batchesOf(this.db, 'SELECT id, 0 FROM redirects WHERE', size, selection);
  }

  inBatch({ from, to, selection }: Batch): IndexedRedirect[] {
    return this.select(`id BETWEEN ? AND ? AND ${conditionOf(selection)} ORDER BY id`, from, to);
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

function redirectOf(row: unknown[]): Record<keyof Numbered, unknown> {
  const [id, oldUrl, newUrl, statusCode, matchType, priority, ownerId, origin] = row;
  return { id, oldUrl, newUrl, statusCode, matchType, priority, ownerId, origin };
}
