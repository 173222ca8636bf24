export interface StagedTable {
  /** In WordPress's order, for dumps that name no columns. `#` marks a number, `?` allows NULL, and `=` gives a default. */
  columns: string;

  key: string[];
  /** Indexed after the rows are in. */
  lookup?: string;
}

const meta = (key: string, owner: string): StagedTable => ({
  columns: `#${key} #${owner} meta_key? meta_value?`,
  key: [key],
  lookup: owner,
});

const seoRows = (owner: string): StagedTable => ({
  columns: `#id #${owner} title? description? canonical_url? og_title? og_description? og_image_custom_url? twitter_title?
    twitter_description? twitter_image_custom_url? robots_default=1 #robots_noindex #robots_noarchive #robots_nosnippet
    #robots_nofollow #robots_noimageindex primary_term?`,
  key: ['id'],
  lookup: owner,
});

/** The tables that are worth copying out of a file, by their name without the prefix. */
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
      #user_status display_name`,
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
  as3cf_items: {
    columns:
      '#id provider region bucket path original_path #is_private source_type #source_id source_path original_source_path',
    key: ['id'],
    lookup: 'source_id',
  },
  redirection_items: {
    columns: `#id url match_url match_data #regex #position #last_count last_access #group_id status=enabled action_type
      #action_code action_data match_type title`,
    key: ['id'],
  },
  redirection_groups: { columns: '#id name #tracking #module_id status=enabled #position', key: ['id'] },
  rank_math_redirections: {
    columns: '#id sources url_to #header_code #hits status=active created updated last_accessed',
    key: ['id'],
  },
  aioseo_posts: seoRows('post_id'),
  aioseo_terms: seoRows('term_id'),
  icl_translations: {
    columns: '#translation_id element_type #element_id #trid language_code source_language_code?',
    key: ['translation_id'],
    lookup: 'element_id',
  },
  icl_languages: { columns: '#id code english_name #major #active default_locale', key: ['id'] },
  icl_locale_map: { columns: 'code locale', key: ['code'] },
  woocommerce_attribute_taxonomies: { columns: '#attribute_id attribute_name attribute_label', key: ['attribute_id'] },
  // Only to be counted, so nothing of a customer is copied.
  wc_orders: { columns: '#id status currency type', key: ['id'] },
} satisfies Record<string, StagedTable>;

export interface StagedColumn {
  name: string;
  definition: string;
}

export function columnsOf(table: StagedTable): StagedColumn[] {
  return table.columns.split(/\s+/).map((column) => {
    const [name = '', standard = ''] = column.replace(/[#?]/g, '').split('=');
    if (column.startsWith('#')) return { name, definition: 'INTEGER NOT NULL DEFAULT 0' };
    return { name, definition: column.endsWith('?') ? 'TEXT' : `TEXT NOT NULL DEFAULT '${standard}'` };
  });
}

/** What a table of a dump is, whatever its prefix. Plugins' tables come last, and so win where a name ends like two. */
export function stagedTableFor(name: string): StagedTable | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  return Object.entries<StagedTable>(STAGED_TABLES).findLast(([suffix]) => name.endsWith(suffix))?.[1];
}
