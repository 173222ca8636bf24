import { type FileRequest, oldNameOf } from '../../model/files.ts';
import { ownUploads } from '../../model/own-uploads.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { EtlError } from '../../support/errors.ts';
import type { FileTree } from '../../support/file-tree.ts';
import { folderTree, isFolder } from '../../support/folder-tree.ts';
import { type Fetch, inEitherForm, spellingsOf } from './origin.ts';
import { runsOnServer } from './safety.ts';

/** The folder that --uploads names, unless that is a URL. */
export function namedFolder(from: string | undefined, uploadUrls: string[]): FileTree | undefined {
  if (from === undefined || /^https?:\/\//i.test(from)) return undefined;
  refuseMistypedUrl(from, 'uploads address');
  if (isFolder(from)) return ownUploads(folderTree(from), '', uploadUrls);
  throw new EtlError(
    `${from} is not a folder, which workers need: give --uploads the site's wp-content/uploads, unpacked.`,
  );
}

/** Takes files from a copy of the uploads folder, on disk or in an archive. */
export function fromTree(uploads: FileTree): Fetch {
  return inEitherForm(async (name, held, save) => {
    const file = await uploads.find(name);
    if (!file) return { missing: 'it is not in the uploads folder' };
    if (file.leadsOut) throw new Error('it is a link that leads out of the uploads folder');
    const { version, bytes, open } = file;
    return held?.version === version ? 'unchanged' : { ...(await save(open, bytes)), version };
  });
}

/** Every name under which these files may be opened. */
export function* namesToExpect(requests: Iterable<FileRequest>): Iterable<string> {
  for (const { file, fallback, standIns = [] } of requests)
    for (const name of [file, fallback, ...standIns])
      if (name && !runsOnServer(name)) yield* spellingsOf(oldNameOf(name));
}
