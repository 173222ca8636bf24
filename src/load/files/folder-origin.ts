import { createReadStream, realpathSync, statSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { codeOf, EtlError } from '../../support/errors.ts';
import { isInside } from '../../support/is-inside.ts';
import type { Fetch } from './origin.ts';

const MISSING = { missing: 'it is not in the uploads folder' };

/** For one site of a network, its own folder or the network's will do. */
export function uploadsRoot(folder: string, uploadUrls: string[]): string {
  refuseMistypedUrl(folder, 'uploads address');
  if (!isFolder(folder)) {
    throw new EtlError(
      `The uploads folder ${folder} does not exist: give --uploads the site's wp-content/uploads, or pass --skip-files.`,
    );
  }
  const ownFolders = uploadUrls.flatMap((url) => /(?:sites\/\d+|blogs\.dir\/\d+\/files)$/.exec(url)?.[0] ?? []);
  return realpathSync(ownFolders.map((own) => join(folder, own)).find(isFolder) ?? folder);
}

/** Takes files from a copy of the uploads folder. */
export function fromFolder(folder: string, uploadUrls: string[]): Fetch {
  const root = uploadsRoot(folder, uploadUrls);
  return async (file, held, save) => {
    const path = await realpath(join(root, file)).catch((error) => {
      if (!['ENOENT', 'ENOTDIR'].includes(codeOf(error))) throw error;
    });
    if (!path) return MISSING;
    if (!isInside(root, path)) throw new Error('it is a link that leads out of the uploads folder');
    const stats = await stat(path);
    if (!stats.isFile()) return MISSING;
    const version = `file ${stats.size} ${Math.trunc(stats.mtimeMs)}`;
    return held?.version === version
      ? 'unchanged'
      : { ...(await save(() => createReadStream(path), stats.size)), version };
  };
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
