import { type SelectQueryBuilder, sql } from 'kysely';
import type { Install } from '../../model/install.ts';
import { onlyOnce, type Warn } from '../../model/notices.ts';
import type { Encoding } from '../../model/options.ts';
import type { SourceKind } from '../../model/site.ts';
import type { CommentRow, Meta, PostRow, TableName, TermRow, UserRow, WordPressTables } from '../../model/wordpress.ts';
import { groupBy } from '../../support/collections.ts';
import type { Json } from '../../support/json.ts';
import { readStoredValue } from '../../support/php/stored-value.ts';
import { aliased, type Connection } from './connection.ts';
import { type TablesLeft, tablesLeft } from './tables-left.ts';
import { textRepair } from './text-repair.ts';

const PAGE_SIZE = 1000;
const NETWORK_TABLES: string[] = ['users', 'usermeta', 'sitemeta'];

/** Asked for a count or a setting, which carries none of their rows. */
const ONLY_CONSULTED: string[] = ['wc_orders', 'sitemeta'];

const META_TABLES = {
  post: { table: 'postmeta', key: 'meta_id', owner: 'post_id', of: 'posts', ofKey: 'ID' },
  user: { table: 'usermeta', key: 'umeta_id', owner: 'user_id', of: 'users', ofKey: 'ID' },
  term: { table: 'termmeta', key: 'meta_id', owner: 'term_id', of: 'terms', ofKey: 'term_id' },
  comment: { table: 'commentmeta', key: 'meta_id', owner: 'comment_id', of: 'comments', ofKey: 'comment_ID' },
} as const;

export type MetaOwner = keyof typeof META_TABLES;

// biome-ignore format: a list of columns reads best as one paragraph
const POST_OUTLINE = [
  'ID', 'post_author', 'post_date', 'post_title', 'post_status', 'post_password', 'post_name', 'post_parent', 'post_type',
] as const;

// biome-ignore format: a list of columns reads best as one paragraph
const POST_DETAILS = [
  'post_date_gmt', 'post_modified', 'post_modified_gmt', 'post_excerpt', 'comment_status', 'guid', 'menu_order', 'post_mime_type',
] as const;

export type PostOutline = Pick<PostRow, (typeof POST_OUTLINE)[number]>;
export type CommentOutline = Pick<
  CommentRow,
  'comment_ID' | 'comment_post_ID' | 'comment_parent' | 'comment_approved' | 'comment_type'
>;

/** Reads one site from any source. Lists are paged by key, and details are fetched for many records at once. */
export class Reader {
  readonly warn: Warn;
  private readonly tablesRead = new Set<string>();

  constructor(
    readonly source: Connection,
    readonly install: Install,
    private readonly encoding: Encoding,
    warn: Warn,
  ) {
    this.warn = onlyOnce(warn);
  }

  get isExport(): boolean {
    return this.source.isExport;
  }

  get sourceKind(): SourceKind {
    return this.isExport ? 'export' : this.identity ? 'database' : 'dump';
  }

  get identity(): string | undefined {
    return this.source.identity;
  }

  async options(names: string[]): Promise<Record<string, Json | undefined>> {
    const rows = await this.from('options').selectAll().where('option_name', 'in', names).execute();
    return Object.fromEntries(
      rows.map((row) => [row.option_name, this.decode(row.option_value, 'option', row.option_name)]),
    );
  }

  /** The options whose names are `like` a pattern, in which `!` takes the meaning from a `%` or a `_`. No caches. */
  async optionsLike(pattern: string): Promise<Meta> {
    const query = this.from('options')
      .selectAll()
      .where(
        sql<boolean>`option_name like ${pattern} escape '!' and option_name not like '!_%transient!_%' escape '!'`,
      );
    const rows = await query.orderBy('option_id').execute();
    return new Map(rows.map((row) => [row.option_name, [this.decode(row.option_value, 'option', row.option_name)]]));
  }

  async networkOption(name: string): Promise<Json | undefined> {
    if (!this.has('sitemeta')) return undefined;
    const row = await this.from('sitemeta').select('meta_value').where('meta_key', '=', name).executeTakeFirst();
    return row && this.decode(row.meta_value, 'network option', name);
  }

  /** Whether the site has this many posts, attachments included, or this many users. */
  async hasAtLeast(count: number): Promise<boolean> {
    const posts = this.from('posts').select('ID').where('post_type', '<>', 'revision');
    if (
      await posts
        .limit(1)
        .offset(count - 1)
        .executeTakeFirst()
    )
      return true;
    const users = this.has('users') && this.from('users').select('ID');
    return Boolean(
      users &&
        (await users
          .limit(1)
          .offset(count - 1)
          .executeTakeFirst()),
    );
  }

  /** Rows of the posts table without their text: the given types only, or all but those. */
  postOutlines(operator: 'in' | 'not in', types: string[]): AsyncIterable<PostOutline[]> {
    return paged(this.from('posts').select(POST_OUTLINE).where('post_type', operator, types), 'ID');
  }

  async posts(ids: number[]): Promise<Map<number, PostRow>> {
    if (ids.length === 0) return new Map();
    const query = this.from('posts').select([...POST_OUTLINE, ...POST_DETAILS, 'post_content']);
    return byKey(await query.where('ID', 'in', ids).execute(), 'ID');
  }

  /** The `term_taxonomy_id`s of each post, in the order that a plugin may have given them. */
  async termsOfPosts(ids: number[]): Promise<Map<number, number[]>> {
    const terms = new Map<number, number[]>(ids.map((id) => [id, []]));
    if (ids.length === 0) return terms;
    const rows = await this.from('term_relationships').selectAll().where('object_id', 'in', ids).execute();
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
    const shared = this.from('term_taxonomy').select('term_id').groupBy('term_id').having(sql`count(*)`, '>', 1);
    return this.termQuery().where('terms.term_id', 'in', shared).orderBy('term_taxonomy_id').execute();
  }

  async terms(taxonomyIds: number[]): Promise<Map<number, TermRow>> {
    if (taxonomyIds.length === 0) return new Map();
    return byKey(await this.termQuery().where('term_taxonomy_id', 'in', taxonomyIds).execute(), 'term_taxonomy_id');
  }

  /** Every account; of a multisite, this site's members and whoever wrote something on it. */
  async *allUsers(): AsyncIterable<UserRow[]> {
    if (!this.has('users')) return;
    let query = this.from('users').selectAll();
    if (this.install.networkSite !== null && this.has('usermeta')) {
      const members = this.from('usermeta')
        .select('user_id')
        .where('meta_key', '=', `${this.install.prefix}capabilities`);
      const authors = this.from('posts').select('post_author');
      query = query.where((where) => where.or([where('ID', 'in', members), where('ID', 'in', authors)]));
    }
    yield* paged(query, 'ID');
  }

  async users(ids: number[]): Promise<Map<number, UserRow>> {
    if (ids.length === 0) return new Map();
    return byKey(await this.from('users').selectAll().where('ID', 'in', ids).execute(), 'ID');
  }

  async *commentOutlines(): AsyncIterable<CommentOutline[]> {
    if (!this.has('comments')) return;
    const columns = ['comment_ID', 'comment_post_ID', 'comment_parent', 'comment_approved', 'comment_type'] as const;
    yield* paged(this.from('comments').select(columns), 'comment_ID');
  }

  async comments(ids: number[]): Promise<Map<number, CommentRow>> {
    if (ids.length === 0) return new Map();
    return byKey(await this.from('comments').selectAll().where('comment_ID', 'in', ids).execute(), 'comment_ID');
  }

  /** All rows of a plugin's table, or none where the site lacks it. */
  async pluginRows<T extends TableName>(table: T, key = 'id'): Promise<WordPressTables[T][]> {
    const rows: unknown[] = [];
    if (this.has(table))
      for await (const page of paged(this.from<TableName>(table).selectAll(), key as never)) rows.push(...page);
    return rows as WordPressTables[T][];
  }

  /** The rows of a plugin's table in which a column has one of these values. */
  async rowsWhere<T extends TableName>(
    table: T,
    column: string,
    values: (string | number)[],
  ): Promise<WordPressTables[T][]> {
    if (values.length === 0 || !this.has(table)) return [];
    return (await this.from<TableName>(table)
      .selectAll()
      .where(sql.ref(column), 'in', values)
      .execute()) as WordPressTables[T][];
  }

  /** WooCommerce keeps orders as posts, in a table of their own, or in both. */
  async countOrders(): Promise<number> {
    const count = sql<number>`count(*)`.as('count');
    const posts = await this.from('posts')
      .select(count)
      .where('post_type', '=', 'shop_order')
      .executeTakeFirstOrThrow();
    const own =
      this.has('wc_orders') &&
      (await this.from('wc_orders').select(count).where('type', '=', 'shop_order').executeTakeFirst());
    return Math.max(posts.count, own ? own.count : 0);
  }

  /** The meta of many records, or only some keys of it, as a function from a record's id. Each call unserializes it anew. */
  async meta(kind: MetaOwner, ids: number[], keys?: string[]): Promise<(id: number) => Meta> {
    const { table, key, owner } = META_TABLES[kind];
    if (ids.length === 0 || !this.has(table)) return () => new Map();
    let query = this.from(table)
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

  /** How often posts of these types use each meta key, the commonest first. */
  async countMetaKeys(types: string[]): Promise<{ type: string; key: string; count: number }[]> {
    if (types.length === 0) return [];
    return this.from('postmeta')
      .innerJoin(aliased(this.install.prefix, 'posts'), 'ID', 'post_id')
      .select(['post_type as type', sql<string>`meta_key`.as('key'), sql<number>`count(*)`.as('count')])
      .where('post_type', 'in', types)
      .where('meta_key', 'is not', null)
      .groupBy(['post_type', 'meta_key'])
      .orderBy('count', 'desc')
      .orderBy('meta_key')
      .limit(PAGE_SIZE)
      .execute();
  }

  /** How many meta rows belong to a record that no longer exists. */
  async countOrphanedMeta(kind: MetaOwner): Promise<number> {
    const { table, owner, of, ofKey } = META_TABLES[kind];
    if (!this.has(table) || !this.has(of)) return 0;
    const { count } = await this.from(table)
      .select(sql<number>`count(*)`.as('count'))
      .where(
        sql<boolean>`not exists (select 1 from ${sql.table(this.prefixOf(of) + of)} o where o.${sql.ref(ofKey)} = ${sql.ref(`${table}.${owner}`)})`,
      )
      .executeTakeFirstOrThrow();
    return count;
  }

  /** The source's tables that nothing has read so far. */
  tablesLeft(): Promise<TablesLeft> {
    return tablesLeft(this.source, this.install, this.tablesRead);
  }

  private termQuery(): SelectQueryBuilder<WordPressTables, 'terms' | 'term_taxonomy', TermRow> {
    return this.from('term_taxonomy')
      .innerJoin(aliased(this.install.prefix, 'terms'), 'terms.term_id', 'term_taxonomy.term_id')
      .select(['term_taxonomy_id', 'terms.term_id', 'terms.name', 'terms.slug', 'taxonomy'])
      .select(['term_taxonomy.description', 'term_taxonomy.parent']);
  }

  private decode(text: string | null, subject: string, key: string): Json {
    return text === null ? null : readStoredValue(text, (cause) => this.warn({ cause, subject, detail: key }));
  }

  private from<T extends TableName>(table: T): SelectQueryBuilder<WordPressTables, T, object> {
    const prefix = this.prefixOf(table);
    if (!ONLY_CONSULTED.includes(table)) this.tablesRead.add(prefix + table);
    const repair = textRepair(table, this.source.latin1Tables.includes(prefix + table), this.encoding, this.warn);
    return this.source.db.withPlugin(repair).selectFrom(aliased(prefix, table)) as SelectQueryBuilder<
      WordPressTables,
      T,
      object
    >;
  }

  private has(table: TableName): boolean {
    return this.source.tables.includes(this.prefixOf(table) + table);
  }

  private prefixOf(table: TableName): string {
    return NETWORK_TABLES.includes(table) ? this.install.networkPrefix : this.install.prefix;
  }
}

async function* paged<T extends TableName, Row>(
  query: SelectQueryBuilder<WordPressTables, T, Row>,
  key: keyof Row & string,
): AsyncIterable<Row[]> {
  let last: unknown = -1;
  for (;;) {
    const rows = (await query.where(sql.ref(key), '>', last).orderBy(sql.ref(key)).limit(PAGE_SIZE).execute()) as Row[];
    if (rows.length > 0) yield rows;
    if (rows.length < PAGE_SIZE) return;
    last = rows.at(-1)?.[key];
  }
}

function byKey<Key extends string, Row extends Record<Key, number>>(rows: Row[], key: Key): Map<number, Row> {
  return new Map(rows.map((row) => [row[key], row]));
}
