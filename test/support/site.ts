import { readFileSync } from 'node:fs';
import { escape as quote } from 'mysql2';
import { serialize } from 'php-serialize';

export const HOME = 'https://old.example';
export const UPLOADS = `${HOME}/wp-content/uploads`;
export const SAMPLE = {
  dump: new URL('../../examples/sample-site/dump.sql', import.meta.url).pathname,
  uploads: new URL('../../examples/sample-site/uploads', import.meta.url).pathname,
};

const TABLES = readFileSync(SAMPLE.dump, 'utf8').match(/CREATE TABLE[^;]+;/g);
const DATE = '2020-03-04 05:06:07';
const stored = (value) => (typeof value === 'object' ? serialize(value) : String(value));

/** Several values for one meta key. */
export const several = (...values) => ({ several: values });

export function insert(table, rows) {
  return rows
    .map(
      (row) =>
        `INSERT INTO \`${table}\` (${Object.keys(row)}) VALUES (${Object.values(row).map((value) => quote(value))});\n`,
    )
    .join('');
}

function metaRows(owner, records) {
  return records.flatMap(({ id, meta = {} }) =>
    Object.entries(meta).flatMap(([key, value]) =>
      (value.several ?? [value]).map((one) => ({ [owner]: id, meta_key: key, meta_value: stored(one) })),
    ),
  );
}

/** The SQL of a WordPress site. Records state only what a test is about; `row` sets any column. */
export function siteSql({
  prefix = 'wp_',
  options = {},
  users = [{ id: 1 }],
  terms = [],
  posts = [],
  comments = [],
  extra = '',
}) {
  const allOptions = {
    home: HOME,
    siteurl: HOME,
    blogname: 'Old',
    permalink_structure: '/%year%/%postname%/',
    ...options,
  };
  const rows = {
    options: Object.entries(allOptions).map(([name, value]) => ({ option_name: name, option_value: stored(value) })),
    users: (users ?? []).map(
      ({ id, login = `user${id}`, email = `${login}@mail.example`, hash = String(id).padStart(32, 'a'), row }) => ({
        ID: id,
        user_login: login,
        user_nicename: login,
        user_email: email,
        user_pass: hash,
        display_name: login,
        ...row,
      }),
    ),
    usermeta: metaRows('user_id', users ?? []),
    terms: terms.map(({ id, slug = `term-${id}`, name = slug }) => ({ term_id: id, name, slug })),
    term_taxonomy: terms.map(({ id, taxonomy = 'category', parent = 0, description = '' }) => ({
      // Differs from the term's id, as it does on most old sites.
      term_taxonomy_id: id + 500,
      term_id: id,
      taxonomy,
      parent,
      description,
    })),
    termmeta: metaRows('term_id', terms),
    term_relationships: posts.flatMap(({ id, terms = [] }) =>
      terms.map((term) => ({ object_id: id, term_taxonomy_id: term + 500 })),
    ),
    posts: posts.map(
      ({ id, type = 'post', status = 'publish', slug = `${type}-${id}`, title = slug, date = DATE, ...post }) => ({
        ID: id,
        post_type: type,
        post_status: status,
        post_name: slug,
        post_title: title,
        post_author: post.author ?? 1,
        post_parent: post.parent ?? 0,
        post_content: post.content ?? '',
        post_excerpt: post.excerpt ?? '',
        post_date: date,
        post_date_gmt: date,
        ...post.row,
      }),
    ),
    postmeta: metaRows('post_id', posts),
    comments: comments.map(({ id, post, parent = 0, approved = '1', content = 'Hello', row }) => ({
      comment_ID: id,
      comment_post_ID: post,
      comment_parent: parent,
      comment_approved: approved,
      comment_author: 'Visitor',
      comment_content: content,
      comment_date_gmt: DATE,
      ...row,
    })),
    commentmeta: metaRows('comment_id', comments),
  };
  // A site of a network has no user tables of its own.
  const tables = TABLES.filter((table) => users || !table.includes('`wp_user')).map((table) =>
    table.replace('`wp_', `\`${prefix}`),
  );
  return [...tables, ...Object.entries(rows).map(([table, rows]) => insert(prefix + table, rows)), extra].join('\n');
}

export function attachment(
  id,
  file,
  { sizes = {}, alt = '', mime = 'image/jpeg', details = {}, meta = {}, ...post } = {},
) {
  const sized = Object.entries(sizes).map(([name, size]) => {
    const [width, height] = size.split('x').map(Number);
    return [name, { file: file.replace(/.*\//, '').replace(/\.\w+$/, `-${size}$&`), width, height }];
  });
  const metadata = { width: 1200, height: 800, file, sizes: Object.fromEntries(sized), ...details };
  return {
    id,
    type: 'attachment',
    status: 'inherit',
    ...post,
    row: { post_mime_type: mime, ...post.row },
    meta: { _wp_attached_file: file, _wp_attachment_metadata: metadata, _wp_attachment_image_alt: alt, ...meta },
  };
}

export function menuItem(id, menu, link, post = {}) {
  const meta = Object.fromEntries(Object.entries(link).map(([key, value]) => [`_menu_item_${key}`, value]));
  return { id, type: 'nav_menu_item', title: '', terms: [menu], meta, ...post };
}

export const range = (count, make) => Array.from({ length: count }, (_, position) => make(position + 1));

export const block = (name, attributes, html) =>
  `<!-- wp:${name} ${JSON.stringify(attributes)} -->${html}<!-- /wp:${name} -->`;
