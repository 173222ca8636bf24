import type { Database } from 'better-sqlite3';
import type { Redirect } from '../src/model/records.ts';
import type { RedirectTable } from './resolver.ts';

export interface SitemapPage {
  path: string;
  updatedAt: string | null;
  /** JSON: the locale and path of each of its translations, itself included. */
  alternates: string;
}

const IS_LIVE = "(status IN ('published', 'protected') AND deleted_at IS NULL)";

/** A post may be unpublished after its redirects were written, and then they must not give its path away. */
const REDIRECTS = `SELECT old_url AS oldUrl, new_url AS newUrl, status_code AS statusCode, match_type AS matchType, priority
  FROM redirects WHERE NOT EXISTS (SELECT 1 FROM posts WHERE path = new_url AND NOT ${IS_LIVE})`;

const TERM_TABLES = {
  categories: 'category_post ON category_id',
  tags: 'post_tag ON tag_id',
  terms: 'post_term ON term_id',
};

/** Each gives the paths of one table's pages. */
const PAGES = [
  `SELECT path FROM posts WHERE ${IS_LIVE}`,
  ...Object.keys(TERM_TABLES).map((table) => `SELECT path FROM ${table} WHERE TRUE`),
  `SELECT path FROM users WHERE EXISTS (SELECT 1 FROM posts WHERE author_id = users.id AND ${IS_LIVE} AND posts.path NOT NULL)`,
];

/** Archives count only where they list a published post, and are as new as the newest. */
const INDEXABLE = [
  "SELECT '/' AS path, NULL AS updatedAt, NULL AS locale, NULL AS family WHERE NOT EXISTS (SELECT 1 FROM posts WHERE path = '/')",
  `SELECT path, updated_at, locale, 'post ' || translation_group FROM posts
    WHERE status = 'published' AND NOT noindex AND deleted_at IS NULL`,
  ...Object.entries(TERM_TABLES).map(
    ([table, link]) => `SELECT t.path, max(updated_at), t.locale, 'term ' || t.translation_group
      FROM ${table} t JOIN ${link} = t.id JOIN posts ON posts.id = post_id
      WHERE status = 'published' AND NOT t.noindex GROUP BY t.id`,
  ),
  `SELECT users.path, max(updated_at), NULL, NULL FROM users JOIN posts ON author_id = users.id
    WHERE status = 'published' AND type = 'post' GROUP BY users.id`,
];

/** The redirects and pages of a migrated site, read from the default schema as they are needed. */
export class StoredTable implements RedirectTable {
  readonly hasPage: (path: string) => boolean;
  readonly exact: (key: string) => Redirect | undefined;

  /** Runs many lookups under one lock of the file, which costs more to take than they do. */
  readonly atOnce: <T>(lookups: () => T) => T;

  constructor(private readonly db: Database) {
    const transaction = db.transaction((lookups: () => unknown) => lookups());
    this.atOnce = <T>(lookups: () => T) => transaction(lookups) as T;
    const page = db.prepare(PAGES.map((query) => `${query} AND path = @path`).join(' UNION ALL '));
    const exact = db.prepare<[string], Redirect>(`${REDIRECTS} AND match_key = ?`);
    this.hasPage = (path) => page.get({ path }) !== undefined;
    this.exact = (key) => exact.get(key);
  }

  patterns(): Redirect[] {
    const query = `${REDIRECTS} AND match_type IN ('prefix', 'regex', 'endpoint') ORDER BY priority, match_key`;
    return this.db.prepare<[], Redirect>(query).all();
  }

  /** Sorted by key. */
  exactRedirects(): Iterable<Redirect> {
    return this.db.prepare<[], Redirect>(`${REDIRECTS} AND +match_type = 'exact' ORDER BY match_key`).iterate();
  }

  pages(): Iterable<string> {
    return this.db
      .prepare<[], string>(`SELECT path FROM (${PAGES.join(' UNION ALL ')}) WHERE path NOT NULL ORDER BY path`)
      .pluck()
      .iterate();
  }

  indexablePages(): IterableIterator<SitemapPage> {
    const query = `SELECT path, strftime('%Y-%m-%dT%H:%M:%SZ', updatedAt) AS updatedAt,
        json_group_array(json_array(locale, path)) OVER (PARTITION BY coalesce(family, path)) AS alternates
      FROM (${INDEXABLE.join(' UNION ALL ')}) WHERE path NOT NULL ORDER BY path`;
    return this.db.prepare<[], SitemapPage>(query).iterate();
  }

  locales(): string[] {
    return this.db
      .prepare<[], string>(`SELECT DISTINCT locale FROM posts WHERE ${IS_LIVE} AND locale NOT NULL`)
      .pluck()
      .all();
  }

  setting(key: 'legacy_url' | 'uploads_url'): string | undefined {
    return this.db.prepare<[string], string>('SELECT value FROM settings WHERE key = ?').pluck().get(key);
  }

  /** Whether files were copied, and this one was not among them. */
  lacksFile(file: string): boolean {
    if (!this.db.prepare("SELECT 1 FROM sqlite_master WHERE name = 'etl_files'").get()) return false;
    const query = 'SELECT EXISTS (SELECT 1 FROM etl_files) AND NOT EXISTS (SELECT 1 FROM etl_files WHERE file = ?)';
    return this.db.prepare<[string], number>(query).pluck().get(file) === 1;
  }

  /** As after a rollback, which leaves the tables. */
  get isEmpty(): boolean {
    const query = ['settings', 'posts', 'redirects'].map((table) => `SELECT 1 FROM ${table}`).join(' UNION ALL ');
    return this.db.prepare(query).get() === undefined;
  }

  get uploadsUrl(): string {
    return this.setting('uploads_url') ?? '/storage/uploads';
  }
}
