import { ownUploads } from '../../model/own-uploads.ts';
import type { FileTree } from '../../support/file-tree.ts';
import { foldersOf } from '../trees/walk.ts';

const YEAR = /^(?:19|20)\d\d$/;
const NO_UPLOADS_BELOW =
  /(?:^|\/)(?:__MACOSX|\.[^/]+|plugins|themes|cache|wp-admin|wp-includes|vendor|node_modules|blogs\.dir|uploads\/[^/]+|\d{4}\/\d\d)\/$/;
const MOST_DEPTH = 10;

/** What tells the site's uploads folder from others. */
export interface Clues {
  uploadUrls: string[];
  /** Some of its attachments' files. */
  files: string[];
}

export interface Candidate {
  tree: FileTree;
  /** How many of the clues' files it holds. */
  hits: number;
  /** Whether it is laid out as WordPress's is. */
  hasYears: boolean;
}

/** The folders that look like WordPress's uploads, the shallowest first. */
export function uploadsFoldersIn(tree: FileTree, uploadUrls: string[], mostDepth = MOST_DEPTH): string[] {
  const names = ['uploads', ...uploadUrls.map((url) => url.replace(/\/sites\/\d+$/, '').replace(/.*\//, ''))];
  // A folder with `.etl` is the output of a run.
  const enters = (folder: string): boolean =>
    !NO_UPLOADS_BELOW.test(folder) && folder.split('/').length <= mostDepth && !tree.foldersIn(folder).includes('.etl');
  return [...foldersOf(tree, enters)].filter(
    (folder) =>
      names.includes(folder.split('/').at(-2) ?? '/') ||
      hasYears(tree, folder) ||
      tree.foldersIn(folder).includes('blogs.dir'),
  );
}

export async function candidateAt(tree: FileTree, folder: string, { uploadUrls, files }: Clues): Promise<Candidate> {
  const root = ownUploads(tree, folder, uploadUrls);
  let hits = 0;
  for (const file of files) {
    const forms = [...new Set([file, file.normalize('NFC'), file.normalize('NFD')])];
    const found = await Promise.all(forms.map((form) => root.find(form).catch(() => undefined)));
    hits += Number(found.some(Boolean));
  }
  return { tree: root, hits, hasYears: hasYears(root, '') };
}

/** The likeliest first: by the files that they hold, and then in the order of the trees. */
export async function candidatesIn(trees: FileTree[], clues: Clues, mostDepth?: number): Promise<Candidate[]> {
  const candidates = new Map<string, Candidate>();
  for (const tree of trees) {
    const folders = uploadsFoldersIn(tree, clues.uploadUrls, mostDepth);
    for (const folder of new Set([...folders, ''])) {
      const candidate = await candidateAt(tree, folder, clues);
      const name = candidate.tree.nameOf('');
      if (!candidates.has(name) && (candidate.hits > 0 || folders.includes(folder))) candidates.set(name, candidate);
    }
  }
  return [...candidates.values()].sort((a, b) => b.hits - a.hits);
}

function hasYears(tree: FileTree, folder: string): boolean {
  return tree
    .foldersIn(folder)
    .some((year) => YEAR.test(year) && tree.foldersIn(`${folder}${year}/`).some((month) => /^\d\d$/.test(month)));
}
