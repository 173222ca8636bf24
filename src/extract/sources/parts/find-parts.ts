import { createReadStream, type Stats } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import type { Warn } from '../../../model/notices.ts';
import { codeOf, EtlError } from '../../../support/errors.ts';
import type { FileTree } from '../../../support/file-tree.ts';
import { folderTree } from '../../../support/folder-tree.ts';
import type { Archives } from '../../archives/archives.ts';
import { zip } from '../../archives/zip.ts';
import { isSetFile, refuseEncrypted, setsOf } from '../../backups/backup-set.ts';
import { manifestOf, OLD_BACKUPS } from '../../backups/layouts.ts';
import { uploadsFoldersIn } from '../../uploads/find-uploads.ts';
import { configAbove } from '../../wp-config/wordpress-folder.ts';
import { type Kind, kindOf } from './kind-of.ts';
import { type Contents, chooseDumps, configIn, type Found, lookIn, type SiteConfig, topmost } from './look-in.ts';

/** What the paths in --source hold. */
export interface Parts {
  /** All dumps, or all exports. None if the source is only `live`. */
  parts: Found[];
  config: SiteConfig | undefined;
  /** Of a WordPress folder: where its database is named, and the backups that were not taken. */
  live: { config: string; root: string; backups: string[] } | undefined;
  /** Where the uploads may be. */
  archives: string[];
  folders: string[];
}

const NOT_A_SOURCE: Partial<Record<Kind, string>> = {
  empty: 'is empty: make the dump or export again',
  markup: 'is a web page or other XML, not a WordPress export: download the export again from Tools > Export',
  other: 'is neither a SQL dump nor a WordPress export, nor a backup that is known: check the path given to --source',
};
const ARCHIVE_NAME = /\.(?:zip|tar|tar\.gz|tgz|wpress|daf)$/i;

/** Finds the dumps or exports among files, folders and archives, by their content. */
export async function findParts(
  paths: string[],
  database: string | undefined,
  archives: Archives,
  warn: Warn,
): Promise<Parts> {
  const search = new Search(archives, database);
  for (const path of paths) await statOf(path);
  // Any file of a set stands for its dump. Its uploads are looked for later.
  const sets = setsOf(paths);
  const named = [...paths.filter((path) => !isSetFile(path)), ...sets.flatMap(({ dump }) => dump ?? [])];
  for (const path of new Map(named.map((path) => [resolve(path), path])).values()) await search.visit(path);

  const parts = chooseDumps(search.found, database, search.config, warn);
  const { live } = search;
  if (parts.length === 0 && !live) {
    throw (
      search.refusal ??
      new EtlError(`${sets[0]?.name} lacks its database: put the file that ends in -db.gz beside the others.`)
    );
  }
  const [dump, exported] = ['dump', 'export'].map((kind) => parts.find((part) => part.kind === kind));
  if (dump && exported) {
    throw new EtlError(
      `The source has both a dump (${dump.name}) and an export (${exported.name}): give --source the dump, which holds more.`,
    );
  }
  const held = [...paths.filter(isSetFile), ...parts.filter(({ file }) => isSetFile(file)).map(({ file }) => file)];
  const withParts = search.opened.filter((path) => named.includes(path) || parts.some(({ file }) => file === path));
  return { parts, config: search.config, live, archives: [...withParts, ...held], folders: search.folders };
}

class Search {
  readonly found: Found[] = [];
  readonly opened: string[] = [];
  readonly folders: string[] = [];
  config: SiteConfig | undefined;
  live: Parts['live'];
  /** What to say if no other path gives the rows. */
  refusal: EtlError | undefined;

  constructor(
    private readonly archives: Archives,
    private readonly database: string | undefined,
  ) {}

  async visit(path: string): Promise<void> {
    const stats = await statOf(path);
    if (stats.isDirectory()) return this.visitFolder(path);
    refuseEncrypted(path);
    if (/^wp-config.*\.php$/.test(basename(path))) {
      this.live = { config: path, root: dirname(path), backups: [] };
      this.folders.push(dirname(path));
    } else if (await this.archives.formatOf(path, true)) {
      const contents = await this.visitArchive(path);
      if (contents.found.length === 0) this.lacksRows(await this.archives.open(path), contents);
    } else {
      const part = {
        name: path,
        bytes: stats.size,
        open: async () => createReadStream(path, { highWaterMark: 256 * 1024 }),
      };
      const kind = await kindOf(part, true);
      if (kind !== 'dump' && kind !== 'export') throw new EtlError(`${path} ${NOT_A_SOURCE[kind]}.`);
      const manifest = await manifestOf(folderTree(dirname(path)), basename(path));
      this.found.push({ ...part, kind, path: basename(path), file: path, isOld: false, manifest });
    }
  }

  private async visitArchive(path: string, isOld = false): Promise<Contents> {
    const tree = await this.archives.open(path);
    const contents = await lookIn(tree, path);
    this.opened.push(path);
    this.found.push(...contents.found.map((found) => ({ ...found, isOld: isOld || found.isOld })));
    if (!isOld) this.config ??= await configIn(tree, contents.configs, this.database);
    return contents;
  }

  private async visitFolder(folder: string): Promise<void> {
    const tree = folderTree(folder);
    const contents = await lookIn(tree);
    const { recent, old } = await this.archivesAmong(folder, contents.others);
    const before = this.found.length;
    const hasRows = (): boolean => this.found.length > before;
    this.folders.push(folder);
    this.config ??= await configIn(tree, contents.configs, this.database);

    this.found.push(...contents.found.filter(({ isOld }) => !isOld));
    for (const path of recent.zips) await this.visitArchive(path);
    const oldDumps = contents.found.filter(({ isOld }) => isOld);
    const own = topmost(contents.configs);
    const config = own ? join(folder, own) : configAbove(folder);
    const backups = [...old.rest, ...oldDumps.map(({ name }) => name), ...recent.rest];
    if (config) this.live = { config, root: own ? dirname(config) : folder, backups };
    if (config && !hasRows()) return;
    if (!hasRows()) for (const path of recent.rest) await this.visitArchive(path);
    const hasRecentRows = hasRows();
    this.found.push(...oldDumps);
    if (!hasRecentRows) for (const path of old.zips) await this.visitArchive(path, true);
    if (hasRows()) return;
    for (const path of contents.others) refuseEncrypted(join(folder, path));
    for (const path of contents.others.filter((path) => ARCHIVE_NAME.test(path)))
      await this.archives.formatOf(join(folder, path), true);
    this.lacksRows(tree, contents);
  }

  /** A zip is cheap to look into. The others are read through, and so only where nothing else gives the rows. */
  private async archivesAmong(
    folder: string,
    paths: string[],
  ): Promise<Record<'recent' | 'old', Record<'zips' | 'rest', string[]>>> {
    const sorted: Awaited<ReturnType<Search['archivesAmong']>> = {
      recent: { zips: [], rest: [] },
      old: { zips: [], rest: [] },
    };
    for (const path of paths.filter((path) => !isSetFile(path))) {
      const format = await this.archives.formatOf(join(folder, path)).catch(() => undefined);
      if (format)
        sorted[OLD_BACKUPS.test(path) ? 'old' : 'recent'][format.archive === zip ? 'zips' : 'rest'].push(
          join(folder, path),
        );
    }
    return sorted;
  }

  /** A path that holds only uploads may stand beside one that gives the rows. */
  private lacksRows(tree: FileTree, { configs, others }: Contents): void {
    const inner = others.find((path) => ARCHIVE_NAME.test(path));
    const advice =
      configs.length > 0
        ? `it has the site's files (${configs.join(', ')}), so give a dump as another --source, or name one wp-config.php on disk to read its database`
        : inner
          ? `if ${inner} in it is the backup, give --source that file on its own`
          : 'check the path given to --source';
    const refusal = new EtlError(`${tree.nameOf('')} holds no SQL dump and no WordPress export: ${advice}.`);
    if (uploadsFoldersIn(tree, []).length === 0) throw refusal;
    this.refusal ??= refusal;
  }
}

async function statOf(path: string): Promise<Stats> {
  const stats = await stat(path).catch((error) => {
    const problem = codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read (${codeOf(error)})`;
    throw new EtlError(`The source file ${path} ${problem}: check the path given to --source.`);
  });
  if (!stats.isFile() && !stats.isDirectory())
    throw new EtlError(`The source ${path} is a pipe or a device: save it to a file first.`);
  return stats;
}
