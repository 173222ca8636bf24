import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { StoredFile } from '../../model/files.ts';
import type { Warn } from '../../model/notices.ts';
import type { FileOptions } from '../../model/options.ts';
import { type FileRule, isPrivateFile } from '../../model/private-files.ts';
import { isPlainPath } from './safety.ts';
import { makeFolders, moveWhole, OWNER_ONLY } from './upload-store.ts';

/** Moves the private files that an earlier run put into the public folder, whether or not a record still wants them. */
export async function unpublishFiles(
  recorded: AsyncIterable<Pick<StoredFile, 'file' | 'wasThere'>[]>,
  rules: FileRule[],
  { folder, privateFolder }: FileOptions,
  warn: Warn,
): Promise<void> {
  for await (const page of recorded) {
    for (const { file, wasThere } of page) {
      if (!isPrivateFile(rules, file) || !isPlainPath(file) || !existsSync(join(folder, file))) continue;
      const subject = `file ${file}`;
      // It may be the application's own.
      if (wasThere)
        warn({ cause: 'public-file', subject, detail: `no run put it into ${folder}: move it out yourself` });
      else {
        await makeFolders(privateFolder, dirname(file), OWNER_ONLY);
        await moveWhole(join(folder, file), join(privateFolder, file));
        warn({ cause: 'public-file', subject, detail: `it is now in ${privateFolder}` });
      }
    }
  }
}
