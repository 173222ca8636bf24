import type { RecordContext } from '../src/model/context.ts';
import { EXPORT_LINK, type Meta } from '../src/model/wordpress.ts';
import { type JsonObject, mapStrings } from '../src/support/json.ts';
import { rewriteValue } from './links/rewrite-links.ts';

/** A final `*` stands for any ending. */
function keyMatcher(keys: string): RegExp {
  return new RegExp(`^(?:${keys.trim().split(/\s+/).join('|').replaceAll('*', '.*')})$`);
}

/** WordPress's and plugins' bookkeeping, and what has a column of its own. */
const POST_KEYS = keyMatcher(`
  _edit_lock _edit_last _pingme _encloseme _trackbackme _oembed_* _wp_trash_meta_* _wp_desired_post_slug _wp_old_slug
  _wp_old_date _wp_page_template _thumbnail_id _wp_attached_file _wp_attachment_metadata _wp_attachment_image_alt
  _wp_attachment_backup_sizes footnotes ${EXPORT_LINK} _yoast_wpseo_linkdex _yoast_wpseo_content_score
  _yoast_wpseo_estimated-reading-time-minutes _yoast_wpseo_wordproof_timestamp rank_math_seo_score rank_math_og_content_image
  rank_math_internal_links_processed rank_math_analytic_object_id _seopress_analysis_data _wc_average_rating _wc_rating_count
  _wc_review_count _product_version _wpml_word_count _last_translation_edit_mode`);

const TERM_KEYS = keyMatcher('product_count_*');

const COMMENT_KEYS = keyMatcher('akismet_* _wp_trash_meta_*');

const USER_KEYS = keyMatcher(`
  description rich_editing syntax_highlighting comment_shortcuts admin_color use_ssl show_admin_bar_* show_welcome_panel
  dismissed_wp_pointers infinite_scrolling primary_blog source_domain community-events-location closedpostboxes_*
  metaboxhidden_* meta-box-order_* screen_layout_* manage*columnshidden nav_menu_recently_edited`);

/** Per site of a network, after the table prefix. */
const SITE_USER_KEYS = /^(?:\d+_)?(?:capabilities|user_level|user-settings.*|dashboard_.*|persisted_preferences)$/;

/** Whatever could let someone log in: sessions, application passwords, reset keys, second factors, API keys. */
const SECRET_KEYS =
  /token|passw|secret(?!ar)|nonce|(?:api|auth|private|activation|reset)[_-]?(?:key|hash)|two[_-]?factor|2fa|totp|backup_codes/i;

export function isBookkeeping(postMetaKey: string): boolean {
  return POST_KEYS.test(postMetaKey);
}

export function postFields(meta: Meta, context: RecordContext): JsonObject {
  return fields(meta, isBookkeeping, context);
}

export function termFields(meta: Meta, context: RecordContext): JsonObject {
  return fields(meta, (key) => TERM_KEYS.test(key), context);
}

export function commentFields(meta: Meta, context: RecordContext): JsonObject {
  return fields(meta, (key) => COMMENT_KEYS.test(key), context);
}

export function userFields(meta: Meta, prefix: string, context: RecordContext): JsonObject {
  const isSiteKey = (key: string): boolean => key.startsWith(prefix) && SITE_USER_KEYS.test(key.slice(prefix.length));
  return fields(meta, (key) => USER_KEYS.test(key) || SECRET_KEYS.test(key) || isSiteKey(key), context);
}

/** A key with several values becomes a list. */
function fields(meta: Meta, isDropped: (key: string) => boolean, context: RecordContext): JsonObject {
  const kept = [...meta].filter(([key]) => !isDropped(key));
  return Object.fromEntries(
    kept.map(([key, values]) => [
      key,
      mapStrings(values.length === 1 ? (values[0] ?? null) : values, (text) => rewriteValue(text, context)),
    ]),
  );
}
