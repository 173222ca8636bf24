import type { Notice, Warn } from '../../model/notices.ts';
import type { AddressOptions } from '../../model/options.ts';
import type { Site } from '../../model/site.ts';
import type { Target } from '../../model/target.ts';
import { assignPaths } from './assign-paths.ts';
import type { EntryStore } from './entry-store.ts';

export interface PathParts {
  site: Site;
  addresses: AddressOptions;
  /** Undefined where there is none, or its edited rows are to be written again. */
  target: Pick<Target, 'written' | 'edited'> | undefined;
  warn: Warn;
}

const MOVES = "SELECT 1 FROM entries WHERE kind = ? AND id = ? AND path <> ? AND facts ->> 'mergedInto' IS NULL";

/** An edited row is not written again, so its record keeps the path that it has, and links and redirects lead there. */
export async function settlePaths(index: EntryStore, { site, addresses, target, warn }: PathParts): Promise<void> {
  let collisions: Notice[];
  // A record that keeps its path may push another edited one off its own.
  do {
    collisions = [];
    assignPaths(index, site, addresses, (notice) => collisions.push(notice));
  } while (target && (await keepPathsOfEdited(index, target)));
  for (const notice of collisions) warn(notice);
}

/** Returns whether it found any more. */
async function keepPathsOfEdited({ db }: EntryStore, target: NonNullable<PathParts['target']>): Promise<boolean> {
  let found = 0;
  for (const kind of ['post', 'term', 'user'] as const) {
    for await (const records of target.written(kind)) {
      const moving = records.filter(({ sourceId, path }) => path && db.first(MOVES, kind, Number(sourceId), path));
      if (moving.length === 0) continue;
      const paths = new Map(moving.map(({ sourceId, path }) => [sourceId, path]));
      for (const id of await target.edited(kind, [...paths.keys()]))
        found += db.run('INSERT OR IGNORE INTO kept_paths VALUES (?, ?, ?)', kind, Number(id), paths.get(id));
    }
  }
  if (found > 0) db.run('UPDATE entries SET path = NULL WHERE path NOT NULL');
  return found > 0;
}
