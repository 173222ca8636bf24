import type { FileTree } from '../../support/file-tree.ts';
import { depthOf, foldersOf } from './walk.ts';

const NONE_BELOW =
  /(?:^|\/)(?:__MACOSX|\.[^/]+|plugins|themes|uploads|cache|wp-admin|wp-includes|vendor|node_modules|\d+)\/$/;
const MOST_DEPTH = 7;

/** The folders of a backup or a WordPress folder that hold its themes, or its plugins. */
export function codeFoldersIn(trees: FileTree[], name: 'themes' | 'plugins'): FileTree[] {
  const enters = (folder: string): boolean => depthOf(folder) <= MOST_DEPTH && !NONE_BELOW.test(folder);
  return trees.flatMap((tree) =>
    [...foldersOf(tree, enters)].flatMap((folder) =>
      tree.foldersIn(folder).includes(name) ? tree.within(`${folder}${name}/`) : [],
    ),
  );
}
