import { WITHDRAWN } from '../../model/target.ts';
import type { FolderLedger } from './folder-ledger.ts';

const columns = (names: string): string =>
  names
    .split(' ')
    .map((name) => `data ->> '${name}' AS "${name}"`)
    .join(', ');
const of = (kind: string): string =>
  `FROM records WHERE kind = '${kind}' AND origin = 'created' AND checksum <> '${WITHDRAWN}'`;
const ID = 'CAST(source_id AS INTEGER) AS id';
const TERMS = `SELECT ${ID}, ${columns('path noindex locale translation_group')} ${of('term')}`;

/** What the redirect commands read of the default schema. They treat all terms alike, so one table serves. */
const TABLES = {
  redirects: `SELECT source_id AS match_key, ${columns('old_url new_url status_code match_type priority')} ${of('redirect')}`,
  settings: `SELECT ${columns('key value')} ${of('setting')}`,
  posts: `SELECT ${ID}, ${columns('path noindex locale type')}, data ->> 'translationGroup' AS translation_group,
    iif(data ->> 'isBuilt', 'published', 'draft') AS status, data ->> 'authorId' AS author_id,
    data ->> 'updatedAt' AS updated_at, NULL AS deleted_at ${of('post')}`,
  users: `SELECT ${ID}, ${columns('path')} ${of('user')}`,
  terms: TERMS,
  categories: `${TERMS} LIMIT 0`,
  tags: `${TERMS} LIMIT 0`,
  post_term: `SELECT post.id AS post_id, term.value AS term_id FROM (SELECT ${ID}, data ${of('post')}) post, json_each(data, '$.termIds') term`,
  category_post: 'SELECT 0 AS post_id, 0 AS category_id LIMIT 0',
  post_tag: 'SELECT 0 AS post_id, 0 AS tag_id LIMIT 0',
  etl_files: 'SELECT file FROM files',
};
const INDEXES = [
  'redirects match_key',
  'posts id',
  'posts path',
  'posts author_id',
  'users path',
  'terms path',
  'etl_files file',
];

/** Copies a Markdown site's addresses into a SQLite file in the shape of the default schema. */
export function copyFolderAddresses({ db }: FolderLedger, path: string): void {
  db.prepare('ATTACH ? AS copy').run(path);
  for (const [table, query] of Object.entries(TABLES)) db.exec(`CREATE TABLE copy.${table} AS ${query}`);
  for (const [table, column] of INDEXES.map((index) => index.split(' ')))
    db.exec(`CREATE INDEX copy.${table}_${column} ON ${table} (${column})`);
  db.exec('DETACH copy');
}
