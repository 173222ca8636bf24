// What single cases need beside the generated site.
import { appendFileSync, createWriteStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createConnection, type ResultSetHeader } from 'mysql2/promise';
import { asSql } from './site/as-sql.ts';
import { Outline, type SiteSize } from './site/outline.ts';
import { numbers } from './site/records.ts';
import { scratchFolder } from './support.ts';

export const RULES = 7000;

/** With these, a small site gets a thread, as most real ones do. */
const USERS_FOR_A_THREAD = 2000;

export const MAPPING = `
import { defaultMapping, extend } from '${new URL('../dist/src/index.js', import.meta.url)}';
export default {
  mapping: { ...defaultMapping, post: extend(defaultMapping.post, (post) => ({ template: post.type + post.readingTime })) },
};`;

/** Edits one post in a hundred, and adds one. Gives the number of both. */
export async function editSite(url: string): Promise<number> {
  const connection = await createConnection(url);
  try {
    await connection.query("SET sql_mode = ''");
    const [{ affectedRows }] = await connection.query<ResultSetHeader>(
      "UPDATE wp_posts SET post_content = concat(post_content, '\n\nEdited.') WHERE post_type <> 'attachment' AND ID % 100 = 0",
    );
    await connection.query(`INSERT INTO wp_posts (ID, post_author, post_date, post_date_gmt, post_title, post_name, post_content, post_type, post_status)
      SELECT max(ID) + 1, 1, now(), now(), 'New', concat('new-', max(ID)), 'Added.', 'post', 'publish' FROM wp_posts`);
    return affectedRows + 1;
  } finally {
    await connection.end();
  }
}

export function heavyPosts(posts: number, postBytes: number): Promise<string> {
  return dumpOf({ posts, postBytes, users: USERS_FOR_A_THREAD });
}

/** A site of 1,000 posts with that many patterns, and as many users, terms, pictures and comments with one long value of meta. */
export async function heavyMeta(count: number, bytes: number): Promise<string> {
  const posts = 1000;
  const path = await dumpOf({ posts, users: USERS_FOR_A_THREAD });
  const text = ''.padEnd(bytes, 'What a plugin has noted. ');
  for (const id of numbers(count)) {
    const added = 1e6 + id;
    const owners = { user: id, term: id, post: posts + id, comment: added };
    const rows = Object.entries(owners).map(
      ([kind, owner]) =>
        `wp_${kind}meta (${kind === 'user' ? 'u' : ''}meta_id, ${kind}_id, meta_key, meta_value) VALUES (${added}, ${owner}, 'notes', '${text}')`,
    );
    rows.push(`wp_posts (ID, post_type, post_content) VALUES (${added}, 'wp_block', '${text}')`);
    rows.push(`wp_comments (comment_ID, comment_post_ID, comment_content) VALUES (${added}, ${id}, 'Hello')`);
    for (const row of rows) appendFileSync(path, `INSERT INTO ${row};\n`);
  }
  return path;
}

/** The flags for a site of 1,000 posts with that many rules, of which every second has no fixed beginning. */
export async function regexRules(count: number): Promise<string[]> {
  const folder = scratchFolder();
  const rules = [...numbers(count)].map((number) =>
    number % 2
      ? `^/section-${number}/(.*)$,/topics/${number}/$1,301,regex`
      : `^/(\\w+)/item-${number}\\.html$,/$1/${number},301,regex`,
  );
  const [csv, config] = [join(folder, 'rules.csv'), join(folder, 'rules.mjs')];
  writeFileSync(csv, rules.join('\n'));
  writeFileSync(config, `export default ${JSON.stringify({ redirects: { files: [csv] } })};`);
  return ['--source', await dumpOf({ posts: 1000 }), '--config', config];
}

async function dumpOf(size: Partial<SiteSize> & Pick<SiteSize, 'posts'>): Promise<string> {
  const path = join(scratchFolder(), 'site.sql');
  await pipeline(asSql(new Outline({ users: 0, seed: 1, ...size })), createWriteStream(path));
  return path;
}
