import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Warn } from '../../model/notices.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import type { FileTree } from '../../support/file-tree.ts';
import { folderTree, isFolder } from '../../support/folder-tree.ts';
import type { Archives } from '../archives/archives.ts';
import { isSetFile, setsOf } from '../backups/backup-set.ts';
import { lookIn } from '../sources/parts/look-in.ts';
import { mergedTree } from '../trees/merged-tree.ts';
import { inOrder } from '../trees/walk.ts';
import { type Candidate, type Clues, candidateAt, candidatesIn } from './find-uploads.ts';

/** Deep enough for `site/wp-content/uploads/`. */
const SHORT_SEARCH = 4;

/** Where a source may hold the uploads. */
export interface UploadsPlaces {
  /** Those that a wp-config.php points to, which win a tie. */
  stated: FileTree[];
  archives: string[];
  folders: string[];
}

export interface UploadsSearch extends Clues {
  archives: Archives;
  /** Where the run puts the files. */
  output: string | undefined;
  /** Whether a backup may lack a part. */
  allowsGaps: boolean;
  warn: Warn;
}

/** The uploads folder that --uploads is, or holds. */
export async function openGivenUploads(path: string, search: UploadsSearch): Promise<FileTree> {
  refuseMistypedUrl(path, 'uploads address');
  if (isFolder(path)) return inGivenFolder(path, search);
  if (!existsSync(path) || !statSync(path).isFile()) {
    throw new EtlError(
      `The uploads folder ${path} does not exist: give --uploads the site's wp-content/uploads or a backup, or pass --skip-files.`,
    );
  }
  const trees = await treesOf([path], search);
  const uploads = best(await candidatesIn(trees, search), search) ?? (search.files.length === 0 ? trees[0] : undefined);
  if (uploads) return uploads;
  throw new EtlError(`${path} holds no uploads folder: give --uploads one that does, or pass --skip-files.`);
}

/** The uploads folder in a source, if it has one. */
export async function openOwnUploads(places: UploadsPlaces, search: UploadsSearch): Promise<FileTree | undefined> {
  const trees = [...places.stated, ...(await treesOf(places.archives, search)), ...places.folders.map(folderTree)];
  // A backup that was made without media may still have the folder.
  const isFilled = ({ hits, hasYears }: Candidate): boolean => hits > 0 || hasYears || search.files.length === 0;
  let uploads = best((await candidatesIn(trees, search)).filter(isFilled), search);
  for (const folder of places.folders) uploads ??= await inArchivesOf(folder, search, true);
  return uploads;
}

async function inGivenFolder(folder: string, search: UploadsSearch): Promise<FileTree> {
  const tree = folderTree(folder);
  const itself = await candidateAt(tree, '', search);
  if (itself.hits > 0 || itself.hasYears) return itself.tree;
  const nearby = (await aboveFolder(folder, search)) ?? (await belowFolder(tree, search));
  if (nearby) search.warn({ cause: 'uploads-nearby', detail: `${nearby.nameOf('')}, in place of ${folder}` });
  return (
    nearby ?? (tree.foldersIn('').length === 0 ? await inArchivesOf(folder, search, false) : undefined) ?? itself.tree
  );
}

/** For the folder of a year or a month. */
async function aboveFolder(folder: string, search: UploadsSearch): Promise<FileTree | undefined> {
  const dated = /[\\/]\d{4}([\\/]\d\d)?$/.exec(resolve(folder));
  if (!dated) return undefined;
  const above = await candidateAt(folderTree(join(folder, dated[1] ? '../..' : '..')), '', search);
  return above.hits > 0 ? above.tree : undefined;
}

async function belowFolder(tree: FileTree, search: UploadsSearch): Promise<FileTree | undefined> {
  if (tree.foldersIn('').includes('wp-content')) return best(await candidatesIn([tree], search), search);
  // This may be anything, such as a home folder, so the search is short and a name alone proves little.
  const candidates = await candidatesIn([tree], search, SHORT_SEARCH);
  const isOwn = (inner: FileTree): boolean => inner.nameOf('') === tree.nameOf('uploads/');
  return best(
    candidates.filter(({ hits, tree }) => hits > 0 || isOwn(tree)),
    search,
  );
}

/** `isBesideDump`: the rows came from elsewhere, so a whole backup here is an older one, and a damaged file no obstacle. */
async function inArchivesOf(
  folder: string,
  search: UploadsSearch,
  isBesideDump: boolean,
): Promise<FileTree | undefined> {
  const { archives, warn } = search;
  // The newest first, where the names have dates.
  for (const name of inOrder(folderTree(folder).filesIn('')).reverse()) {
    const path = join(folder, name);
    try {
      if (!(await archives.formatOf(path)) || (isBesideDump && isSetFile(path))) continue;
      if (isBesideDump && (await lookIn(await archives.open(path), path)).found.length > 0) continue;
      const candidates = await candidatesIn(await treesOf([path], search), search);
      const uploads = best(
        candidates.filter(({ hits }) => hits > 0 || search.files.length === 0),
        search,
      );
      if (uploads) return uploads;
    } catch (error) {
      if (!(isBesideDump && error instanceof EtlError)) throw error;
      warn({ cause: 'archive-passed-over', detail: messageOf(error) });
    }
  }
  return undefined;
}

/** One tree of all these archives and of the other parts of their sets, or none. */
async function treesOf(paths: string[], { archives, allowsGaps, warn }: UploadsSearch): Promise<FileTree[]> {
  const sets = setsOf(paths);
  const missing = sets.flatMap((set) => set.missing);
  // The part that is missing may hold the .htaccess that keeps files in the others private.
  if (missing.length > 0 && !allowsGaps) {
    throw new EtlError(
      `The backup lacks ${missing.join(', ')}: put every part into one folder, or pass --allow-truncated to take what is there.`,
    );
  }
  for (const detail of missing) warn({ cause: 'missing-part', detail });
  const trees: FileTree[] = [];
  for (const path of [...paths.filter((path) => !isSetFile(path)), ...sets.flatMap((set) => set.uploads)])
    trees.push(await archives.open(path));
  return trees.length > 0 ? [mergedTree(trees)] : [];
}

function best(candidates: Candidate[], { output, warn }: UploadsSearch): FileTree | undefined {
  const placeOf = (path: string): string => (isFolder(path) ? realpathSync(path) : path);
  const [first, ...others] = candidates.filter(({ tree }) => !output || placeOf(tree.nameOf('')) !== placeOf(output));
  if (!first) return undefined;
  const name = first.tree.nameOf('');
  const rival = others.find(
    ({ hits, tree }) => hits > 0 && hits === first.hits && placeOf(tree.nameOf('')) !== placeOf(name),
  );
  if (rival) warn({ cause: 'several-uploads', detail: `${name} was taken, and not ${rival.tree.nameOf('')}` });
  return first.tree;
}
