import { createReadStream, type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from './errors.ts';
import type { FileTree } from './file-tree.ts';
import { isInside } from './is-inside.ts';

/** A folder on disk, which must exist. */
export function folderTree(folder: string): FileTree {
  const root = realpathSync(folder);
  const namesIn = (path: string, isWanted: (entry: Dirent | Stats, path: string) => boolean): string[] => {
    const entries = attempt(() => readdirSync(join(root, path), { withFileTypes: true })) ?? [];
    const wanted = entries.filter((entry) => {
      const link = entry.isSymbolicLink() ? join(root, path, entry.name) : '';
      const target = link ? attempt(() => statSync(link)) : entry;
      return target !== undefined && isWanted(target, link);
    });
    return wanted.map(({ name }) => name).sort();
  };

  return {
    nameOf: (path) => (path ? join(folder, path) : folder),
    filesIn: (path) => namesIn(path, (entry) => entry.isFile()),
    foldersIn: (path) => namesIn(path, (entry, link) => entry.isDirectory() && !(link && runsInCircle(root, link))),
    within: (path) => folderTree(join(folder, path)),
    async find(file) {
      const path = await realpath(join(root, file)).catch((error) => {
        if (!['ENOENT', 'ENOTDIR'].includes(codeOf(error))) throw error;
      });
      const stats = path ? await stat(path) : undefined;
      if (!path || !stats?.isFile()) return undefined;
      return {
        bytes: stats.size,
        version: `file ${stats.size} ${Math.trunc(stats.mtimeMs)}`,
        leadsOut: !isInside(root, path),
        open: () => createReadStream(path),
      };
    },
  };
}

export function isFolder(path: string): boolean {
  return attempt(() => statSync(path).isDirectory()) ?? false;
}

/** Whether a link leads to or above one of the folders through which it was reached. */
function runsInCircle(root: string, link: string): boolean {
  const target = realpathSync(link);
  for (let path = link; path !== root && path !== dirname(path); path = dirname(path))
    if (isInside(target, realpathSync(dirname(path)))) return true;
  return false;
}

/** Nothing where the disk refuses. A folder that cannot be listed gives no files to a run either. */
export function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}
