import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type PluginOptions, pluginCodeIn, readPluginData } from '../../plugins/options.ts';
import type { AcceptEntry } from '../model/accept.ts';
import type { ContentOptions } from '../model/handlers.ts';
import { LOG_LEVELS, type LogLevel } from '../model/logger.ts';
import { sourceTablesOf } from '../model/mapping.ts';
import type { MarkdownOptions } from '../model/markdown.ts';
import type {
  AddressOptions,
  AnyKysely,
  FileOptions,
  RedirectOptions,
  SourceOptions,
  TargetOptions,
  TypeOptions,
} from '../model/options.ts';
import { PIPELINE_NAMES } from '../model/pipeline-names.ts';
import type { Plugin } from '../model/plugin.ts';
import type { Slice } from '../model/site-index.ts';
import { pipelineNameOf } from '../model/source-table.ts';
import { type DatabaseLogin, mysqlUrl } from '../support/connections/mysql-url.ts';
import { EtlError } from '../support/errors.ts';
import type { Config } from './config.ts';
import { fileOptions, requestOptions, uploadsUrlOf } from './file-options.ts';
import { type Flags, outOf } from './flags.ts';
import type { Environment } from './laravel-env.ts';
import { markdownOptions } from './markdown.ts';
import { type OldSiteOptions, oldSiteOptions } from './old-site.ts';
import { targetOptions } from './target-options.ts';

/** Everything that a run is told, with the defaults filled in. */
export interface Settings extends SourceOptions, TargetOptions {
  tablePrefix: string | undefined;
  site: number | undefined;
  siteUrl: string | undefined;
  out: string;
  runId: string;
  /** Undefined for the usual levels. */
  logLevel: LogLevel | undefined;
  /** Threads that convert. Undefined to choose by the cores and the site's size. */
  workers: number | undefined;
  configFile: string | undefined;
  /** The URL of the Redis through which workers get their jobs. */
  queue: string | undefined;
  only: string[] | undefined;
  slice: Slice | undefined;
  types: TypeOptions;
  addresses: AddressOptions;
  content: ContentOptions;
  styles: { themeJson: string[]; copy: string | undefined };
  /** The user's own. */
  plugins: Plugin[];
  /** What the built-in plugins are told. */
  pluginOptions: PluginOptions;
  redirects: RedirectOptions;
  oldSite: OldSiteOptions;
  accept: AcceptEntry[];
  /** Undefined for a target that is a database. */
  markdown: MarkdownOptions | undefined;
  /** What tells which files were private, even where none is copied. */
  oldUploads: { from: string | undefined; publicFiles: string[] };
  /** Null to touch no file. */
  files: FileOptions | null;
}

/** Connections that stand in for the source and the target that would be named. */
type Connections = { source?: AnyKysely; target?: AnyKysely };

/** Flags beat the environment, which beats the config file. */
export function settingsFrom(flags: Flags, env: Environment, config: Config, given: Connections = {}): Settings {
  const source = given.source ? [] : (flags.source ?? sourceFromEnvironment(env, config) ?? config.source);
  if (!source)
    throw new EtlError(
      "No source is given: add a backup, a SQL dump, a WordPress export, a WordPress folder, a mysql:// URL or the site's address, as the first argument or with --source.",
    );
  const { offset, limit } = flags;
  if (flags.prune && (offset !== undefined || limit !== undefined))
    throw new EtlError('--prune looks at the whole site: leave out --offset and --limit.');
  checkPipelines(flags.only ?? [], config);
  const { paths = {}, content = {}, types = {} } = config;
  const runId = runIdOf(flags, env);
  const requests = { ...requestOptions(flags, env, config), runId };
  const target = {
    ...targetOptions(flags, env, config),
    ...(given.target && { target: given.target, targetFrom: 'given to run()' }),
  };
  const files = { ...fileOptions({ ...flags, target: target.target }, config), ...requests };
  const skipsFiles = flags.skipFiles ?? (flags.uploads === undefined && config.skipFiles);
  const tablePrefix = flags.tablePrefix ?? (env.WP_TABLE_PREFIX || config.tablePrefix);
  const siteUrl = flags.siteUrl ?? config.siteUrl;
  const aliases = flags.alias ?? config.aliases ?? [];
  const overrides = {
    '--table-prefix': tablePrefix,
    '--site-url': siteUrl,
    '--uploads': files.from,
    '--alias': aliases[0],
  };

  return {
    ...target,
    markdown: markdownOptions(target.target, config),
    out: outOf(flags, config),
    runId,
    logLevel: flags.logLevel ?? logLevelIn(env),
    sourceConnection: given.source,
    source: [source].flat().map((one) => withPassword(one, env.WP_DB_PASSWORD)),
    login: loginIn(env),
    givenFlags: Object.entries(overrides).flatMap(([flag, value]) => (value === undefined ? [] : flag)),
    appPassword: env.WP_APP_PASSWORD || config.appPassword,
    requests,
    database: flags.database ?? config.database,
    encoding: flags.encoding ?? config.encoding ?? 'auto',
    allowTruncated: flags.allowTruncated ?? config.allowTruncated ?? false,
    tablePrefix,
    site: flags.site ?? config.site,
    siteUrl,
    workers: flags.workers ?? config.workers,
    configFile: flags.config,
    queue: flags.queue ?? ((!flags.dryRun && env.ETL_QUEUE) || undefined),
    only: flags.only,
    slice:
      offset === undefined && limit === undefined
        ? undefined
        : { offset: offset ?? 0, limit: limit ?? Number.POSITIVE_INFINITY },
    types: {
      include: flags.includeTypes ?? types.include ?? [],
      exclude: flags.excludeTypes ?? types.exclude ?? [],
      public: types.public ?? [],
    },
    addresses: {
      posts: paths.posts ?? {},
      terms: paths.terms ?? {},
      authors: paths.authors,
      trailingSlash: paths.trailingSlash ?? false,
      uploads: uploadsUrlOf(config),
      hotlinkHosts: files.hosts,
      feed: paths.feed ?? '/feed',
      aliases,
    },
    content: {
      typography: flags.typography !== false && (content.typography ?? true),
      clean: content.clean ?? false,
      ignoreRestrictions: config.ignoreRestrictions ?? [],
      keepMeta: config.keepMeta ?? [],
      blocks: content.blocks ?? {},
      shortcodes: content.shortcodes ?? {},
    },
    styles: { themeJson: [content.themeJson ?? []].flat(), copy: content.stylesheet },
    plugins: config.plugins ?? [],
    pluginOptions: { data: readPluginData(flags, config), code: pluginCodeIn(config) },
    redirects: { files: flags.redirects ?? config.redirects?.files ?? [], pages: config.redirects?.pages ?? [] },
    oldSite: oldSiteOptions(flags, config),
    accept: config.accept ?? [],
    oldUploads: { from: files.from, publicFiles: config.files?.public ?? [] },
    files: skipsFiles ? null : files,
  };
}

function checkPipelines(chosen: string[], { mapping }: Config): void {
  const known = [...PIPELINE_NAMES, ...sourceTablesOf(mapping).map(pipelineNameOf)];
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new EtlError(`There is no pipeline "${unknown}" for --only. The pipelines are ${known.join(', ')}.`);
}

function runIdOf(flags: Flags, env: Environment): string {
  const id = flags.runId ?? (env.ETL_RUN_ID || randomUUID());
  if (!/^\w[\w.-]{0,63}$/.test(id))
    throw new EtlError('A run id (--run-id or ETL_RUN_ID) has up to 64 letters, digits, dots, dashes and underscores.');
  return id;
}

function logLevelIn({ ETL_LOG_LEVEL: named }: Environment): LogLevel | undefined {
  const level = LOG_LEVELS.find((level) => level === named);
  if (named && !level) throw new EtlError(`ETL_LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}.`);
  return level;
}

function loginIn(env: Environment): DatabaseLogin {
  return {
    host: env.WP_DB_HOST || undefined,
    port: env.WP_DB_PORT || undefined,
    user: env.WP_DB_USERNAME || undefined,
    password: env.WP_DB_PASSWORD,
    database: env.WP_DB_DATABASE || undefined,
  };
}

function sourceFromEnvironment(env: Environment, { source }: Config): string | undefined {
  if (!env.WP_DB_DATABASE) return undefined;
  // A WordPress folder still gives what the environment leaves out.
  const file = typeof source === 'string' && !source.endsWith('wp-config.php') ? join(source, 'wp-config.php') : source;
  return typeof file === 'string' && existsSync(file) ? file : mysqlUrl(loginIn(env));
}

/** A URL without a password takes the environment's, which keeps it out of the shell's history. */
function withPassword(source: string, password: string | undefined): string {
  return password
    ? source.replace(/^((?:mysql|mariadb):\/\/[^:@/]*)@/i, (_, start) => `${start}:${encodeURIComponent(password)}@`)
    : source;
}
