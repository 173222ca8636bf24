import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { DEFAULT_UPLOADS_URL } from '../config/file-options.ts';
import type { FileStores } from '../load/files/stores/file-store.ts';
import { openStores } from '../load/files/stores/open-stores.ts';
import { bucketAt } from '../model/bucket.ts';
import { isInside } from '../support/is-inside.ts';
import { keepOutOfGit } from '../support/keep-out-of-git.ts';
import type { Session } from './session.ts';

/** Where a run puts its files, unless it skips them. Says what a bucket leaves for the user to settle. */
export async function storesOfRun({ settings, defer, log }: Session): Promise<FileStores | undefined> {
  const { files, addresses, dryRun, out } = settings;
  if (!files) return undefined;
  const stores = await openStores(files, dryRun ? 'read' : 'write', defer);
  const { privateFolder } = files;
  if (!dryRun && !isInside(resolve(out), resolve(privateFolder)))
    defer({ close: () => void (existsSync(privateFolder) && keepOutOfGit(privateFolder, [])) });
  const bucket = bucketAt(files.folder)?.bucket;
  if (bucket && addresses.uploads === DEFAULT_UPLOADS_URL)
    log.warn({
      cause: 'bucket-address',
      detail: `set paths.uploads to the public URL of ${files.folder}`,
    });
  if (bucket && bucket === bucketAt(files.privateFolder)?.bucket)
    log.warn({ cause: 'shared-bucket', detail: files.privateFolder });
  return stores;
}
