import { join } from 'node:path';
import type { PipelineContext } from '../../pipelines/context.ts';
import { survey } from '../../pipelines/survey/survey.ts';
import { collectRedirects } from '../../redirects/collect.ts';
import type { CollectContext } from '../../redirects/collect-context.ts';
import { indexTable } from '../../redirects/index-table.ts';
import { Permalinks } from '../../redirects/old-site/permalinks.ts';
import { Templates } from '../../redirects/old-site/templates.ts';
import { Resolver } from '../../redirects/resolver.ts';
import { OldSite } from '../../transforms/links/old-site.ts';
import type { ConversionSettings } from '../config/conversion-settings.ts';
import { openArchives } from '../extract/backups/open-archives.ts';
import { chooseInstall } from '../extract/reader/choose-install.ts';
import { findSourceTable } from '../extract/reader/find-table.ts';
import { readSite } from '../extract/reader/read-site.ts';
import { Reader } from '../extract/reader/reader.ts';
import { buildIndex } from '../extract/site-index/build-index.ts';
import { IndexDatabase } from '../extract/site-index/index-database.ts';
import type { Source } from '../extract/sources/open-paths.ts';
import { openSource } from '../extract/sources/open-source.ts';
import { readFileRules } from '../extract/uploads/read-file-rules.ts';
import { withStatedUploads } from '../extract/wp-config/stated-site.ts';
import { addressKey, withoutTrailingSlash } from '../model/address.ts';
import { sourceTablesOf } from '../model/mapping.ts';
import type { Warn } from '../model/notices.ts';
import type { OldPages } from '../model/old-page.ts';
import type { PluginHost } from '../model/plugin-host.ts';
import { rulesByName } from '../model/private-files.ts';
import type { Site } from '../model/site.ts';
import type { SiteIndex } from '../model/site-index.ts';
import type { SourceTable } from '../model/source-table.ts';
import type { Target } from '../model/target.ts';
import type { OldSiteUse } from './old-site/close-hidden.ts';
import { consultOldSite } from './old-site/old-pages.ts';
import { openOldUploads } from './old-uploads.ts';
import { amendSite, startPlugins } from './plugins/start-plugins.ts';
import { type FileEnds, findRenamedFiles } from './renamed-files.ts';
import type { OpenedSite, Session } from './session.ts';
import { treesWith, withThemePresets } from './site-code.ts';

export async function openSite(session: Session): Promise<OpenedSite> {
  const { settings, plugins, workspace, progress, log, defer } = session;
  const extraTables = {
    ...plugins.tables,
    whole: [...plugins.tables.whole, ...sourceTablesOf(settings.mapping)].sort(),
  };
  const { warn } = log;
  const archives = defer(openArchives(workspace, settings.allowTruncated, progress, warn));
  const source = defer(await openSource({ ...settings, extraTables }, { workspace, archives, progress, warn }));
  // An export is always of one site, and has no prefix.
  const reader = new Reader(
    source,
    await chooseInstall(source, source.isExport ? {} : settings, source.statedPrefix),
    settings.encoding,
    log.warn,
  );
  if (reader.sourceKind === 'export') log.warn({ cause: 'export-limits' });
  const site = await amendSite(await readStatedSite(reader, source, settings.siteUrl, warn), plugins, reader, warn);
  const uploads = await openOldUploads({ settings, reader, site, archives, places: source.places, warn });
  const ofServer = uploads ? await readFileRules(uploads) : [];
  const fileRules = [
    ...ofServer,
    ...site.fileRules,
    ...rulesByName(plugins.privateFolders, settings.oldUploads.publicFiles),
  ];
  const files = { settings, archives, places: source.places, uploads, warn };
  const styled = await withThemePresets(site, files);
  return { reader, site: { ...styled, fileRules }, uploads, pluginTrees: () => treesWith('plugins', files) };
}

/** --site-url beats wp-config.php, which beats the database. */
async function readStatedSite(
  reader: Reader,
  { addresses, homeInConfig }: Source,
  siteUrl: string | undefined,
  warn: Warn,
): Promise<Site> {
  const { networkSite } = reader.install;
  // A network ignores WP_HOME.
  const site = await readSite(reader, siteUrl ?? (networkSite ? undefined : addresses?.home));
  if (homeInConfig && !siteUrl && !networkSite && withoutTrailingSlash(homeInConfig) !== site.home)
    warn({ cause: 'other-home', detail: homeInConfig });
  return addresses ? withStatedUploads(site, addresses, networkSite) : site;
}

export type IndexedSite = PipelineContext['siteContext'];

/** Builds the index with its redirects, and gathers all else that transforms may know. */
export async function indexSite(
  reader: Reader,
  site: Site,
  session: Session,
  target?: Pick<Target, 'written' | 'edited' | 'storedFiles'>,
  use: OldSiteUse = { asks: 'never', keeps: false, unread: [] },
  fileEnds?: FileEnds,
): Promise<IndexedSite> {
  const { settings, workspace, progress, log, defer } = session;
  const { addresses, types } = settings;
  const { warn } = log;
  const task = progress.start('indexing', null);
  const plugins = await startPlugins(session.plugins, site, reader, warn);
  const sourceTables: SourceTable[] = [];
  for (const name of sourceTablesOf(settings.mapping)) sourceTables.push(await findSourceTable(reader.tables, name));
  const oldSite = new OldSite(site, addresses.aliases);
  const templates = new Templates(site);

  let oldPages: OldPages | undefined;

  const db = defer(new IndexDatabase(indexPathIn(workspace.scratch)));
  const index = await buildIndex(db, {
    site,
    addresses,
    warn,
    ignored: session.plugins.ignored,
    restrictionsAt: plugins.restrictionsAt,
    renameTerm: settings.mapping?.renameTerm,
    target: settings.overwriteEdits ? undefined : target,
    survey: (index) =>
      survey({ reader, site, oldSite, index, plugins, sourceTables, types, addresses, templates, warn }),
    async consultOldSite(index, close) {
      const siteContext = siteContextOf({ site, sourceTables }, index, plugins, settings);
      oldPages = await consultOldSite(session, { reader, siteContext }, use, close);
    },
    permalinkOf: (entry, index) => new Permalinks(site, templates, index).of(entry),
  });
  const renamedFiles = target ? await findRenamedFiles(index, target, fileEnds) : [];
  for (const file of renamedFiles) warn({ cause: 'renamed-file', detail: file });
  const permalinks = new Permalinks(site, templates, index);
  const onOldSite = (url: string): string | undefined => oldSite.locate(url)?.address;
  const formerAddresses: CollectContext['formerAddresses'] = (kind) => target?.written(kind) ?? [];
  await collectRedirects({
    rules: await plugins.redirects(reader),
    site,
    index,
    addresses: { ...addresses, renamed: new Set(renamedFiles) },
    options: settings.redirects,
    permalinks,
    onOldSite,
    formerAddresses,
    scratch: workspace.scratch,
    warn,
  });
  db.share();
  task.finish();
  return { ...siteContextOf({ site: { ...site, renamedFiles }, sourceTables }, index, plugins, settings), oldPages };
}

export function indexPathIn(scratch: string): string {
  return join(scratch, 'index.sqlite');
}

export function siteContextOf(
  { site, sourceTables }: Pick<IndexedSite, 'site' | 'sourceTables'>,
  index: SiteIndex,
  plugins: PluginHost,
  { addresses, content }: ConversionSettings,
): IndexedSite {
  // Links in content follow the same redirects as visitors, so the two cannot disagree.
  const resolver = new Resolver(indexTable(index));
  const follow = (address: string, host?: string): string | undefined => resolver.follow(address, host);
  const hasRules = index.redirects.hasRules();
  const hasRule = (path: string): boolean => hasRules && Boolean(index.redirects.exact(addressKey(path))?.origin);
  return {
    plugins,
    oldSite: new OldSite(site, addresses.aliases),
    site,
    sourceTables,
    index,
    addresses: { ...addresses, renamed: new Set(site.renamedFiles) },
    content,
    follow,
    hasRule,
  };
}
