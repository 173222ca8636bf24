import type { TableLayout } from '../../../model/reader.ts';

const meta = (key: string, owner: string): TableLayout => ({
  columns: `#${key} #${owner} meta_key? meta_value?`,
  key: [key],
  lookup: owner,
});

/** WordPress's tables that are worth copying out of a file, by their name without the prefix. */
export const STAGED_TABLES = {
  options: { columns: '#option_id option_name option_value autoload', key: ['option_name'] },
  posts: {
    columns: `#ID #post_author post_date post_date_gmt post_content post_title post_excerpt post_status=publish comment_status=open
      ping_status post_password post_name to_ping pinged post_modified post_modified_gmt post_content_filtered
      #post_parent guid #menu_order post_type=post post_mime_type #comment_count`,
    key: ['ID'],
    lookup: 'post_type',
  },
  postmeta: meta('meta_id', 'post_id'),
  users: {
    columns: `#ID user_login user_pass user_nicename user_email user_url user_registered user_activation_key
      #user_status display_name #spam #deleted`,
    key: ['ID'],
    lookup: 'user_login',
  },
  usermeta: meta('umeta_id', 'user_id'),
  terms: { columns: '#term_id name slug #term_group', key: ['term_id'] },
  term_taxonomy: {
    columns: '#term_taxonomy_id #term_id taxonomy description #parent #count',
    key: ['term_taxonomy_id'],
  },
  term_relationships: { columns: '#object_id #term_taxonomy_id #term_order', key: ['object_id', 'term_taxonomy_id'] },
  termmeta: meta('meta_id', 'term_id'),
  comments: {
    columns: `#comment_ID #comment_post_ID comment_author comment_author_email comment_author_url comment_author_IP
      comment_date comment_date_gmt comment_content #comment_karma comment_approved=1 comment_agent comment_type
      #comment_parent #user_id`,
    key: ['comment_ID'],
  },
  commentmeta: meta('meta_id', 'comment_id'),
  sitemeta: meta('meta_id', 'site_id'),
} satisfies Record<string, TableLayout>;

export interface StagedColumn {
  name: string;
  definition: string;
}

export function columnsOf(table: TableLayout): StagedColumn[] {
  return table.columns.split(/\s+/).map((column) => {
    const [name = '', standard = ''] = column.replace(/[#?]/g, '').split('=');
    if (column.startsWith('#')) return { name, definition: 'INTEGER NOT NULL DEFAULT 0' };
    return { name, definition: column.endsWith('?') ? 'TEXT' : `TEXT NOT NULL DEFAULT '${standard}'` };
  });
}

/** What a table of a dump is, whatever its prefix. Plugins' tables come last, and so win where a name ends like two. */
export function layoutFor(name: string, ofPlugins: Record<string, TableLayout>): TableLayout | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  return Object.entries<TableLayout>({ ...STAGED_TABLES, ...ofPlugins }).findLast(([suffix]) =>
    name.endsWith(suffix),
  )?.[1];
}
