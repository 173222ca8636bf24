import { existsSync } from 'node:fs';
import type { Settings } from '../config/settings.ts';
import type { Archives } from '../extract/archives/archives.ts';
import type { Reader } from '../extract/reader/reader.ts';
import { openGivenUploads, openOwnUploads, type UploadsPlaces } from '../extract/uploads/open-uploads.ts';
import { isPlainPath } from '../load/files/safety.ts';
import { namedFolder } from '../load/files/tree-origin.ts';
import type { Warn } from '../model/notices.ts';
import type { Site } from '../model/site.ts';
import { EtlError } from '../support/errors.ts';
import type { FileTree } from '../support/file-tree.ts';

const SAMPLES_AN_END = 25;

interface Parts {
  settings: Settings;
  reader: Reader;
  site: Site;
  archives: Archives;
  /** Where the source may hold them. */
  places?: UploadsPlaces | undefined;
  warn: Warn;
}

/** The old site's uploads, from --uploads or else from the source. Nothing where they have to be downloaded. */
export async function openOldUploads({
  settings,
  reader,
  site,
  archives,
  places,
  warn,
}: Parts): Promise<FileTree | undefined> {
  const { from } = settings.oldUploads;
  if (from === undefined ? !places : /^https?:\/\//i.test(from)) return undefined;
  // A config may name a folder that only the machine which copies the files has.
  if (from !== undefined && !settings.files && !existsSync(from)) return undefined;
  const search = {
    uploadUrls: site.uploadUrls,
    files: await someAttachedFiles(reader),
    archives,
    output: settings.files?.folder,
    allowsGaps: settings.allowTruncated || !settings.files,
    warn,
  };
  const uploads =
    from !== undefined ? await openGivenUploads(from, search) : places && (await openOwnUploads(places, search));
  const isWholeSite = places && (places.stated.length > 0 || places.archives.length > 0);
  if (!uploads && isWholeSite && settings.files && search.files.length > 0) warn({ cause: 'no-uploads-in-source' });
  if (settings.queue && settings.files && uploads?.nameOf('') !== namedFolder(from, site.uploadUrls)?.nameOf(''))
    throw new EtlError(`Workers do not search ${from}: give --uploads the site's wp-content/uploads itself.`);
  return uploads;
}

/** The oldest and the newest, of which a stale copy of the folder lacks the latter. */
export async function someAttachedFiles({ tables }: Reader): Promise<string[]> {
  const files: string[] = [];
  const query = tables.from('postmeta').select('meta_value').where('meta_key', '=', '_wp_attached_file');
  for (const direction of ['asc', 'desc'] as const) {
    const rows = await query.orderBy('post_id', direction).limit(SAMPLES_AN_END).execute();
    files.push(...rows.map((row) => row.meta_value ?? ''));
  }
  return [...new Set(files)].filter(isPlainPath);
}
