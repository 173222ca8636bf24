import { resolve } from 'node:path';
import { prefixesOfPosts } from '../../model/install.ts';
import type { Warn } from '../../model/notices.ts';
import type { ExtraTables, SourceOptions } from '../../model/options.ts';
import type { Progress } from '../../model/progress.ts';
import { EtlError } from '../../support/errors.ts';
import { folderTree, isFolder } from '../../support/folder-tree.ts';
import type { Workspace } from '../../support/workspace.ts';
import type { Archives } from '../archives/archives.ts';
import type { Connection } from '../reader/connection.ts';
import type { UploadsPlaces } from '../uploads/open-uploads.ts';
import { readWordPressFolder, type StatedAddresses, type WordPressFolder } from '../wp-config/wordpress-folder.ts';
import { refuseForgottenDump } from './forgotten-dump.ts';
import { openMysql } from './open-database.ts';
import { openFiles } from './open-file.ts';
import { findParts, type Parts } from './parts/find-parts.ts';

/** The rows, and what a backup or a WordPress folder has beside them. */
export interface Source extends Connection {
  /** That of the site which the backup or the folder is of. */
  statedPrefix?: string | undefined;
  /** From the wp-config.php that named the database. */
  addresses?: StatedAddresses;
  /** From a wp-config.php that only lies beside the dump, and may be that of a copy. */
  homeInConfig?: string | undefined;
  places?: UploadsPlaces;
}

export interface SourceParts {
  workspace: Workspace;
  archives: Archives;
  progress: Progress;
  warn: Warn;
}

export type PathOptions = SourceOptions & { extraTables: ExtraTables };

/** Opens dumps, exports, backups and WordPress folders. */
export async function openPaths(
  options: PathOptions,
  { workspace, archives, progress, warn }: SourceParts,
): Promise<Source> {
  const found = await findParts(options.source, options.database, archives, warn);
  const { parts, config, live } = found;
  if (live && parts.length === 0) return openLive(live, found, options, warn);

  const copy = await openFiles(parts, options, workspace, progress, warn);
  // The SQL in the folder was another application's.
  if (live && prefixesOfPosts(copy.tables).length === 0) {
    await copy.close();
    return openLive(live, found, options, warn);
  }
  const [first] = parts;
  if (live && first && !options.source.some((path) => resolve(path) === resolve(first.file)))
    await refuseForgottenDump(first.file, live, folderOf(live, options)).catch(async (error) => {
      await copy.close();
      throw error;
    });
  if (config && parts[0] && isFolder(config.tree.nameOf('')))
    warn({ cause: 'dump-beside-config', detail: parts[0].name });
  return {
    ...copy,
    statedPrefix: parts[0]?.manifest?.tablePrefix || (config?.values.get('$table_prefix') ?? undefined),
    homeInConfig: config?.values.get('WP_HOME') ?? undefined,
    places: { stated: config ? [config.tree] : [], archives: found.archives, folders: found.folders },
  };
}

/** Nothing where the config does not give a database. */
function folderOf({ config, root }: NonNullable<Parts['live']>, { login }: PathOptions): WordPressFolder | undefined {
  try {
    return readWordPressFolder(config, root, login, [], () => {});
  } catch {
    return undefined;
  }
}

async function openLive(
  { config, root, backups }: NonNullable<Parts['live']>,
  { archives, folders }: Parts,
  { login, database, givenFlags }: PathOptions,
  warn: Warn,
): Promise<Source> {
  const given = { ...login, database: database ?? login.database };
  const { url, tablePrefix, addresses, uploadsFolder } = readWordPressFolder(config, root, given, givenFlags, warn);
  const connection = await openMysql(url, warn).catch((error) => {
    if (!(error instanceof EtlError)) throw error;
    const backup = backups[0] ? ` The folder also holds the backup ${backups.at(-1)}, which --source can name.` : '';
    throw new EtlError(
      `${error.message} The login is from ${config}, and WP_DB_HOST, WP_DB_PORT, WP_DB_DATABASE, WP_DB_USERNAME and WP_DB_PASSWORD each replace a part of it.${backup}`,
    );
  });
  const stated = uploadsFolder ? [folderTree(uploadsFolder)] : [];
  return { ...connection, statedPrefix: tablePrefix, addresses, places: { stated, archives, folders } };
}
