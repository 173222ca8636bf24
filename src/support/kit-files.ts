import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { packagePath } from './package-path.ts';

export interface KitFile {
  /** Within the application, with forward slashes. */
  path: string;
  content: string;
}

const KITS = packagePath('kits');

export function readKitFile(kit: string, path: string): string {
  return readFileSync(join(KITS, kit, path), 'utf8');
}

/** Everything under one of a kit's folders, sorted by path. */
export function kitFilesUnder(kit: string, folder: string): KitFile[] {
  return readdirSync(join(KITS, kit, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(join(KITS, kit), join(entry.parentPath, entry.name)).replaceAll(sep, '/'))
    .sort()
    .map((path) => ({ path, content: readKitFile(kit, path) }));
}
