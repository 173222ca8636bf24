import { readFileSync } from 'node:fs';
import { escape as quote } from 'mysql2';
import { AUTHORS, HOME, type Outline } from './outline.ts';
import { type Item, items, numbers, user } from './records.ts';

const SAMPLE_DUMP = new URL('../../examples/sample-site/dump.sql', import.meta.url);
/** About what mysqldump puts into one statement. */
const STATEMENT_LENGTH = 1_000_000;

/** Those of WordPress's indexes that the sample site does without. */
const INDEXES = [
  'wp_posts ADD KEY (post_name(191)), ADD KEY (post_type, post_status, post_date, ID), ADD KEY (post_parent), ADD KEY (post_author)',
  'wp_postmeta ADD KEY (meta_key(191))',
  'wp_usermeta ADD KEY (meta_key(191))',
];

const OPTIONS = {
  home: HOME,
  siteurl: HOME,
  blogname: 'Benchmark',
  permalink_structure: '/%year%/%monthnum%/%postname%/',
};

type Row = [table: string, values: Record<string, string | number>];

/** The site as a dump, one statement a line. */
export function* asSql(outline: Outline): Iterable<string> {
  yield "SET sql_mode = '';\n";
  for (const table of readFileSync(SAMPLE_DUMP, 'utf8').match(/CREATE TABLE[^;]+;/g) ?? [])
    yield `${table.replace(/\s+/g, ' ')}\n`;

  const open = new Map<string, string>();
  for (const [table, values] of rows(outline)) {
    const start = open.has(table)
      ? `${open.get(table)},`
      : `INSERT INTO \`wp_${table}\` (${Object.keys(values)}) VALUES `;
    const statement = `${start}(${Object.values(values).map((value) => quote(value))})`;
    open.set(table, statement);
    if (statement.length > STATEMENT_LENGTH && open.delete(table)) yield `${statement};\n`;
  }
  for (const statement of open.values()) yield `${statement};\n`;
  for (const index of INDEXES) yield `ALTER TABLE ${index};\n`;
}

function* rows(outline: Outline): Iterable<Row> {
  for (const [position, [option_name, option_value]] of Object.entries(OPTIONS).entries())
    yield ['options', { option_id: position + 1, option_name, option_value }];

  let userMetaId = 0;
  for (const id of numbers(AUTHORS + outline.size.users)) {
    const { login, name, email, hash, meta } = user(id, outline);
    const names = { user_login: login, user_nicename: login, display_name: name };
    yield ['users', { ID: id, ...names, user_email: email, user_pass: hash, user_registered: '2010-01-01 00:00:00' }];
    for (const [meta_key, meta_value] of Object.entries(meta))
      yield ['usermeta', { umeta_id: ++userMetaId, user_id: id, meta_key, meta_value }];
  }

  for (const id of numbers(outline.terms)) {
    const { name, slug, taxonomy, parent } = outline.term(id);
    yield ['terms', { term_id: id, name, slug }];
    yield ['term_taxonomy', { term_taxonomy_id: id, term_id: id, taxonomy, description: '', parent: parent?.id ?? 0 }];
  }

  let postMetaId = 0;
  for (const item of items(outline)) {
    yield* itemRows(item);
    for (const [meta_key, meta_value] of Object.entries(item.meta))
      yield ['postmeta', { meta_id: ++postMetaId, post_id: item.id, meta_key, meta_value }];
  }
}

function* itemRows({ id, date, ...item }: Item): Iterable<Row> {
  yield [
    'posts',
    {
      ID: id,
      post_author: item.author,
      post_date: date,
      post_date_gmt: date,
      post_content: item.content,
      post_title: item.title,
      post_excerpt: item.excerpt,
      post_status: item.status,
      post_name: item.slug,
      post_modified: date,
      post_modified_gmt: date,
      guid: item.guid,
      post_type: item.type,
      post_mime_type: item.type === 'attachment' ? 'image/jpeg' : '',
    },
  ];
  for (const term of item.terms) yield ['term_relationships', { object_id: id, term_taxonomy_id: term.id }];
  for (const comment of item.comments) {
    yield [
      'comments',
      {
        comment_ID: comment.id,
        comment_post_ID: id,
        comment_author: comment.author,
        comment_author_email: comment.email,
        comment_date: date,
        comment_date_gmt: date,
        comment_content: comment.content,
        comment_approved: comment.approved,
        comment_parent: comment.parent,
      },
    ];
  }
}
