import type { FileTree } from '../../support/file-tree.ts';

/** Archives that are parts of one backup, as if each were unpacked over those before it. */
export function mergedTree(trees: FileTree[]): FileTree {
  const [first] = trees;
  if (first && trees.length === 1) return first;
  const passes = trees.flatMap(({ onePass }) => onePass ?? []);
  return {
    nameOf: (path) => `${first?.nameOf(path)} and its other parts`,
    filesIn: (folder) => [...new Set(trees.flatMap((tree) => tree.filesIn(folder)))],
    foldersIn: (folder) => [...new Set(trees.flatMap((tree) => tree.foldersIn(folder)))],
    within: (folder) => mergedTree(trees.map((tree) => tree.within(folder))),
    async find(name) {
      for (const tree of trees.toReversed()) {
        const file = await tree.find(name);
        if (file) return file;
      }
      return undefined;
    },
    onePass: passes[0] && {
      expect(files) {
        for (const file of files) for (const pass of passes) pass.expect([file]);
      },
      stop() {
        for (const pass of passes) pass.stop();
      },
    },
  };
}
