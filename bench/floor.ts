// The least that any migration has to do: copy the rows, and look at each post once. Takes a mysql:// URL and a SQLite file.
import { parse } from '@wordpress/block-serialization-default-parser';
import Database from 'better-sqlite3';
import { Parser } from 'htmlparser2';
import { createConnection, type RowDataPacket } from 'mysql2/promise';

const BATCH = 500;

/** Each table with its key. */
const TABLES = {
  users: 'ID',
  usermeta: 'umeta_id',
  terms: 'term_id',
  term_taxonomy: 'term_taxonomy_id',
  posts: 'ID',
  postmeta: 'meta_id',
  comments: 'comment_ID',
};

const [url = '', path] = process.argv.slice(2);
const source = await createConnection({ uri: url, charset: 'utf8mb4', dateStrings: true });
const target = new Database(path);
target.pragma('journal_mode = WAL');
target.pragma('synchronous = NORMAL');

const [found] = await source.query<RowDataPacket[]>("SHOW TABLES LIKE '%term_relationships'");
const prefix = String(Object.values(found[0] ?? {})[0]).replace(/term_relationships$/, '');
const seen = { blocks: 0, tags: 0 };

async function copy(table: string, clauses: string): Promise<RowDataPacket[]> {
  const [rows, fields] = await source.query<RowDataPacket[]>(`SELECT * FROM \`${prefix}${table}\` ${clauses}`);
  target.exec(`CREATE TABLE IF NOT EXISTS ${table} (${fields.map(({ name }) => `"${name}"`)})`);
  const insert = target.prepare(`INSERT INTO ${table} VALUES (${fields.map(() => '?')})`);
  target.transaction(() => {
    for (const row of rows) insert.run(Object.values(row));
  })();
  return rows;
}

for (const [table, key] of Object.entries(TABLES)) {
  for (let last = 0; ; ) {
    const rows = await copy(table, `WHERE ${key} > ${last} ORDER BY ${key} LIMIT ${BATCH}`);
    const end: number | undefined = rows.at(-1)?.[key];
    if (end === undefined) break;
    if (table === 'posts') {
      for (const { post_content: content } of rows) {
        seen.blocks += parse(content).length;
        new Parser({ onopentag: () => seen.tags++ }).end(content);
      }
      await copy('term_relationships', `WHERE object_id > ${last} AND object_id <= ${end}`);
    }
    last = end;
  }
}
target.close();
await source.end();
console.log(JSON.stringify(seen));
