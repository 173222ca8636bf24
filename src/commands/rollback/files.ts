import { existsSync } from 'node:fs';
import { realpath, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isPlainPath } from '../../load/files/safety.ts';
import { discardingStore } from '../../load/files/upload-store.ts';
import type { RecordedFile, Reversible } from '../../load/ledger/reversible.ts';
import { isInside } from '../../support/is-inside.ts';

interface Options {
  /** Of the runs. */
  ids: string[];
  filesFolder: string;
  privateFolder: string;
  removeEdited: boolean;
  dryRun: boolean;
  keep(subject: string, reason: string): void;
}

/** Removes the files that these runs created, and counts them and those that were not found. */
export async function rollBackFiles(
  target: Reversible,
  { ids, filesFolder, privateFolder, removeEdited, dryRun, keep }: Options,
): Promise<{ files: number; files_not_found: number }> {
  const roots = await Promise.all(
    [privateFolder, filesFolder].filter((folder) => existsSync(folder)).map((folder) => realpath(folder)),
  );
  const rootOf = (file: string): string | undefined =>
    roots.find((root) => isPlainPath(file) && existsSync(join(root, file)));
  const counts = { files: 0, files_not_found: 0 };
  // In a wrong folder every file would pass for removed, and the real ones could never be rolled back.
  const isTheirFolder = await holdsAny(rootOf, target.recordedFiles());

  for await (const rows of target.recordedFiles()) {
    const gone: string[] = [];
    for (const row of rows.filter((row) => ids.includes(row.first_run_id))) {
      const { file } = row;
      if (!isTheirFolder) {
        counts.files_not_found++;
        keep(`file ${file}`, `none of the recorded files is in ${filesFolder}: pass the --out of the run`);
        continue;
      }
      const root = rootOf(file) ?? '';
      const found = root && (await discardingStore(root, Number.POSITIVE_INFINITY).measure(file));
      if (found && !isInside(root, await realpath(join(root, file)))) keep(`file ${file}`, 'it lies behind a link');
      else if (found && found.checksum !== row.checksum && !removeEdited) keep(`file ${file}`, 'it was edited');
      else {
        gone.push(file);
        counts[found ? 'files' : 'files_not_found']++;
        if (found && !dryRun) await removeWithEmptyFolders(root, file);
      }
    }
    if (!dryRun) await target.forgetFiles(gone);
  }
  return counts;
}

async function holdsAny(
  rootOf: (file: string) => string | undefined,
  pages: AsyncIterable<RecordedFile[]>,
): Promise<boolean> {
  for await (const rows of pages) {
    if (rows.some(({ file }) => rootOf(file))) return true;
  }
  return false;
}

async function removeWithEmptyFolders(root: string, file: string): Promise<void> {
  await rm(join(root, file));
  try {
    for (let folder = dirname(file); folder !== '.'; folder = dirname(folder)) await rmdir(join(root, folder));
  } catch {
    // A folder that still holds something ends the way up.
  }
}
