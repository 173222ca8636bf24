import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { EtlError } from '../../support/errors.ts';
import type { WordPressFolder } from '../wp-config/wordpress-folder.ts';
import { openMysql } from './open-database.ts';
import type { Parts } from './parts/find-parts.ts';

const A_DAY = 86_400_000;
const THIS_MACHINE = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/i;

/**
 * A dump that merely lies in a WordPress folder is taken only where the folder is an unpacked backup. In a site's own
 * folder it may be years old, and would publish what has been withdrawn since.
 */
export async function refuseForgottenDump(
  dump: string,
  { config, root }: NonNullable<Parts['live']>,
  folder: WordPressFolder | undefined,
): Promise<void> {
  const doubt = isOutdated(dump, root, folder?.uploadsFolder)
    ? 'the site has newer files than that'
    : folder && (await databaseDoubt(folder.url));
  if (doubt)
    throw new EtlError(
      `${root} holds both wp-config.php and ${dump}, which may be out of date: ${doubt}. Say which to read:
  the live database  --source ${config}
  the dump           --source ${dump} --source ${root}`,
    );
}

/** Another machine is not asked, since the folder may be a copy of a site that the user did not mean to touch. */
async function databaseDoubt(url: string): Promise<string | undefined> {
  if (!THIS_MACHINE.test(URL.parse(url)?.hostname ?? '')) return 'the config names a database on another machine';
  const live = await openMysql(url, () => {}).catch(() => undefined);
  await live?.close();
  return live?.tables.some((table) => table.endsWith('posts')) ? 'the live database answers' : undefined;
}

function isOutdated(dump: string, root: string, uploads: string | undefined): boolean {
  const numbered = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true })
      .flatMap((entry) => (entry.isDirectory() && /^\d+$/.test(entry.name) ? join(folder, entry.name) : []))
      .sort();
  const filesIn = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? join(folder, entry.name) : []));
  const lastMonth = (uploads ? numbered(uploads) : []).flatMap(numbered).findLast((month) => filesIn(month).length > 0);
  const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const dumpedAt = changedAt(dump);
  return [join(root, 'wp-includes/version.php'), ...(lastMonth ? filesIn(lastMonth) : [])].some(
    (file) => changedAt(file) > dumpedAt + A_DAY,
  );
}
