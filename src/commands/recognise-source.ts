import { createReadStream, existsSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Cursor, type OpenFile } from '../extract/archives/cursor.ts';
import { formatOf } from '../extract/archives/formats.ts';
import { tar } from '../extract/archives/tar.ts';
import { zip } from '../extract/archives/zip.ts';
import { isSetFile } from '../extract/backups/backup-set.ts';
import { kindOf } from '../extract/sources/parts/kind-of.ts';
import { utf8Chunks } from '../extract/sources/parts/utf8-chunks.ts';
import { configAbove, WP_CONFIG } from '../extract/wp-config/wordpress-folder.ts';

/** An `archive` may be a backup, and only reading it through would tell. */
export type SourceKind = 'backup' | 'archive' | 'dump' | 'export' | 'folder';

const OF_A_BACKUP = /\.sql(?:\.gz)?$|-db\.gz$|(?:^|\/)(?:wp-config\.php$|wp-content\/)|\.WordPress\..*\.xml$/i;
/** An application's own schema or migration is SQL too. */
const OF_A_SITE = /wp_|wordpress|(?:post|comment)meta|(?:sql|mariadb) dump|adminer/i;
const MOST_ZIP_ENTRIES = 500;

/** What a path looks like, from its first bytes or the start of a zip's directory. Nothing if it is no source, or unreadable. */
export function recogniseSource(path: string): Promise<SourceKind | undefined> {
  return kindAt(path).catch(() => undefined);
}

async function kindAt(path: string): Promise<SourceKind | undefined> {
  const stats = await stat(path);
  if (stats.isDirectory()) return existsSync(join(path, WP_CONFIG)) || configAbove(path) ? 'folder' : undefined;
  if (!stats.isFile()) return undefined;
  if (isSetFile(path)) return 'backup';
  const file = { path, handle: await open(path), size: stats.size };
  try {
    const archive = (await formatOf(file, false))?.archive;
    if (archive) return archive === zip ? await kindOfZip(file) : archive === tar ? 'archive' : 'backup';
  } finally {
    await file.handle.close();
  }
  const part = { name: path, bytes: file.size, open: async () => createReadStream(path) };
  const kind = await kindOf(part, false);
  if (kind !== 'dump') return kind === 'export' ? kind : undefined;
  for await (const head of utf8Chunks(part)) return OF_A_SITE.test(head.toString('latin1')) ? kind : undefined;
  return undefined;
}

async function kindOfZip(file: OpenFile): Promise<SourceKind | undefined> {
  let seen = 0;
  for await (const { name } of zip.list(Cursor.inFile(file), file.path)) {
    if (OF_A_BACKUP.test(name)) return 'backup';
    if (++seen === MOST_ZIP_ENTRIES) return 'archive';
  }
  return undefined;
}
