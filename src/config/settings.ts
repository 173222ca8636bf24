import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type PluginFlags, type PluginOptions, pluginCodeIn, readPluginData } from '../../plugins/options.ts';
import { withoutTrailingSlash } from '../model/address.ts';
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
import type { RequestOptions } from '../support/http/request-options.ts';
import { isInside } from '../support/is-inside.ts';
import type { Config } from './config.ts';
import { type Environment, laravelTarget, usualConnection } from './laravel-env.ts';
import { markdownOptions, servedFolder } from './markdown.ts';
import { type OldSiteFlags, type OldSiteOptions, oldSiteOptions } from './old-site.ts';

/** The command line's options. */
export interface Flags
  extends Pick<
      Config,
      | 'source'
      | 'database'
      | 'encoding'
      | 'allowTruncated'
      | 'tablePrefix'
      | 'site'
      | 'siteUrl'
      | 'target'
      | 'shareDatabase'
      | 'out'
      | 'uploads'
      | 'skipFiles'
      | 'workers'
    >,
    OldSiteFlags,
    PluginFlags {
  queue?: string;
  /** The config file that was loaded. */
  config?: string | undefined;

  alias?: string[];
  redirects?: string[];
  includeTypes?: string[];
  excludeTypes?: string[];
  concurrency?: number;
  maxFileSize?: number;
  fileHost?: string[];
  rate?: number;
  timeout?: number;
  retries?: number;
  userAgent?: string;
  auth?: string;
  header?: Record<string, string>;
  typography?: boolean;
  dryRun?: boolean;
  prune?: boolean;
  overwriteEdits?: boolean;
  sameSite?: boolean;
  runId?: string;
  logLevel?: LogLevel;
  only?: string[];
  offset?: number;
  limit?: number;
}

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
  /** The user's own. */
  plugins: Plugin[];
  /** What the built-in plugins are told. */
  pluginOptions: PluginOptions;
  redirects: RedirectOptions;
  oldSite: OldSiteOptions;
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
      "No source is given: pass --source with a mysql:// URL, a SQL dump, a WordPress export, a backup, a WordPress folder or the site's address.",
    );
  const { offset, limit } = flags;
  if (flags.prune && (offset !== undefined || limit !== undefined))
    throw new EtlError('--prune looks at the whole site: leave out --offset and --limit.');
  checkPipelines(flags.only ?? [], config);
  const { paths = {}, content = {}, types = {} } = config;
  const runId = runIdOf(flags, env);
  const requests = { ...requestOptions(flags, env, config), runId };
  const target = { ...targetOptions(flags, env, config), ...(given.target && { target: given.target }) };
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
    types: { include: flags.includeTypes ?? types.include ?? [], exclude: flags.excludeTypes ?? types.exclude ?? [] },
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
      ignoreRestrictions: config.ignoreRestrictions ?? [],
      keepMeta: config.keepMeta ?? [],
      blocks: content.blocks ?? {},
      shortcodes: content.shortcodes ?? {},
    },
    plugins: config.plugins ?? [],
    pluginOptions: { data: readPluginData(flags, config), code: pluginCodeIn(config) },
    redirects: { files: flags.redirects ?? config.redirects?.files ?? [], pages: config.redirects?.pages ?? [] },
    oldSite: oldSiteOptions(flags, config),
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

/** The flags that say where files go, with the target that was settled on. */
type FolderFlags = Omit<Flags, 'target'> & { target?: unknown };

function uploadsUrlOf({ paths }: Config): string {
  return withoutTrailingSlash(paths?.uploads ?? '/storage/uploads');
}

export function filesFolder(flags: FolderFlags, config: Config): string {
  return (
    config.files?.folder ?? servedFolder(flags.target, uploadsUrlOf(config)) ?? join(outOf(flags, config), 'uploads')
  );
}

export function privateFolder(flags: FolderFlags, config: Config): string {
  const folder = config.files?.privateFolder ?? join(outOf(flags, config), 'private');
  if (isInside(resolve(filesFolder(flags, config)), resolve(folder)))
    throw new EtlError(
      `The private files would lie in ${folder}, inside the public folder: set files.privateFolder to another.`,
    );
  return folder;
}

function fileOptions(flags: FolderFlags, config: Config): Omit<FileOptions, keyof RequestOptions> {
  const { uploads, files = {} } = config;
  return {
    folder: filesFolder(flags, config),
    privateFolder: privateFolder(flags, config),
    from: flags.uploads ?? uploads,
    hosts: flags.fileHost ?? files.hosts ?? [],
    maxMegabytes: flags.maxFileSize ?? files.maxMegabytes ?? 2000,
  };
}

function requestOptions(flags: Flags, env: Environment, { files = {} }: Config): Omit<RequestOptions, 'runId'> {
  return {
    concurrency: flags.concurrency ?? files.concurrency ?? 8,
    requestsASecond: flags.rate ?? files.requestsASecond,
    timeoutSeconds: flags.timeout ?? files.timeoutSeconds ?? 30,
    retries: flags.retries ?? files.retries ?? 3,
    userAgent: flags.userAgent ?? files.userAgent,
    auth: flags.auth ?? (env.WP_HTTP_AUTH || files.auth),
    headers: { ...files.headers, ...flags.header },
  };
}

export function outOf(flags: Pick<Flags, 'out'>, config: Config): string {
  return flags.out ?? config.out ?? 'out';
}

export function targetOptions(flags: Flags, env: Environment, config: Config): TargetOptions & { target: string } {
  // Laravel's default is not a choice of the user's, so the config beats it.
  const usual = config.target === undefined ? usualConnection() : undefined;
  const fromEnvironment = flags.target === undefined ? laravelTarget(env, usual) : undefined;
  return {
    target: flags.target ?? fromEnvironment ?? config.target ?? join(outOf(flags, config), 'site.sqlite'),
    isLaravelApp: fromEnvironment !== undefined && existsSync('artisan'),
    dryRun: flags.dryRun ?? false,
    shareDatabase: flags.shareDatabase ?? config.shareDatabase ?? false,
    sameSite: flags.sameSite ?? false,
    overwriteEdits: flags.overwriteEdits ?? false,
    prune: flags.prune ?? false,
    mapping: config.mapping,
    migrations: config.migrations ?? 'etl-migrations',
  };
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
