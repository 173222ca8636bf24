import type { DatabaseLogin } from '../support/connections/mysql-url.ts';
import type { RequestOptions } from '../support/http/request-options.ts';
import type { Mapping } from './mapping.ts';
import type { TableLayout } from './reader.ts';

/** How addresses look on the new site. */
export interface AddressOptions {
  /** A pattern such as `/blog/{slug}`, or `keep`, by post type. */
  posts: Record<string, string>;
  /** The same, by taxonomy. */
  terms: Record<string, string>;
  authors?: string | undefined;
  trailingSlash: boolean;
  /** Where the new site serves the uploads folder: a root-relative path or a URL, without a trailing slash. */
  uploads: string;
  /** The uploads that have another name there. */
  renamed?: ReadonlySet<string>;
  /** Where the new site serves its feed. */
  feed: string;
  /** Former domains and CDNs, which count as the old site: host names, or URLs of its uploads folder. */
  aliases: string[];
  /** Other sites whose pictures are copied and served with the uploads. */
  hotlinkHosts: string[];
}

export interface TypeOptions {
  include: string[];
  exclude: string[];
  /** To publish although nothing shows that they had pages. */
  public: string[];
}

export const KEEP = 'keep';

const POST_PATTERNS: Record<string, string> = { post: '/blog/{slug}', page: '/{path}' };
const TERM_PATTERNS: Record<string, string> = { category: '/blog/category/{path}', post_tag: '/blog/tag/{slug}' };

export type AddressedKind = 'post' | 'term' | 'user';

export function defaultPattern(kind: AddressedKind, type: string): string {
  if (kind === 'user') return '/blog/author/{slug}';
  const known = kind === 'post' ? POST_PATTERNS : TERM_PATTERNS;
  return (Object.hasOwn(known, type) && known[type]) || (kind === 'post' ? '/{type}/{slug}' : '/{taxonomy}/{path}');
}

/** The pattern that the user gave for this type, or for all types with `*`. */
export function chosenPattern(options: AddressOptions, kind: AddressedKind, type: string): string | undefined {
  if (kind === 'user') return options.authors;
  const patterns = kind === 'post' ? options.posts : options.terms;
  return Object.hasOwn(patterns, type) ? patterns[type] : patterns['*'];
}

/** Where the new site lists the posts of a type: the fixed start of their pattern, such as `/blog`. */
export function archivePath(options: AddressOptions, type: string): string {
  const chosen = chosenPattern(options, 'post', type);
  const pattern = (chosen && chosen !== KEEP ? chosen : defaultPattern('post', type)).replace('{type}', type);
  const folder = pattern.replace(/\/[^/]*\{.*/, '');
  return folder + (options.trailingSlash || !folder ? '/' : '');
}

export interface FileOptions extends RequestOptions {
  /** The uploads folder, its URL, or an archive that holds it. Without it, the source's or the old site's own. */
  from: string | undefined;
  /** Where the files go. */
  folder: string;
  /** Where those go that the old site kept from visitors. */
  privateFolder: string;
  /** Other hosts that may be asked: a bucket, a CDN, or a site whose pictures were hotlinked. */
  hosts: string[];
  maxMegabytes: number;
}

export interface RedirectOptions {
  /** CSV files of the user's own rules. */
  files: string[];
  /** Paths that the new application serves by itself. No redirect hides them, and any may lead there. */
  pages: string[];
}

export const ENCODINGS = ['auto', 'as-stored', 'double-encoded'] as const;
/** Whether to undo UTF-8 that was encoded twice: in latin1 tables, nowhere, or everywhere. */
export type Encoding = (typeof ENCODINGS)[number];

/** The tables to take from a dump beside WordPress's own, without their prefix. */
export interface ExtraTables {
  layouts: Record<string, TableLayout>;
  /** With all of their columns, as the dump defines them. */
  whole: string[];
}

export interface SourceOptions {
  /** One URL, or any number of files, folders and archives. */
  source: string[];
  /** From the environment. Each part beats that of a wp-config.php. */
  login: DatabaseLogin;
  /** The flags whose settings the user has given, by whatever means, so that a wp-config.php need not. */
  givenFlags: string[];
  /** `login:password`, for a source that is the site's address. */
  appPassword: string | undefined;
  requests: RequestOptions;
  /** Stands in for `source`. */
  sourceConnection: AnyKysely | undefined;
  /** The one to take from a dump of several. */
  database: string | undefined;
  allowTruncated: boolean;
  encoding: Encoding;
}

/** A Kysely instance, described so that any version of it, with any tables, will do. */
export interface AnyKysely {
  getExecutor(): unknown;
}

export interface TargetOptions {
  /** A URL, the path of a SQLite file, or a connection. */
  target: string | AnyKysely;
  /** Where that setting came from, such as `from --target`. */
  targetFrom: string;
  dryRun: boolean;
  /** Undefined for the built-in one. */
  mapping: Mapping | undefined;
  /** The folder of the user's migrations. */
  migrations: string;
  /** Whether the target is that of the Laravel application in the working folder. */
  isLaravelApp: boolean;
  /** Allows a target in the source's database. */
  shareDatabase: boolean;
  /** Allows a source whose address differs from that of the earlier runs. */
  sameSite: boolean;
  overwriteEdits: boolean;
  /** Removes the rows of records that are no longer migrated. */
  prune: boolean;
}

export const MOST_WORKERS = 64;
