import type { CreateTableBuilder, Kysely } from 'kysely';

type Table = CreateTableBuilder<string, string>;
type Columns = (table: Table) => Table;

const text =
  (...names: string[]): Columns =>
  (table) =>
    names.reduce((next, name) => next.addColumn(name, 'text'), table);
const required =
  (...names: string[]): Columns =>
  (table) =>
    names.reduce((next, name) => next.addColumn(name, 'text', (column) => column.notNull()), table);
const unique =
  (name: string): Columns =>
  (table) =>
    table.addColumn(name, 'text', (column) => column.unique());
const integer =
  (...names: string[]): Columns =>
  (table) =>
    names.reduce((next, name) => next.addColumn(name, 'integer'), table);
const counter =
  (...names: string[]): Columns =>
  (table) =>
    names.reduce((next, name) => next.addColumn(name, 'integer', (column) => column.notNull().defaultTo(0)), table);
const key =
  (...names: string[]): Columns =>
  (table) =>
    table.addPrimaryKeyConstraint(`${names.join('_')}_key`, names);
const refers =
  (name: string, to: string): Columns =>
  (table) =>
    table.addColumn(name, 'integer', (column) => column.references(`${to}.id`).onDelete('set null'));
const belongs =
  (name: string, to: string): Columns =>
  (table) =>
    table.addColumn(name, 'integer', (column) => column.references(`${to}.id`).onDelete('cascade'));

// SQLite has no types of its own for these.
const json = text;
const time = text;
const flag = counter;

const ids: Columns = (table) =>
  table.addColumn('id', 'integer', (column) => column.primaryKey()).addColumn('legacy_wp_id', 'integer');
const page = [
  unique('path'),
  text('meta_title', 'meta_description', 'canonical_url'),
  flag('noindex'),
  text('locale', 'translation_group'),
  json('acf_fields', 'custom_fields'),
];
const term = (table: string): Columns[] => [
  required('name', 'slug'),
  text('description'),
  refers('parent_id', table),
  ...page,
];
const link = (column: string, to: string): Columns[] => [
  belongs('post_id', 'posts'),
  belongs(column, to),
  key('post_id', column),
];

const TABLES: Record<string, Columns[]> = {
  settings: [required('key'), text('value'), key('key')],
  users: [
    ids,
    required('login', 'name'),
    unique('email'),
    required('slug'),
    unique('path'),
    text('url', 'bio', 'password'),
    time('created_at'),
    json('custom_fields'),
  ],
  user_roles: [belongs('user_id', 'users'), required('role'), key('user_id', 'role')],
  categories: [ids, ...term('categories')],
  tags: [ids, ...term('tags')],
  terms: [ids, required('taxonomy'), ...term('terms')],
  media: [
    ids,
    text('file', 'url', 'mime_type', 'title', 'alt', 'caption', 'description'),
    integer('width', 'height', 'bytes'),
    text('checksum'),
    json('sizes'),
    refers('author_id', 'users'),
    time('created_at'),
    json('custom_fields'),
  ],
  posts: [
    ids,
    required('type', 'status', 'title', 'slug'),
    text('excerpt', 'content', 'password', 'template'),
    integer('reading_time'),
    refers('author_id', 'users'),
    refers('parent_id', 'posts'),
    refers('featured_media_id', 'media'),
    refers('primary_category_id', 'categories'),
    counter('menu_order'),
    flag('sticky', 'comments_open'),
    time('published_at', 'created_at', 'updated_at', 'deleted_at'),
    ...page,
  ],
  category_post: link('category_id', 'categories'),
  post_tag: link('tag_id', 'tags'),
  post_term: link('term_id', 'terms'),
  comments: [
    ids,
    belongs('post_id', 'posts'),
    refers('parent_id', 'comments'),
    refers('user_id', 'users'),
    text('author_name', 'author_email', 'author_url'),
    required('content', 'type', 'status'),
    time('created_at'),
    json('custom_fields'),
  ],
  menus: [ids, required('name', 'slug'), json('locations')],
  menu_items: [
    ids,
    belongs('menu_id', 'menus'),
    refers('parent_id', 'menu_items'),
    counter('position'),
    required('title'),
    text('url', 'description', 'target'),
    json('classes'),
  ],
  redirects: [
    unique('old_url'),
    text('new_url'),
    integer('status_code'),
    required('match_type', 'match_key'),
    counter('priority', 'hits'),
    time('last_hit_at'),
    key('match_key'),
  ],
};

/** Each string is one index; a space separates its columns. */
const INDEXES: Record<string, string[]> = {
  users: ['login', 'slug'],
  categories: ['slug', 'parent_id'],
  tags: ['slug', 'parent_id'],
  terms: ['taxonomy slug', 'parent_id'],
  media: ['file', 'author_id'],
  posts: ['type status published_at', 'slug', 'author_id', 'parent_id', 'featured_media_id', 'primary_category_id'],
  category_post: ['category_id'],
  post_tag: ['tag_id'],
  post_term: ['term_id'],
  comments: ['post_id', 'parent_id', 'user_id'],
  menu_items: ['menu_id', 'parent_id'],
  redirects: ['match_type'],
};

export const tables = Object.keys(TABLES);

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  for (const [name, columns] of Object.entries(TABLES)) {
    await columns.reduce<Table>((table, add) => add(table), schema.createTable(name)).execute();
    for (const index of INDEXES[name] ?? []) {
      const columns = index.split(' ');
      await schema
        .createIndex(`${name}_${columns.join('_')}_index`)
        .on(name)
        .columns(columns)
        .execute();
    }
  }
}
