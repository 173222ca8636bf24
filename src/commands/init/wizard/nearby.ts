import { type Dirent, existsSync, opendirSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { isSetFile } from '../../../extract/backups/backup-set.ts';
import { attempt, isFolder } from '../../../support/folder-tree.ts';
import { cacheIn } from '../../../support/workspace.ts';
import { recogniseSource, type SourceKind } from '../../recognise-source.ts';

export interface NearbySource {
  path: string;
  kind: SourceKind;
  bytes: number;
  modified: Date;
}

export interface Nearby {
  /** The nearest first, and then the newest. */
  sources: NearbySource[];
  /** Folders and archives that may hold uploads, by their names. */
  uploads: string[];
}

const MOST = { foldersAPlace: 100, entriesAFolder: 2000, openedAPlace: 30, shown: 8 };
const FILE_NAME = /\.(?:sql|xml|gz|zip|tar|tgz|wpress|daf)$/i;
const UPLOADS_NAME = /^wp-content$|uploads/i;
/** An archive is not read through, so far from the working folder only its name can speak for it. */
const BACKUP_NAME = /back-?up|wordpress|(?<![a-z])wp|dump/i;
const OF_THE_APPLICATION =
  /^(?:\..*|node_modules|vendor|src|app|dist|build|tests?|prisma|drizzle|migrations|uploads|wp-content)$/;

/** Looks in the working folder, the one above and the downloads, and only so far that it never takes long. */
export async function lookNearby(): Promise<Nearby> {
  const nearby: Nearby = { sources: [], uploads: [] };
  const seen = new Set<string>();
  for (const [place, depth] of [
    ['.', 2],
    ['..', 1],
    [join(homedir(), 'Downloads'), 0],
  ] as const) {
    const found = (await pathsIn(place, depth, seen)).flatMap((path) => {
      const stats = attempt(() => statSync(path));
      return stats ? { path, bytes: stats.size, modified: stats.mtime } : [];
    });
    found.sort((one, other) => Number(other.modified) - Number(one.modified));
    for (const { path, ...facts } of found.slice(0, MOST.openedAPlace)) {
      const name = basename(path);
      const kind = await recogniseSource(path);
      const holdsOnlyFiles = kind !== 'folder' && kind !== 'dump' && UPLOADS_NAME.test(name);
      if (holdsOnlyFiles || kind === 'folder') nearby.uploads.push(path);
      // The parts of a set are one backup, for which its database stands.
      if (!kind || holdsOnlyFiles || (isSetFile(path) && !/-db\.gz/.test(name))) continue;
      if (kind !== 'archive' || place === '.' || BACKUP_NAME.test(name)) nearby.sources.push({ path, kind, ...facts });
    }
  }
  return { sources: nearby.sources.slice(0, MOST.shown), uploads: nearby.uploads.slice(0, MOST.shown) };
}

/** The WordPress folders, and what has a promising name. */
async function pathsIn(place: string, mostDepth: number, seen: Set<string>): Promise<string[]> {
  const paths: string[] = [];
  const folders = [{ folder: place, depth: 0 }];
  for (const { folder, depth } of folders) {
    const real = attempt(() => realpathSync(folder));
    if (!real || seen.has(real)) continue;
    seen.add(real);
    const isWordPress = (await recogniseSource(folder)) === 'folder';
    if (isWordPress) paths.push(folder);
    // One that holds a run's working files is its output.
    if (depth > 0 && existsSync(cacheIn(folder))) continue;
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (!(entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path)))) {
        if (FILE_NAME.test(entry.name)) paths.push(path);
      } else if (isWordPress) continue;
      else if (!OF_THE_APPLICATION.test(entry.name)) {
        if (depth < mostDepth && folders.length < MOST.foldersAPlace) folders.push({ folder: path, depth: depth + 1 });
      } else if (UPLOADS_NAME.test(entry.name)) paths.push(path);
    }
  }
  return paths;
}

function entriesOf(folder: string): Dirent[] {
  const entries: Dirent[] = [];
  const opened = attempt(() => opendirSync(folder));
  while (entries.length < MOST.entriesAFolder) {
    const entry = attempt(() => opened?.readSync());
    if (!entry) break;
    entries.push(entry);
  }
  opened?.closeSync();
  return entries;
}
