import pLimit from 'p-limit';
import type { Saved } from '../../load/files/origin.ts';
import { isPlainPath } from '../../load/files/safety.ts';
import { type FileStore, type FileStores, LOOKS_AT_ONCE } from '../../load/files/stores/file-store.ts';
import type { RecordedFile, Removal, Reversible } from '../../load/ledger/reversible.ts';
import { isBucket } from '../../model/bucket.ts';
import { percentDecode } from '../../support/percent-decode.ts';

const LONGEST_PATH = 1000;
const PATH = /(?<![^\s"'<>(,=])[^\s"'<>?#]{1,999}\.\w{1,5}/g;

interface Options {
  /** Of the runs. */
  ids: string[];
  stores: FileStores;
  removeEdited: boolean;
  dryRun: boolean;
  removal: Pick<Removal, 'remainingTexts'>;
  keep(subject: string, reason: string): void;
}

/** Removes the files that these runs created, and counts them and those that were not found. */
export async function rollBackFiles(
  target: Reversible,
  { ids, stores, removeEdited, dryRun, keep, removal }: Options,
): Promise<{ files: number; files_not_found: number }> {
  const limit = pLimit(LOOKS_AT_ONCE);
  const counts = { files: 0, files_not_found: 0 };
  const { name } = stores.public;
  const advice = isBucket(name) ? "use the run's files.folder" : 'pass the --out of the run';
  // In a wrong folder every file would pass for removed, and the real ones could never be rolled back.
  // Private files say nothing of a bucket, since they are in their own place whichever one is named.
  const isTheirFolder = await holdsAny(
    isBucket(name) ? [stores.public] : Object.values(stores),
    target.recordedFiles(),
  );
  const shown = await filesShown(target, ids, removal);

  for await (const page of target.recordedFiles()) {
    const rows = page.filter((row) => ids.includes(row.first_run_id));
    const places = isTheirFolder ? [stores.private, stores.public] : [stores.private];
    const copies = await limit.map(rows, ({ file }) => find(places, file));
    const gone: { file: string; store: FileStore | undefined }[] = [];
    for (const [at, { file, checksum }] of rows.entries()) {
      const found = copies[at];
      if (!found && !isTheirFolder) {
        counts.files_not_found++;
        keep(`file ${file}`, `none of the recorded files is in ${name}: ${advice}`);
      } else if (await found?.store.leadsOut?.(file)) keep(`file ${file}`, 'it lies behind a link');
      else if (found && shown.has(file)) keep(`file ${file}`, 'a record that stays shows it');
      else if (found && found.checksum !== checksum && !removeEdited) keep(`file ${file}`, 'it was edited');
      else {
        gone.push({ file, store: found?.store });
        counts[found ? 'files' : 'files_not_found']++;
      }
    }
    if (dryRun) continue;
    await limit.map(gone, ({ file, store }) => store?.remove(file));
    // A file is recorded before it is uploaded, so of one that is missing there may be parts.
    const missing = rows.filter((_, at) => !copies[at]);
    for (const store of Object.values(stores)) await limit.map(missing, ({ file }) => store.abandon?.(file));
    await target.forgetFiles(gone.map(({ file }) => file));
  }
  return counts;
}

/** Of these runs' files, those whose path stands in a record that stays. */
async function filesShown(target: Reversible, ids: string[], removal: Options['removal']): Promise<Set<string>> {
  const [own, shown] = [new Set<string>(), new Set<string>()];
  for await (const page of target.recordedFiles())
    for (const row of page) if (ids.includes(row.first_run_id)) own.add(row.file);
  for await (const text of own.size > 0 ? removal.remainingTexts() : []) {
    for (const path of [...(text.length < LONGEST_PATH ? [text] : []), ...(text.match(PATH) ?? [])]) {
      const parts = percentDecode(path).split('/');
      for (const file of parts.map((_, at) => parts.slice(at).join('/'))) if (own.has(file)) shown.add(file);
    }
  }
  return shown;
}

async function find(stores: FileStore[], file: string): Promise<(Saved & { store: FileStore }) | undefined> {
  for (const store of isPlainPath(file) ? stores : []) {
    const copy = await store.measure(file);
    if (copy) return { ...copy, store };
  }
  return undefined;
}

async function holdsAny(stores: FileStore[], pages: AsyncIterable<RecordedFile[]>): Promise<boolean> {
  for await (const rows of pages) {
    let isFound = false;
    const look = async ({ file }: RecordedFile): Promise<void> => {
      for (const store of stores) if (!isFound && isPlainPath(file) && (await store.has(file))) isFound = true;
    };
    // As a rule the first is there, and no other is asked for.
    for (const some of [rows.slice(0, 1), rows.slice(1)]) await pLimit(LOOKS_AT_ONCE).map(some, look);
    if (isFound) return true;
  }
  return false;
}
