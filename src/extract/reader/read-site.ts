import { hostOf, readablePath, withoutOrigin, withoutTrailingSlash } from '../../model/address.ts';
import type { Site } from '../../model/site.ts';
import { API_TEMPLATES, EXPORT_TYPE_BASES } from '../../model/wordpress.ts';
import { mapValues } from '../../support/collections.ts';
import { EtlError } from '../../support/errors.ts';
import { asId, asList, asObject, asText, type Json } from '../../support/json.ts';
import { readAppearance } from './read-appearance.ts';
import type { Reader } from './reader.ts';
import { uploadUrlsInGuids } from './statistics.ts';

// biome-ignore format: a list of names reads best as one paragraph
const OPTIONS = [
  'home', 'siteurl', 'blogname', 'blogdescription', 'WPLANG', 'timezone_string', 'gmt_offset', 'permalink_structure',
  'category_base', 'tag_base', 'rewrite_rules', 'show_on_front', 'page_on_front', 'page_for_posts', 'default_category',
  'sticky_posts', 'stylesheet', 'use_smilies', 'upload_path', 'upload_url_path', 'active_plugins', 'date_format', 'template', EXPORT_TYPE_BASES,
  API_TEMPLATES,
];

/** `siteUrl` stands in for an address that wp-config.php sets, which the database does not know. */
export async function readSite(reader: Reader, siteUrl: string | undefined): Promise<Site> {
  const options = await reader.options(OPTIONS);
  const text = (name: string): string => asText(options[name]).trim();

  const storedHome = withoutTrailingSlash(text('home') || text('siteurl'));
  const home = withoutTrailingSlash(siteUrl ?? storedHome);
  if (!/^https?:\/\//i.test(home) || !URL.canParse(home)) {
    throw new EtlError(
      `The source does not say where the site lives, so pass its address with --site-url https://example.com.`,
    );
  }
  const storedCore = withoutTrailingSlash(text('siteurl')) || storedHome;
  const core = storedCore.startsWith(storedHome) ? home + storedCore.slice(storedHome.length) : storedCore;

  const stated = await readUploadUrls(reader, core, text('upload_path'), text('upload_url_path'));
  const used = await uploadUrlsInGuids(reader.tables);
  // wp-config.php may move the folder, and then only the guids tell.
  const isOnOwnHost = (url: string): boolean =>
    hostOf(url) === hostOf(home) &&
    withoutOrigin(url).length > 1 &&
    !stated.some((known) => hostOf(known) === hostOf(url) && withoutOrigin(known) === withoutOrigin(url));
  const rewriteRules = mapValues(asObject(options.rewrite_rules), asText);
  const mods = asObject(await reader.option(`theme_mods_${text('stylesheet')}`));
  const locations = asObject(mods.nav_menu_locations);
  const hasFrontPage = text('show_on_front') === 'page';
  const locale = text('WPLANG') || 'en_US';
  const activePlugins = await readActivePlugins(reader, options.active_plugins);

  return {
    home,
    homePath: readablePath(withoutTrailingSlash(withoutOrigin(home))),
    uploadUrls: [...new Set([...stated, ...used.filter(isOnOwnHost)])],
    formerUploadUrls: used.filter((url) => ![home, ...stated].some((own) => hostOf(own) === hostOf(url))),
    fileRules: [],
    name: text('blogname'),
    tagline: text('blogdescription'),
    locale,
    timeZone: timeZone(text('timezone_string'), Number(text('gmt_offset')) || 0),
    dateFormat: text('date_format') || 'F j, Y',
    permalinkStructure: text('permalink_structure'),
    categoryBase: text('category_base'),
    tagBase: text('tag_base'),
    // Plugins that drop the base write a rule for each category.
    hidesCategoryBase: Object.entries(rewriteRules).some(
      ([pattern, query]) => /^\^?\([^[\]+*]+\)\/\?\$$/.test(pattern) && query.endsWith('?category_name=$matches[1]'),
    ),
    typeBases: mapValues(asObject(options[EXPORT_TYPE_BASES]), asText),
    themes: [text('stylesheet'), text('template')].filter(Boolean),
    rewriteRules,
    pluginTemplates: mapValues(asObject(options[API_TEMPLATES]), asText),
    optionalArchives: [],
    frontPageId: hasFrontPage ? asId(options.page_on_front) : null,
    postsPageId: hasFrontPage ? asId(options.page_for_posts) : null,
    defaultCategoryId: asId(options.default_category),
    stickyPostIds: asList(options.sticky_posts).flatMap((id) => asId(id) ?? []),
    menuLocations: mapValues(locations, (id) => asId(id) ?? 0),
    activePlugins,
    smilies: options.use_smilies === undefined || !['', '0'].includes(text('use_smilies')),
    languages: null,
    appearance: await readAppearance(reader, text('stylesheet'), mods),
  };
}

async function readActivePlugins(reader: Reader, active: Json | undefined): Promise<string[] | null> {
  if (active === undefined) return null;
  const networkWide = Object.keys(asObject(await reader.networkOption('active_sitewide_plugins')));
  return [...asList(active).map(asText), ...networkWide].map((file) => file.replace(/\/.*/, ''));
}

async function readUploadUrls(reader: Reader, core: string, path: string, urlPath: string): Promise<string[]> {
  const number = reader.install.networkSite ?? 1;
  const suffix = number > 1 ? `/sites/${number}` : '';
  const standard = `${core}/wp-content/uploads${suffix}`;
  // Networks from before WordPress 3.5 keep a site's files in blogs.dir and serve them as /files.
  if (path.includes('blogs.dir'))
    return [
      `${core}/files`,
      `${core}/wp-content/blogs.dir/${/blogs\.dir\/(\d+)/.exec(path)?.[1] ?? number}/files`,
      standard,
    ];

  // An absolute upload_path is a place on the old server's disk, of which only the end can be part of a URL.
  const folder = /^(\/|[a-z]:)/i.test(path) ? /wp-content\/.*/.exec(path)?.[0] : path;
  const custom = [urlPath, folder && `${core}/${folder}`].flatMap((url) =>
    url ? withoutTrailingSlash(url) + suffix : [],
  );
  const network = number > 1 ? withoutTrailingSlash(asText(await reader.networkOption('siteurl'))) : '';
  return [...new Set([...custom, standard, ...(network ? [`${network}/wp-content/uploads${suffix}`] : [])])];
}

function timeZone(name: string, offsetHours: number): string {
  if (name && isTimeZone(name)) return name;
  if (offsetHours === 0) return 'UTC';
  const clock = new Date(Math.abs(offsetHours) * 3_600_000).toISOString().slice(11, 16);
  return (offsetHours < 0 ? '-' : '+') + clock;
}

function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: name }));
  } catch {
    return false;
  }
}
