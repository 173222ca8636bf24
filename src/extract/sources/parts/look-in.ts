import { posix } from 'node:path';
import type { Warn } from '../../../model/notices.ts';
import type { FileTree } from '../../../support/file-tree.ts';
import { decodeBytes } from '../../../support/text-bytes.ts';
import { isOwnDump, type Manifest, manifestOf, OLD_BACKUPS } from '../../backups/layouts.ts';
import { depthOf, foldersOf, inOrder, NOT_THE_SITE, readSmallFile } from '../../trees/walk.ts';
import { readWpConfig, type WpConfig } from '../../wp-config/read-wp-config.ts';
import { WP_CONFIG } from '../../wp-config/wordpress-folder.ts';
import { kindOf, mayBeSource } from './kind-of.ts';
import type { Part } from './part.ts';

/** A dump or an export. */
export interface Found extends Part {
  kind: 'dump' | 'export';
  /** In its folder or archive. */
  path: string;
  /** The file on disk that it is, or is in. */
  file: string;
  /** Whether it lies where plugins keep their earlier backups. */
  isOld: boolean;
  manifest: Manifest | undefined;
  /** The database that it is taken for, where --database chose it by its name. */
  database?: string;
}

export interface Contents {
  found: Found[];
  /** The paths of the wp-config.php files, the shallowest first. */
  configs: string[];
  /** The paths of the files that are neither, and may be archives. */
  others: string[];
}

/** Finds the dumps and exports in a folder, or in the archive at `archive`, by their content. */
export async function lookIn(tree: FileTree, archive?: string): Promise<Contents> {
  const contents: Contents = { found: [], configs: [], others: [] };
  const paths: string[] = [];
  for (const folder of foldersOf(
    tree,
    (folder) => !NOT_THE_SITE.test(folder) && !/uploads\/\d{4}\/\d\d\/$/.test(folder),
  )) {
    for (const name of tree.filesIn(folder)) {
      if (name === WP_CONFIG) contents.configs.push(folder + name);
      else if (mayBeSource(name) && !name.startsWith('.')) paths.push(folder + name);
    }
  }
  const own = archive && (await ownDump(tree, paths, archive));
  for (const path of own ? [own] : inOrder(paths)) {
    const file = await tree.find(path);
    if (!file) continue;
    const part = { name: tree.nameOf(path), bytes: file.bytes, open: async () => file.open() };
    const isOld = OLD_BACKUPS.test(path);
    // A damaged file among old backups and uploads is no reason to refuse the site.
    const kind = file.isBuried
      ? 'other'
      : await kindOf(part, false).catch((error) => (isOld ? 'other' : Promise.reject(error)));
    if (kind !== 'dump' && kind !== 'export') contents.others.push(path);
    else
      contents.found.push({
        ...part,
        kind,
        path,
        file: archive ?? part.name,
        isOld,
        manifest: await manifestOf(tree, path),
      });
  }
  return contents;
}

/** A backup plugin's archive may hold other dumps, which were only files of the site. */
async function ownDump(tree: FileTree, paths: string[], archive: string): Promise<string | undefined> {
  for (const path of paths) if (isOwnDump(path, archive) && (await manifestOf(tree, path))) return path;
  return undefined;
}

/** What a wp-config.php beside a dump says of it. */
export interface SiteConfig {
  /** The folder of the file. */
  tree: FileTree;
  values: WpConfig;
}

/** That of the chosen database, or else the one that lies above all others. */
export async function configIn(tree: FileTree, paths: string[], database?: string): Promise<SiteConfig | undefined> {
  const configs: SiteConfig[] = [];
  for (const path of paths) {
    // It only helps, so one that may not be read is passed over.
    const text = await readSmallFile(tree, path).catch(() => undefined);
    const values = readWpConfig(text ? decodeBytes(text) : '', path);
    configs.push({ tree: tree.within(path.slice(0, -WP_CONFIG.length)), values });
  }
  const chosen = configs.find(({ values }) => database !== undefined && values.get('DB_NAME') === database);
  return chosen ?? (topmost(paths) === undefined ? undefined : configs[0]);
}

export function topmost([first, second]: string[]): string | undefined {
  return first !== undefined && second !== undefined && depthOf(first) === depthOf(second) ? undefined : first;
}

/** Of several dumps: that which --database or wp-config.php names, or else all but the old backups. */
export function chooseDumps(
  all: Found[],
  database: string | undefined,
  config: SiteConfig | undefined,
  warn: Warn,
): Found[] {
  const named = (among: Found[], name: string | null | undefined): Found[] =>
    among.filter(({ path }) =>
      [path, posix.basename(path), posix.basename(path).replace(/(?:\.sql)?(?:\.gz)?$/, '')].includes(name ?? ''),
    );
  const recent = all.filter(({ isOld }) => !isOld);
  const byFlag =
    all.length > 1 ? [recent, all].map((among) => named(among, database)).find((found) => found[0]) : undefined;
  if (byFlag && database !== undefined) return byFlag.map((found) => ({ ...found, database }));

  const byConfig = database === undefined ? named(recent, config?.values.get('DB_NAME')) : [];
  const chosen = [byConfig, recent].find((found) => found.length > 0) ?? all;
  for (const found of all) {
    if (!chosen.includes(found)) warn({ cause: 'dump-passed-over', detail: found.name });
    else if (found.isOld) warn({ cause: 'old-backup', detail: found.name });
  }
  return chosen;
}
