import pLimit from 'p-limit';
import type { StoredFile } from '../../model/files.ts';
import type { Warn } from '../../model/notices.ts';
import { isPlainPath } from './safety.ts';
import { saverIn } from './saver.ts';
import { type FileStores, LOOKS_AT_ONCE } from './stores/file-store.ts';

/** Moves the private files that an earlier run put into the public folder, whether or not a record still wants them. */
export async function unpublishFiles(
  recorded: AsyncIterable<Pick<StoredFile, 'file' | 'wasThere'>[]>,
  isPrivate: (file: string) => boolean | Promise<boolean>,
  { stores, scratch, warn }: { stores: FileStores; scratch: string; warn: Warn },
): Promise<void> {
  const saver = saverIn(scratch, Number.POSITIVE_INFINITY);
  for await (const page of recorded) {
    const isDue = await pLimit(LOOKS_AT_ONCE).map(
      page,
      async ({ file }) => isPlainPath(file) && (await isPrivate(file)) && stores.public.has(file),
    );
    for (const { file, wasThere } of page.filter((_, at) => isDue[at])) {
      const subject = `file ${file}`;
      // It may be the application's own.
      if (wasThere)
        warn({
          cause: 'public-file',
          subject,
          detail: `no run put it into ${stores.public.name}: move it out yourself`,
        });
      else {
        let place = async (): Promise<void> => {};
        await saver(stores.private, file, (whole) => {
          place = whole;
        })(() => stores.public.read(file));
        await place();
        await stores.public.remove(file);
        warn({ cause: 'public-file', subject, detail: `it is now in ${stores.private.name}` });
      }
    }
  }
}
