import { basename, dirname, join, resolve } from 'node:path';
import { EtlError } from '../../support/errors.ts';
import { folderTree } from '../../support/folder-tree.ts';

/** UpdraftPlus ties the files of a backup together by their names. An increment has a later time, and the same hex. */
const SET_FILE = /^backup_\d{4}-\d\d-\d\d-\d{4}_.*_([\da-f]{12})-([a-z-]+?)(\d*)(?:\.zip|\.gz)?(\.crypt)?$/;

export interface BackupSet {
  /** How to call it in a message. */
  name: string;
  dump: string | undefined;
  /** In the order of their numbers. */
  uploads: string[];
  themes: string[];
  plugins: string[];
  /** The names of the parts that the numbers of the others show to be missing. */
  missing: string[];
}

export function isSetFile(path: string): boolean {
  return SET_FILE.test(basename(path));
}

/** The whole sets that these files belong to, from their folders. */
export function setsOf(paths: string[]): BackupSet[] {
  const members = paths.filter(isSetFile);
  const idOf = (path: string): string | undefined => SET_FILE.exec(basename(path))?.[1];
  const folders = new Map(members.map((path) => [resolve(dirname(path)), dirname(path)]));
  const neighbours = [...folders.values()].flatMap((folder) =>
    folderTree(folder)
      .filesIn('')
      .map((name) => join(folder, name)),
  );
  return [...new Set(members.map(idOf))].map((id) => setOf(neighbours.filter((path) => idOf(path) === id)));
}

export function refuseEncrypted(path: string): void {
  if (/-db\d*\.gz\.crypt$/.test(path)) {
    throw new EtlError(
      `${path} is encrypted: decrypt it in UpdraftPlus's settings, under "Manually decrypt a database backup file", and put the result beside it.`,
    );
  }
}

function setOf(paths: string[]): BackupSet {
  const files = paths.map((path) => {
    const [, , part, number, crypt] = SET_FILE.exec(basename(path)) ?? [];
    return { path, part, number: Number(number || 1), isNumbered: Boolean(number), isEncrypted: Boolean(crypt) };
  });
  const dumps = files.filter(({ part, isNumbered }) => part === 'db' && !isNumbered);
  const uploads = files.filter(({ part }) => part === 'uploads').sort((a, b) => a.number - b.number);
  const numbers = Array.from({ length: Math.min(uploads.at(-1)?.number ?? 0, 10_000) }, (_, at) => at + 1);
  const name = (paths[0] ?? '').replace(/(_[\da-f]{12})-[^/\\]*$/, '$1');
  const pathsOf = (wanted: string): string[] => files.filter(({ part }) => part === wanted).map(({ path }) => path);
  return {
    name,
    dump: (dumps.findLast(({ isEncrypted }) => !isEncrypted) ?? dumps[0])?.path,
    uploads: uploads.map(({ path }) => path),
    themes: pathsOf('themes'),
    plugins: pathsOf('plugins'),
    missing: numbers
      .filter((number) => !uploads.some((file) => file.number === number))
      .map((number) => `${basename(name)}-uploads${number > 1 ? number : ''}.zip`),
  };
}
