import type { Warn } from '../../model/notices.ts';
import type { EntryKind } from '../../model/site-index.ts';
import type { EntryStore } from './entry-store.ts';

/** What a parent must share with its child. */
const TREES: [EntryKind, string][] = [
  ['post', 'TRUE'],
  ['term', 'parent.type = entries.type'],
  ['comment', 'parent.owner_id = entries.owner_id'],
  ['menu_item', 'parent.owner_id = entries.owner_id'],
];

/** Makes each hierarchy a forest: a parent that is not migrated is dropped, and a cycle is cut at its lowest id. */
export function settleParents(index: EntryStore, warn: Warn): void {
  for (const [kind, sameTree] of TREES) {
    index.db.run(
      `UPDATE entries SET parent_id = stored_parent_id
        WHERE kind = ? AND skip IS NULL AND stored_parent_id IS NOT NULL AND EXISTS (
          SELECT 1 FROM entries parent
          WHERE parent.kind = entries.kind AND parent.id = entries.stored_parent_id AND parent.skip IS NULL AND ${sameTree})`,
      kind,
    );
    for (const entry of index.each(kind, 'skip IS NULL AND stored_parent_id IS NOT NULL AND parent_id IS NULL')) {
      warn({ cause: 'missing-parent', subject: `${kind} ${entry.id}`, detail: `parent ${entry.storedParentId}` });
    }
    cutCycles(index, kind, warn);
  }
}

export function cutCycles(index: EntryStore, kind: EntryKind, warn: Warn): void {
  // Each walk towards a root marks what it passes. It ends at an earlier walk's mark, or at its own: a cycle.
  index.db.run('CREATE TABLE walked (id INTEGER PRIMARY KEY, walk INTEGER)');
  const parentOf = (id: number): number | null => index.get(kind, id)?.parentId ?? null;

  for (const start of index.each(kind, 'parent_id IS NOT NULL')) {
    let at: number | null = start.id;
    while (at !== null && index.db.run('INSERT OR IGNORE INTO walked VALUES (?, ?)', at, start.id)) at = parentOf(at);
    if (at === null || !index.db.first('SELECT 1 FROM walked WHERE id = ? AND walk = ?', at, start.id)) continue;

    let lowest = at;
    for (let next = parentOf(at); next !== null && next !== at; next = parentOf(next)) lowest = Math.min(lowest, next);
    warn({ cause: 'parent-cycle', subject: `${kind} ${lowest}`, detail: `parent ${parentOf(lowest)}` });
    index.db.run(
      'UPDATE entries SET parent_id = NULL, stored_parent_id = NULL WHERE kind = ? AND id = ?',
      kind,
      lowest,
    );
  }
  index.db.run('DROP TABLE walked');
}
