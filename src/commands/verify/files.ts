import pLimit from 'p-limit';
import type { OpenedSite, Session } from '../../engine/session.ts';
import type { FileQueue } from '../../load/files/file-queue.ts';
import { measured } from '../../load/files/measured.ts';
import { type Fetch, isMissing, type Saved } from '../../load/files/origin.ts';
import { isPlainPath, runsOnServer } from '../../load/files/safety.ts';
import { type FileStores, LOOKS_AT_ONCE } from '../../load/files/stores/file-store.ts';
import { fromTree, namesToExpect } from '../../load/files/tree-origin.ts';
import type { FileRequest, StoredFile } from '../../model/files.ts';
import type { Progress } from '../../model/progress.ts';
import { EtlError } from '../../support/errors.ts';
import type { FileTree } from '../../support/file-tree.ts';
import type { Findings } from './findings.ts';

interface Parts {
  queue: FileQueue;
  stores: FileStores;
  /** The old uploads folder, where the user or the source gave one. */
  original: FileTree | undefined;
  isUnshown: ((file: string) => boolean) | undefined;
  storedFiles(files: string[]): Promise<Map<string, StoredFile>>;
  progress: Progress;
}

export async function originalsOf({ uploads }: OpenedSite, { settings }: Session): Promise<Parts['original']> {
  return settings.files ? uploads : undefined;
}

/** Holds each file that a record needs against its original, or else against the checksum from its download. */
export async function verifyFiles(
  { queue, stores, original, isUnshown, storedFiles, progress }: Parts,
  findings: Findings,
): Promise<void> {
  const task = progress.start('files', queue.size);
  original?.onePass?.expect(namesToExpect(queue.requests()));
  let done = 0;
  let expected = 0;
  let hasOriginals = false;
  for (let requests = queue.take(200); requests.length > 0; requests = queue.take(200)) {
    const recorded = await storedFiles(requests.map(({ file }) => file));
    const copied = requests.filter(({ file }) => isPlainPath(file) && !runsOnServer(file));
    const copies = await pLimit(LOOKS_AT_ONCE).map(copied, async (request) => {
      const isPrivate = request.isPrivate || isUnshown?.(request.file);
      const store = isPrivate ? stores.private : stores.public;
      const isExposed = isPrivate && (await stores.public.has(request.file));
      return { request, store, isExposed, copy: await store.measure(request.file) };
    });
    for (const { request, store, isExposed, copy } of copies) {
      const { file, url } = request;
      if (isExposed)
        findings.add('files', 'exposed-file', `file ${file}`, [`is private, but is in ${stores.public.name}`]);
      const source = original && (await measureOriginal(request, fromTree(original)));
      if (!url) expected++;
      if (source) hasOriginals = true;
      const wanted = source ?? recorded.get(file);
      if (!copy && !wanted && original && !url) findings.excuseFile(file);
      else if (!copy) findings.add('files', 'missing-file', `file ${file}`, [`is not in ${store.name}`]);
      else
        findings.add(
          'files',
          'different-file',
          `file ${file}`,
          wanted && wanted.checksum !== copy.checksum
            ? [`differs from ${source ? 'its original' : 'what was copied'}`]
            : [],
        );
    }
    done += requests.length;
    task.update(done);
  }
  task.finish();
  // A wrong folder would excuse every file that was never copied.
  if (original && expected > 0 && !hasOriginals) {
    throw new EtlError(
      `The uploads folder ${original.nameOf('')} holds none of the site's files (${expected.toLocaleString('en')}): give --uploads the site's wp-content/uploads, or pass --skip-files.`,
    );
  }
}

async function measureOriginal({ file, fallback }: FileRequest, original: Fetch): Promise<Saved | undefined> {
  for (const name of [file, fallback].filter((name) => name && isPlainPath(name))) {
    const fetched = await original(String(name), undefined, (open) => measured(open())).catch(() => ({ missing: '' }));
    if (fetched !== 'unchanged' && !isMissing(fetched)) return fetched;
  }
  return undefined;
}
