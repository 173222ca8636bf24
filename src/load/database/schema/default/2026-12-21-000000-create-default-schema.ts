import {
  belongs,
  type ColumnSpec,
  optional,
  refers,
  required,
  type SchemaStep,
  type TableSpec,
  unique,
  zeroed,
} from '../table-spec.ts';

const IDS = [...required('id', 'id'), ...optional('integer', 'legacy_wp_id')];

const PAGE = [
  unique('path'),
  ...optional('text', 'meta_title', 'meta_description', 'canonical_url'),
  ...zeroed('flag', 'noindex'),
  ...optional('name', 'locale', 'translation_group'),
  ...optional('json', 'acf_fields', 'custom_fields'),
];

function termColumns(table: string): ColumnSpec[] {
  return [...required('text', 'name', 'slug'), ...optional('text', 'description'), refers('parent_id', table), ...PAGE];
}

function postLinks(column: string, table: string): TableSpec {
  return {
    columns: [belongs('post_id', 'posts'), belongs(column, table)],
    key: ['post_id', column],
    indexes: [[column]],
  };
}

export const createDefaultSchema: SchemaStep = {
  name: '2026-12-21-000000-create-default-schema',
  create: {
    settings: { columns: [...required('name', 'key'), ...optional('text', 'value')], key: ['key'] },
    users: {
      columns: [
        ...IDS,
        ...required('text', 'login', 'name'),
        unique('email'),
        ...required('text', 'slug'),
        unique('path'),
        ...optional('text', 'url', 'bio', 'password'),
        ...optional('time', 'created_at'),
        ...optional('json', 'custom_fields'),
      ],
      indexes: [['login'], ['slug']],
    },
    user_roles: { columns: [belongs('user_id', 'users'), ...required('name', 'role')], key: ['user_id', 'role'] },
    categories: { columns: [...IDS, ...termColumns('categories')], indexes: [['slug'], ['parent_id']] },
    tags: { columns: [...IDS, ...termColumns('tags')], indexes: [['slug'], ['parent_id']] },
    terms: {
      columns: [...IDS, ...required('name', 'taxonomy'), ...termColumns('terms')],
      indexes: [['taxonomy', 'slug'], ['parent_id']],
    },
    media: {
      columns: [
        ...IDS,
        ...optional('text', 'file', 'url', 'mime_type', 'title', 'alt', 'caption', 'description'),
        ...optional('integer', 'width', 'height', 'bytes'),
        ...optional('name', 'checksum'),
        ...optional('json', 'sizes'),
        refers('author_id', 'users'),
        ...optional('time', 'created_at'),
        ...optional('json', 'custom_fields'),
      ],
      indexes: [['file'], ['author_id']],
    },
    posts: {
      columns: [
        ...IDS,
        ...required('name', 'type', 'status'),
        ...required('text', 'title', 'slug'),
        ...optional('text', 'excerpt', 'content', 'password', 'template'),
        ...optional('integer', 'reading_time'),
        refers('author_id', 'users'),
        refers('parent_id', 'posts'),
        refers('featured_media_id', 'media'),
        refers('primary_category_id', 'categories'),
        ...zeroed('integer', 'menu_order'),
        ...zeroed('flag', 'sticky', 'comments_open'),
        ...optional('time', 'published_at', 'created_at', 'updated_at', 'deleted_at'),
        ...PAGE,
      ],
      indexes: [
        ['type', 'status', 'published_at'],
        ['slug'],
        ['author_id'],
        ['parent_id'],
        ['featured_media_id'],
        ['primary_category_id'],
      ],
    },
    category_post: postLinks('category_id', 'categories'),
    post_tag: postLinks('tag_id', 'tags'),
    post_term: postLinks('term_id', 'terms'),
    comments: {
      columns: [
        ...IDS,
        belongs('post_id', 'posts'),
        refers('parent_id', 'comments'),
        refers('user_id', 'users'),
        ...optional('text', 'author_name', 'author_email', 'author_url'),
        ...required('text', 'content'),
        ...required('name', 'type', 'status'),
        ...optional('time', 'created_at'),
        ...optional('json', 'custom_fields'),
      ],
      indexes: [['post_id'], ['parent_id'], ['user_id']],
    },
    menus: { columns: [...IDS, ...required('text', 'name', 'slug'), ...optional('json', 'locations')] },
    menu_items: {
      columns: [
        ...IDS,
        belongs('menu_id', 'menus'),
        refers('parent_id', 'menu_items'),
        ...zeroed('integer', 'position'),
        ...required('text', 'title'),
        ...optional('text', 'url', 'description', 'target'),
        ...optional('json', 'classes'),
      ],
      indexes: [['menu_id'], ['parent_id']],
    },
    redirects: {
      columns: [
        unique('old_url'),
        ...optional('text', 'new_url'),
        ...optional('integer', 'status_code'),
        ...required('name', 'match_type'),
        ...required('text', 'match_key'),
        ...zeroed('integer', 'priority', 'hits'),
        ...optional('time', 'last_hit_at'),
      ],
      key: ['match_key'],
      indexes: [['match_type']],
    },
  },
};
