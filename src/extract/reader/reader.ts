import { type SelectQueryBuilder, sql } from 'kysely';
import type { Install } from '../../model/install.ts';
import { onlyOnce, type Warn } from '../../model/notices.ts';
import type { Encoding } from '../../model/options.ts';
import type { MetaOwner, RowFilter, SourceReader, SourceRow } from '../../model/reader.ts';
import type { SourceKind } from '../../model/site.ts';
import {
  type CommentRow,
  type Meta,
  POST_OUTLINE,
  type PostOutline,
  type PostRow,
  type TermRow,
  type UserRow,
  type WordPressTables,
} from '../../model/wordpress.ts';
import { groupBy } from '../../support/collections.ts';
import type { Json } from '../../support/json.ts';
import { readStoredValue } from '../../support/php/stored-value.ts';
import { aliased, type Connection } from './connection.ts';
import { countWhere, selectWhere } from './other-tables.ts';
import { paged, SiteTables } from './site-tables.ts';

export const META_TABLES = {
  post: { table: 'postmeta', key: 'meta_id', owner: 'post_id', of: 'posts', ofKey: 'ID' },
  user: { table: 'usermeta', key: 'umeta_id', owner: 'user_id', of: 'users', ofKey: 'ID' },
  term: { table: 'termmeta', key: 'meta_id', owner: 'term_id', of: 'terms', ofKey: 'term_id' },
  comment: { table: 'commentmeta', key: 'meta_id', owner: 'comment_id', of: 'comments', ofKey: 'comment_ID' },
} as const;

// biome-ignore format: a list of columns reads best as one paragraph
const POST_DETAILS = [
  'post_date_gmt', 'post_modified', 'post_modified_gmt', 'post_excerpt', 'comment_status', 'guid', 'menu_order', 'post_mime_type',
] as const;

export type CommentOutline = Pick<
  CommentRow,
  'comment_ID' | 'comment_post_ID' | 'comment_parent' | 'comment_approved' | 'comment_type'
>;

/** Reads one site from any source. Lists are paged by key, and details are fetched for many records at once. */
export class Reader implements SourceReader {
  readonly tables: SiteTables;
  readonly warn: Warn;

  constructor(
    readonly source: Connection,
    readonly install: Install,
    private readonly encoding: Encoding,
    warn: Warn,
    read?: Set<string>,
    shownText?: (stored: string) => string,
  ) {
    this.warn = onlyOnce(warn);
    this.tables = new SiteTables(source, install, encoding, this.warn, read, shownText);
  }

  /** The same site, with the texts of its posts and terms as visitors saw them. */
  showing(shownText: (stored: string) => string): Reader {
    return new Reader(this.source, this.install, this.encoding, this.warn, this.tables.read, shownText);
  }

  get isExport(): boolean {
    return this.source.isExport;
  }

  get sourceKind(): SourceKind {
    if (this.source.api) return this.source.api.isSignedIn ? 'api' : 'public-api';
    return this.isExport ? 'export' : this.identity ? 'database' : 'dump';
  }

  get identity(): string | undefined {
    return this.source.identity;
  }

  async option(name: string): Promise<Json | undefined> {
    return (await this.options([name]))[name];
  }

  async options(names: string[]): Promise<Record<string, Json | undefined>> {
    const rows = await this.tables.from('options').selectAll().where('option_name', 'in', names).execute();
    return Object.fromEntries(
      rows.map((row) => [row.option_name, this.decode(row.option_value, 'option', row.option_name)]),
    );
  }

  async optionsLike(pattern: string): Promise<Meta> {
    const query = this.tables
      .from('options')
      .selectAll()
      .where(
        sql<boolean>`option_name like ${pattern} escape '!' and option_name not like '!_%transient!_%' escape '!'`,
      );
    const rows = await query.orderBy('option_id').execute();
    return new Map(rows.map((row) => [row.option_name, [this.decode(row.option_value, 'option', row.option_name)]]));
  }

  async networkOption(name: string): Promise<Json | undefined> {
    if (!this.tables.has('sitemeta')) return undefined;
    const row = await this.tables.from('sitemeta').select('meta_value').where('meta_key', '=', name).executeTakeFirst();
    return row && this.decode(row.meta_value, 'network option', name);
  }

  postOutlines(operator: 'in' | 'not in', types: string[]): AsyncIterable<PostOutline[]> {
    return paged(this.tables.from('posts').select(POST_OUTLINE).where('post_type', operator, types), 'ID');
  }

  async posts(ids: number[]): Promise<Map<number, PostRow>> {
    if (ids.length === 0) return new Map();
    const query = this.tables.from('posts').select([...POST_OUTLINE, ...POST_DETAILS, 'post_content']);
    return byKey(await query.where('ID', 'in', ids).execute(), 'ID');
  }

  async termsOfPosts(ids: number[]): Promise<Map<number, number[]>> {
    const terms = new Map<number, number[]>(ids.map((id) => [id, []]));
    if (ids.length === 0) return terms;
    const rows = await this.tables.from('term_relationships').selectAll().where('object_id', 'in', ids).execute();
    for (const row of rows.sort((a, b) => a.term_order - b.term_order))
      terms.get(row.object_id)?.push(row.term_taxonomy_id);
    return terms;
  }

  allTerms(): AsyncIterable<TermRow[]> {
    return paged(this.termQuery(), 'term_taxonomy_id');
  }

  async termsOfTaxonomy(taxonomy: string): Promise<TermRow[]> {
    return this.termQuery().where('taxonomy', '=', taxonomy).orderBy('term_taxonomy_id').execute();
  }

  /** The terms that stand in several taxonomies under one id, as they could before WordPress 4.2. */
  async sharedTerms(): Promise<TermRow[]> {
    const shared = this.tables.from('term_taxonomy').select('term_id').groupBy('term_id').having(sql`count(*)`, '>', 1);
    return this.termQuery().where('terms.term_id', 'in', shared).orderBy('term_taxonomy_id').execute();
  }

  async terms(taxonomyIds: number[]): Promise<Map<number, TermRow>> {
    if (taxonomyIds.length === 0) return new Map();
    return byKey(await this.termQuery().where('term_taxonomy_id', 'in', taxonomyIds).execute(), 'term_taxonomy_id');
  }

  /** Every account; of a multisite, this site's members and whoever wrote something on it. */
  async *allUsers(): AsyncIterable<UserRow[]> {
    if (!this.tables.has('users')) return;
    let query = this.tables.from('users').selectAll();
    if (this.install.networkSite !== null && this.tables.has('usermeta')) {
      const members = this.tables
        .from('usermeta')
        .select('user_id')
        .where('meta_key', '=', `${this.install.prefix}capabilities`);
      const authors = this.tables.from('posts').select('post_author');
      query = query.where((where) => where.or([where('ID', 'in', members), where('ID', 'in', authors)]));
    }
    yield* paged(query, 'ID');
  }

  async users(ids: number[]): Promise<Map<number, UserRow>> {
    if (ids.length === 0) return new Map();
    return byKey(await this.tables.from('users').selectAll().where('ID', 'in', ids).execute(), 'ID');
  }

  async *commentOutlines(): AsyncIterable<CommentOutline[]> {
    if (!this.tables.has('comments')) return;
    const columns = ['comment_ID', 'comment_post_ID', 'comment_parent', 'comment_approved', 'comment_type'] as const;
    yield* paged(this.tables.from('comments').select(columns), 'comment_ID');
  }

  async comments(ids: number[]): Promise<Map<number, CommentRow>> {
    if (ids.length === 0) return new Map();
    return byKey(await this.tables.from('comments').selectAll().where('comment_ID', 'in', ids).execute(), 'comment_ID');
  }

  rows<Row = SourceRow>(table: string, filter: RowFilter = {}): Promise<Row[]> {
    return selectWhere(this.tables, table, filter) as Promise<Row[]>;
  }

  count(table: string, filter: RowFilter = {}): Promise<number> {
    return countWhere(this.tables, table, filter);
  }

  async meta(kind: MetaOwner, ids: number[], keys?: string[]): Promise<(id: number) => Meta> {
    const { table, key, owner } = META_TABLES[kind];
    if (ids.length === 0 || !this.tables.has(table)) return () => new Map();
    let query = this.tables
      .from(table)
      .select([`${owner} as owner`, 'meta_key', 'meta_value'])
      .where(owner, 'in', ids);
    if (keys) query = query.where('meta_key', 'in', keys);
    const rowsOf = groupBy(await query.orderBy(key).execute(), (row) => row.owner);

    return (id) => {
      const meta: Meta = new Map();
      for (const row of rowsOf.get(id) ?? []) {
        const name = row.meta_key ?? '';
        const values = meta.get(name) ?? [];
        values.push(this.decode(row.meta_value, `${kind} ${id}`, name));
        meta.set(name, values);
      }
      return meta;
    };
  }

  private termQuery(): SelectQueryBuilder<WordPressTables, 'terms' | 'term_taxonomy', TermRow> {
    return this.tables
      .from('term_taxonomy')
      .innerJoin(aliased(this.install.prefix, 'terms'), 'terms.term_id', 'term_taxonomy.term_id')
      .select(['term_taxonomy_id', 'terms.term_id', 'terms.name', 'terms.slug', 'taxonomy'])
      .select(['term_taxonomy.description', 'term_taxonomy.parent']);
  }

  private decode(text: string | null, subject: string, key: string): Json {
    return text === null ? null : readStoredValue(text, (cause) => this.warn({ cause, subject, detail: key }));
  }
}

function byKey<Key extends string, Row extends Record<Key, number>>(rows: Row[], key: Key): Map<number, Row> {
  return new Map(rows.map((row) => [row[key], row]));
}
