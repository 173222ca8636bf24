import type { FileTree } from '../support/file-tree.ts';

/** For one site of a network, its own uploads folder or the network's will do. */
export function ownUploads(tree: FileTree, folder: string, uploadUrls: string[]): FileTree {
  const ownFolders = uploadUrls.flatMap((url) => /(?:sites\/\d+|blogs\.dir\/\d+\/files)$/.exec(url)?.[0] ?? []);
  const own = ownFolders.find((own) =>
    tree.foldersIn(folder + own.replace(/[^/]+$/, '')).includes(own.replace(/.*\//, '')),
  );
  return tree.within(own ? `${folder}${own}/` : folder);
}
