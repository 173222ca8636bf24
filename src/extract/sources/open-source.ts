import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { EtlError } from '../../support/errors.ts';
import { openInjected, openMysql } from './open-database.ts';
import { openPaths, type PathOptions, type Source, type SourceParts } from './open-paths.ts';

export async function openSource(options: PathOptions, parts: SourceParts): Promise<Source> {
  const { workspace, progress, warn } = parts;
  if (options.sourceConnection) return openInjected(options.sourceConnection, warn);
  for (const source of options.source) refuseMistypedUrl(source, 'source');
  const url = options.source.find((source) => /^[a-z][\w+]+:\/\//i.test(source));
  if (url === undefined) return openPaths(options, parts);
  if (!/^(?:mysql|mariadb|https?):/i.test(url)) {
    throw new EtlError(
      `A source cannot be a ${url.split(':')[0]}:// URL: give --source a mysql:// URL, the site's address, a backup, a SQL dump or a WordPress export.`,
    );
  }
  if (options.source.length > 1)
    throw new EtlError('A URL is a whole source: give --source once, or several times for files.');
  if (/^http/i.test(url))
    return (await import('./rest/open-rest.ts')).openRest(url, options, workspace, progress, warn);
  return openMysql(url, warn);
}
