import { escapePath, readablePath, withoutOrigin, withoutTrailingSlash } from '../../src/model/address.ts';
import { type AddressOptions, archivePath, chosenPattern, KEEP } from '../../src/model/options.ts';
import { isPrivateFile } from '../../src/model/private-files.ts';
import type { Redirect } from '../../src/model/records.ts';
import type { Site } from '../../src/model/site.ts';
import type { SiteIndex } from '../../src/model/site-index.ts';
import { escapeRegex } from '../../src/support/patterns.ts';
import { PRIORITY } from '../patterns.ts';
import type { Permalinks } from './permalinks.ts';

const SITEMAP = '/sitemap.xml';

const FEED_FORMATS = ['rss2', 'rss', 'atom', 'rdf'];
const FEED = `(?:feed/)?(?:feed|${FEED_FORMATS.join('|')})`;
/** What WordPress accepts after the address of a post or an archive. */
const ENDPOINT = `(?:page/?\\d+|\\d+|comment-page-\\d+|${FEED}|embed|trackback|amp)`;

/** The addresses that belong to no record, each with where it leads: the home page, feeds, sitemaps, lists of a type. */
export function siteAddresses(
  site: Site,
  addresses: AddressOptions,
  permalinks: Permalinks,
): [from: string, to: string][] {
  const { homePath } = site;
  const feeds = ['feed', 'comments/feed', ...FEED_FORMATS, ...FEED_FORMATS.map((format) => `feed/${format}`)];
  const to = (target: string, from: string[]): [string, string][] => from.map((address) => [address, target]);

  const archives = [...permalinks.templates.archives()].flatMap(([type, path]) => {
    const old = permalinks.under(readablePath(path));
    const archive = chosenPattern(addresses, 'post', type) === KEEP ? old : archivePath(addresses, type);
    return to(archive, [old, permalinks.withQuery('post_type', type), archive]);
  });
  return [
    ...to('/', ['/index.php', `${homePath}/`]),
    ...[...(site.languages?.byCode ?? [])].flatMap(([code, { host }]) => {
      const home = code === site.languages?.default ? '/' : `/${escapePath(code)}${addresses.trailingSlash ? '/' : ''}`;
      return to(home, [host ? `//${host}/` : permalinks.inLanguage('/', code), home]);
    }),
    ...to(addresses.feed, [
      addresses.feed,
      ...feeds.map((feed) => permalinks.under(`/${feed}`)),
      ...FEED_FORMATS.map((format) => permalinks.withQuery('feed', format)),
    ]),
    ...to(SITEMAP, [SITEMAP, ...['sitemap', 'wp-sitemap', 'sitemap_index'].map((name) => `${homePath}/${name}.xml`)]),
    ...archives,
  ];
}

/** The addresses that are too many to list, and that a pattern describes exactly. */
export function sitePatterns(
  site: Site,
  addresses: AddressOptions,
  permalinks: Permalinks,
  index: SiteIndex,
): Redirect[] {
  const home = `^${escapeRegex(site.homePath)}(?:/index\\.php)?`;
  const front = escapeRegex(withoutTrailingSlash(readablePath(permalinks.templates.front).replace('/index.php', '')));
  // WordPress moves the date archives aside where a post's id could be taken for a year.
  const dates = /^(?:[^%]*%\w+%){0,2}[^%]*%post_id%/.test(site.permalinkStructure) ? `${front}/date` : front;
  const latestPosts = index.find('post', site.postsPageId)?.path ?? '/';

  const uploads = movedUploadFolders(site, addresses)
    .sort((a, b) => b.length - a.length)
    .map(
      (folder, position): Redirect => ({
        oldUrl: `${folder}/*`,
        newUrl: `${addresses.uploads}/*`,
        matchType: 'prefix',
        statusCode: 301,
        priority: PRIORITY.files + position,
      }),
    );

  const closed = site.uploadUrls.flatMap((url) =>
    closedFolders(site, index).map(
      (folder): Redirect => ({
        oldUrl: `${withoutTrailingSlash(readablePath(withoutOrigin(url)))}/${escapePath(folder)}*`,
        newUrl: null,
        matchType: 'prefix',
        statusCode: 410,
        priority: PRIORITY.exact,
      }),
    ),
  );
  const regexes: [string, string, Redirect['matchType']][] = [
    [`${home}/page/\\d+/?$`, '/', 'regex'],
    [`${home}${dates}/(?:19|20)\\d\\d(?:/\\d\\d?){0,2}(?:/page/\\d+|/${FEED})?/?$`, latestPosts, 'regex'],
    [`${home}/(?:wp-sitemap-[\\w-]+|[\\w-]+-sitemap\\d*)\\.xml$`, SITEMAP, 'regex'],
    [`^(/.+?)/${ENDPOINT}/?$`, '$1', 'endpoint'],
  ];
  return [
    ...(uploads.length > 0 ? closed : []),
    ...uploads,
    ...regexes.map(([oldUrl, newUrl, matchType], position) => ({
      oldUrl,
      newUrl,
      matchType,
      statusCode: 301,
      priority: PRIORITY.wordpress + position,
    })),
  ];
}

const MOST_CLOSED_FOLDERS = 50;

/** The private folders that are known to exist. The redirect of the whole uploads folder must not cover them. */
function closedFolders({ fileRules }: Site, index: SiteIndex): string[] {
  const folders = new Set(fileRules.map(({ folder }) => folder));
  for (const file of index.privateFiles()) folders.add(file.slice(0, file.indexOf('/') + 1));
  const isClosed = (folder: string): boolean =>
    ['a.jpg', 'a.pdf'].every((name) => isPrivateFile(fileRules, folder + name));
  return [...folders]
    .filter((folder) => folder && isClosed(folder))
    .sort()
    .slice(0, MOST_CLOSED_FOLDERS);
}

/** The paths under which the old site served uploads, and the new one does not. */
export function movedUploadFolders(site: Site, addresses: AddressOptions): string[] {
  return site.uploadUrls
    .map((url) => readablePath(withoutOrigin(url)))
    .filter((folder) => folder !== '/' && folder !== addresses.uploads);
}
