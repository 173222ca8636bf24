import pLimit from 'p-limit';
import { hasOtherSize } from '../load/files/move-file.ts';
import type { FileOrigin } from '../load/files/origin.ts';
import { isPlainPath } from '../load/files/safety.ts';
import { type FileStore, LOOKS_AT_ONCE } from '../load/files/stores/file-store.ts';
import { urlBeside } from '../model/address.ts';
import { type FileRequest, otherNameOf } from '../model/files.ts';
import type { SiteIndex } from '../model/site-index.ts';
import type { Target } from '../model/target.ts';

/** What it takes to find names that are newly taken. */
export interface FileEnds {
  origin: FileOrigin;
  store: FileStore;
}

/** The library's files that go by another name, because the application has a different file under theirs. */
export async function findRenamedFiles(
  index: SiteIndex,
  target: Pick<Target, 'storedFiles'>,
  ends: FileEnds | undefined,
): Promise<string[]> {
  const renamed: string[] = [];
  for (const page of index.pages('media')) {
    const requests = page.flatMap(({ facts: { file, sizes, remoteUrl, isHotlink, isPrivate } }): FileRequest[] =>
      (file && !isPrivate ? [file, ...Object.values(sizes).map((size) => size.file)] : [])
        .filter(isPlainPath)
        .map((name) => ({ file: name, url: remoteUrl && urlBeside(remoteUrl, name), isHotlink })),
    );
    const recorded = await target.storedFiles(requests.flatMap(({ file }) => [file, otherNameOf(file)]));
    await pLimit(LOOKS_AT_ONCE).map(requests, async (request) => {
      const { file } = request;
      if (recorded.has(otherNameOf(file)) || (ends && !recorded.has(file) && (await isTaken(request, ends))))
        renamed.push(file);
    });
  }
  return renamed.sort();
}

async function isTaken(request: FileRequest, { origin, store }: FileEnds): Promise<boolean> {
  const bytes = (await store.has(request.file)) && (await store.sizeOf(request.file));
  return bytes ? hasOtherSize(request, bytes, origin) : false;
}
