import type { Database } from 'better-sqlite3';
import { asObject, asText } from '../../../support/json.ts';
import { escapeRegex } from '../../../support/patterns.ts';
import type { Fetched } from './spool.ts';

/** One that names no files shows those that are attached to its post. */
const OF_ATTACHED = /\[(?:gallery|playlist)\b(?![^\]]*\b(?:ids|include|order(?:by)?)=)/;

/** The API leaves out the order of a post's attachments, but the post's rendered gallery shows it. */
export function restoreGalleryOrder(db: Database, posts: Iterable<Fetched>): void {
  db.exec('CREATE INDEX IF NOT EXISTS wp_posts_by_parent ON wp_posts (post_parent)');
  const attached = db.prepare<[number], { ID: number; guid: string }>(
    "SELECT ID, guid FROM wp_posts WHERE post_type = 'attachment' AND post_parent = ?",
  );
  const place = db.prepare('UPDATE wp_posts SET menu_order = ? WHERE ID = ?');
  for (const { id, item } of posts) {
    const { raw, rendered } = asObject(item.content);
    if (!OF_ATTACHED.test(asText(raw))) continue;
    // A playlist has its addresses in JSON.
    const html = asText(rendered).replaceAll('\\/', '/');
    for (const { ID, guid } of attached.all(id)) {
      const stem = escapeRegex(guid.replace(/.*\/|(?:-scaled)?\.\w+$/g, ''));
      place.run(html.search(new RegExp(`/${stem}(?:-\\d+x\\d+|-scaled)?\\.`)) + 1, ID);
    }
  }
}
