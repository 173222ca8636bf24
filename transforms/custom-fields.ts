import type { RecordContext, SiteContext } from '../src/model/context.ts';
import type { MetaOwner } from '../src/model/reader.ts';
import { EXPORT_LINK, type Meta } from '../src/model/wordpress.ts';
import { mapValues } from '../src/support/collections.ts';
import { type JsonObject, mapStrings } from '../src/support/json.ts';
import { nameMatcher, namesIn } from '../src/support/patterns.ts';
import { rewriteValue } from './links/rewrite-links.ts';
import { withoutSecrets } from './secrets.ts';

/** WordPress's bookkeeping, and what has a column of its own. */
const POST_KEYS = nameMatcher(
  namesIn(`
  _edit_lock _edit_last _pingme _encloseme _trackbackme _oembed_* _wp_trash_meta_* _wp_desired_post_slug _wp_old_slug
  _wp_old_date _wp_page_template _thumbnail_id _wp_attached_file _wp_attachment_metadata _wp_attachment_image_alt
  _wp_attachment_backup_sizes footnotes ${EXPORT_LINK} _etl_api_*`),
);

const COMMENT_KEYS = nameMatcher(['_wp_trash_meta_*']);

const USER_KEYS = nameMatcher(
  namesIn(`
  description rich_editing syntax_highlighting comment_shortcuts admin_color use_ssl show_admin_bar_* show_welcome_panel
  dismissed_wp_pointers infinite_scrolling primary_blog source_domain community-events-location closedpostboxes_*
  metaboxhidden_* meta-box-order_* screen_layout_* manage*columnshidden nav_menu_recently_edited
  default_password_nag`),
);

/** Per site of a network, after the table prefix. */
const SITE_USER_KEYS = /^(?:\d+_)?(?:capabilities|user_level|user-settings.*|dashboard_.*|persisted_preferences)$/;

export function isBookkeeping(postMetaKey: string, { plugins }: SiteContext): boolean {
  return POST_KEYS.test(postMetaKey) || plugins.isBookkeeping('postMeta', postMetaKey);
}

export function postFields(meta: Meta, context: RecordContext): JsonObject {
  return fields(meta, 'post', (key) => POST_KEYS.test(key), context);
}

export function termFields(meta: Meta, context: RecordContext): JsonObject {
  return fields(meta, 'term', () => false, context);
}

export function commentFields(meta: Meta, context: RecordContext): JsonObject {
  return fields(meta, 'comment', (key) => COMMENT_KEYS.test(key), context);
}

export function userFields(meta: Meta, prefix: string, context: RecordContext): JsonObject {
  const isSiteKey = (key: string): boolean => key.startsWith(prefix) && SITE_USER_KEYS.test(key.slice(prefix.length));
  return fields(meta, 'user', (key) => USER_KEYS.test(key) || isSiteKey(key), context);
}

/** A key with several values becomes a list. */
function fields(meta: Meta, owner: MetaOwner, isDropped: (key: string) => boolean, context: RecordContext): JsonObject {
  const kept = [...meta].filter(([key]) => !isDropped(key) && !context.plugins.isBookkeeping(`${owner}Meta`, key));
  const stored = Object.fromEntries(
    kept.map(([key, values]) => [key, values.length === 1 ? (values[0] ?? null) : values]),
  );
  return mapValues(withoutSecrets(stored, owner, context), (value) =>
    mapStrings(value, (text) => rewriteValue(text, context)),
  );
}
