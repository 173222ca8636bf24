import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { OpenedSite, Session } from '../../engine/site.ts';
import type { FileQueue } from '../../load/files/file-queue.ts';
import { type Fetch, isMissing, type Saved } from '../../load/files/origin.ts';
import { isPlainPath, runsOnServer } from '../../load/files/safety.ts';
import { fromTree, namesToExpect } from '../../load/files/tree-origin.ts';
import { discardingStore } from '../../load/files/upload-store.ts';
import type { FileRequest, StoredFile } from '../../model/files.ts';
import type { FileOptions } from '../../model/options.ts';
import type { Progress } from '../../model/progress.ts';
import { EtlError } from '../../support/errors.ts';
import type { FileTree } from '../../support/file-tree.ts';
import type { Findings } from './findings.ts';

interface Parts {
  queue: FileQueue;
  folders: Pick<FileOptions, 'folder' | 'privateFolder'>;
  /** The old uploads folder, where the user or the source gave one. */
  original: FileTree | undefined;
  storedFiles(files: string[]): Promise<Map<string, StoredFile>>;
  progress: Progress;
}

export async function originalsOf({ uploads }: OpenedSite, { settings }: Session): Promise<Parts['original']> {
  return settings.files ? uploads : undefined;
}

/** Reads each file that a record needs, and holds it against its original, or else against the checksum from its download. */
export async function verifyFiles(
  { queue, folders, original, storedFiles, progress }: Parts,
  findings: Findings,
): Promise<void> {
  const task = progress.start('files', queue.size);
  original?.onePass?.expect(namesToExpect(queue.requests()));
  let done = 0;
  let expected = 0;
  let hasOriginals = false;
  for (let requests = queue.take(200); requests.length > 0; requests = queue.take(200)) {
    const recorded = await storedFiles(requests.map(({ file }) => file));
    for (const request of requests.filter(({ file }) => isPlainPath(file) && !runsOnServer(file))) {
      const { file, url, isPrivate } = request;
      const folder = isPrivate ? folders.privateFolder : folders.folder;
      const store = discardingStore(folder, Number.POSITIVE_INFINITY);
      if (isPrivate && existsSync(join(folders.folder, file)))
        findings.add('files', `file ${file}`, [`is private, and lies in ${folders.folder}`]);
      const [copy, source] = [
        await store.measure(file),
        original && (await measureOriginal(request, fromTree(original))),
      ];
      if (!url) expected++;
      if (source) hasOriginals = true;
      const wanted = source ?? recorded.get(file);
      if (!copy && !wanted && original && !url) findings.excuseFile(file);
      else if (!copy) findings.add('files', `file ${file}`, [`is not in ${folder}`]);
      else
        findings.add(
          'files',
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
    const fetched = await original(String(name), undefined, async (open, bytes = 0) => {
      const hash = createHash('sha256');
      for await (const chunk of open()) hash.update(chunk);
      return { bytes, checksum: hash.digest('hex') };
    }).catch(() => ({ missing: '' }));
    if (fetched !== 'unchanged' && !isMissing(fetched)) return fetched;
  }
  return undefined;
}
