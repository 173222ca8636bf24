import { entryFor } from '../../../support/collections.ts';
import { asId, asList, asText, type JsonObject } from '../../../support/json.ts';
import { namesIn } from '../../../support/patterns.ts';
import type { RebuiltTables } from '../staging/rebuilt-tables.ts';
import { dateOf, metaOf, stored, unrendered } from './item-fields.ts';

/** The others, such as `description` and `first_name`, are meta under those very names. */
const USER_FIELDS = namesIn(`
  id username name email url link slug roles registered_date capabilities extra_capabilities avatar_urls`);
const COMMENT_FIELDS = namesIn(`
  id post parent author author_name author_email author_url author_ip author_user_agent date date_gmt content link status
  type author_avatar_urls`);
const APPROVAL: Record<string, string> = { approved: '1', spam: 'spam', trash: 'trash' };

export function stageUser(id: number, item: JsonObject, tables: RebuiltTables): void {
  tables.insert('users', {
    ID: id,
    user_login: asText(item.username) || asText(item.slug),
    user_nicename: asText(item.slug),
    user_email: asText(item.email),
    user_url: asText(item.url),
    user_registered: dateOf(item.registered_date),
    display_name: asText(item.name),
  });
  const roles = Object.fromEntries(asList(item.roles).map((role) => [asText(role), true]));
  const meta = metaOf(item, USER_FIELDS).filter(([key]) => key !== 'persisted_preferences');
  tables.insertMeta('usermeta', id, [['wp_capabilities', stored(roles)], ...meta]);
}

export function stageComment(id: number, item: JsonObject, tables: RebuiltTables): void {
  const status = asText(item.status);
  tables.insert('comments', {
    comment_ID: id,
    comment_post_ID: asId(item.post) ?? 0,
    comment_author: asText(item.author_name),
    comment_author_email: asText(item.author_email),
    comment_author_url: asText(item.author_url),
    comment_date: dateOf(item.date),
    comment_date_gmt: dateOf(item.date_gmt),
    comment_content: unrendered(item.content),
    comment_approved: entryFor(APPROVAL, status) ?? '0',
    comment_type: asText(item.type),
    comment_parent: asId(item.parent) ?? 0,
    user_id: asId(item.author) ?? 0,
  });
  tables.insertMeta('commentmeta', id, metaOf(item, COMMENT_FIELDS));
}
