import { sql } from 'kysely';
import { mapValues } from '../../support/collections.ts';
import { EtlError } from '../../support/errors.ts';
import { emptyTable, type SqlValue } from './catalog.ts';
import { copyRows } from './copy-rows.ts';
import { isOwnTable } from './ledger/own-schema.ts';
import { type Place, placeOfTarget } from './place.ts';
import { Session } from './session.ts';

/** What the redirect commands read of the default schema: each table's key, and its other columns. */
const EXTRACTS: Record<string, [key: string, others?: string]> = {
  redirects: ['match_key', 'old_url new_url status_code match_type priority'],
  settings: ['key', 'value'],
  posts: ['id', 'path noindex locale translation_group type status author_id updated_at deleted_at'],
  categories: ['id', 'path noindex locale translation_group'],
  tags: ['id', 'path noindex locale translation_group'],
  terms: ['id', 'path noindex locale translation_group'],
  users: ['id', 'path'],
  category_post: ['category_id post_id'],
  post_tag: ['tag_id post_id'],
  post_term: ['term_id post_id'],
  etl_files: ['file'],
};

export function notDefaultSchema(label: string, why: string): EtlError {
  return new EtlError(
    `The target ${label} holds no site that wp-etl migrated into its default schema (${why}): check --target, or take the redirects from --source.`,
  );
}

/** Copies a server's addresses into a SQLite file, where they can be looked up without waiting. */
export async function copyAddresses(place: Place, path: string): Promise<void> {
  const from = await Session.open(place, 'read');
  const to = await Session.open(placeOfTarget(path), 'write');
  try {
    const catalog = await from.catalog();
    for (const [table, [keyNames, others = '']] of Object.entries(EXTRACTS)) {
      // The ledger may have been removed, when the migration was over.
      if (isOwnTable(table) && !catalog.has(table)) continue;
      const key = keyNames.split(' ');
      const columns = [...key, ...others.split(' ').filter(Boolean)];
      const stored = catalog.get(table) ?? emptyTable(table);
      const typeOf = (name: string): string | undefined => stored.columns.get(name)?.type;
      const missing = columns.find((name) => !typeOf(name));
      if (missing) throw notDefaultSchema(place.label, `there is no ${table}.${missing}`);

      const definitions = columns.map(
        (name) => `"${name}" ${typeOf(name) === 'text' || typeOf(name) === 'time' ? 'text' : 'integer'}`,
      );
      await to.run(async ({ db }) => {
        await sql
          .raw(`create table ${table} (${definitions}, primary key (${key.map((name) => `"${name}"`)}))`)
          .execute(db);
        for (const name of ['path', 'author_id', 'match_type'].filter((name) => columns.includes(name)))
          await sql.raw(`create index ${table}_${name} on ${table} (${name})`).execute(db);
      });
      await copyRows(from, to, stored, columns, (row) =>
        mapValues(row, (value, name) => sqliteValue(value, typeOf(name))),
      );
    }
  } finally {
    await from.close();
    await to.close();
  }
}

function sqliteValue(value: SqlValue | Date, type: string | undefined): SqlValue {
  if (value === null || type !== 'time') return typeof value === 'boolean' ? Number(value) : (value as SqlValue);
  return `${(value instanceof Date ? value.toISOString() : String(value).replace(' ', 'T')).slice(0, 19)}Z`;
}
