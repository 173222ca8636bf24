import { lstat, readdir } from 'node:fs/promises';
import { join } from 'node:path';

const MOST_LISTINGS = 32;

/** Equal for names that a disk may take for one: macOS and Windows overlook letter case, and macOS the Unicode form. */
export function foldedName(name: string): string {
  return name.normalize('NFC').toUpperCase().toLowerCase();
}

/** Gives a function that tells how the disk spells the file that a name opens, if that is another way. */
export function otherSpellingIn(root: string): (file: string) => Promise<string | undefined> {
  const listings = new Map<string, Promise<Set<string>>>();
  const listing = (folder: string): Promise<Set<string>> => {
    if (listings.size > MOST_LISTINGS) listings.clear();
    const names =
      listings.get(folder) ??
      readdir(folder).then(
        (names) => new Set(names),
        () => new Set<string>(),
      );
    listings.set(folder, names);
    return names;
  };

  return async (file) => {
    const spelled: string[] = [];
    for (const name of file.split('/')) {
      const folder = join(root, ...spelled);
      if ((await listing(folder)).has(name)) spelled.push(name);
      else if (await lstat(join(root, file)).catch(() => undefined)) {
        listings.delete(folder);
        const names = await listing(folder);
        spelled.push(
          names.has(name) ? name : ([...names].find((other) => foldedName(other) === foldedName(name)) ?? name),
        );
      } else return undefined;
    }
    return spelled.join('/') === file ? undefined : spelled.join('/');
  };
}
