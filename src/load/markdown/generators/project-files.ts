import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The paths of a folder's entries whose names match, within the project. */
export function entriesIn(root: string, folder: string, name: RegExp): string[] {
  const path = join(root, folder);
  return existsSync(path)
    ? readdirSync(path)
        .flatMap((entry) => (name.test(entry) ? folder + entry : []))
        .sort()
    : [];
}

export function mentions(root: string, files: string[], text: RegExp): boolean {
  return files.some((file) => text.test(readFileSync(join(root, file), 'utf8')));
}
