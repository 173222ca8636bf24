import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EtlError, messageOf } from '../../support/errors.ts';
import type { KitFile } from '../../support/kit-files.ts';

export interface WrittenFiles {
  written: string[];
  /** There already, and left as they are. */
  left: { path: string; differs: boolean }[];
}

/** Writes the files that are not there, and touches no other. */
export function writeNewFiles(folder: string, files: KitFile[]): WrittenFiles {
  const result: WrittenFiles = { written: [], left: [] };
  for (const { path, content } of files) {
    const file = join(folder, path);
    try {
      const existing = lstatSync(file, { throwIfNoEntry: false });
      if (existing) {
        result.left.push({ path, differs: !existing.isFile() || readFileSync(file, 'utf8') !== content });
        continue;
      }
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content, { flag: 'wx' });
      result.written.push(path);
    } catch (error) {
      throw new EtlError(`${file} cannot be written (${messageOf(error)}): mend that, and run the same command again.`);
    }
  }
  return result;
}
