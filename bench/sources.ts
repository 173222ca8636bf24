import { createWriteStream, existsSync, mkdirSync, renameSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createConnection } from 'mysql2/promise';
import { newDatabase } from './databases.ts';
import { asExport } from './site/as-export.ts';
import { asSql } from './site/as-sql.ts';
import { Outline, type SiteSize } from './site/outline.ts';

export const SOURCE_KINDS = ['live', 'dump', 'export'] as const;
export type SourceKind = (typeof SOURCE_KINDS)[number];

/** What to give `--source`, for each form that a site is there in. */
export type Sources = Partial<Record<SourceKind, string>>;

export function ownSource(source: string): Sources {
  if (/^(?:mysql|mariadb):\/\//i.test(source)) return { live: source };
  if (!existsSync(source))
    throw new Error(`${source} does not exist: give --source a dump, an export or a mysql:// URL.`);
  return { [/\.(?:xml|wxr)(?:\.gz)?$/i.test(source) ? 'export' : 'dump']: resolve(source) };
}

/** Makes the site in these forms. Files that the folder already has are used again. */
export async function generatedSources(size: SiteSize, kinds: SourceKind[], folder: string): Promise<Sources> {
  const outline = new Outline(size);
  const stem = join(resolve(folder), `posts-${size.posts}-users-${size.users}-seed-${size.seed}`);
  const makers = {
    live: () => load(asSql(outline)),
    dump: () => write(`${stem}.sql`, asSql(outline)),
    export: () => write(`${stem}.xml`, asExport(outline)),
  };
  mkdirSync(folder, { recursive: true });
  const sources: Sources = {};
  for (const kind of kinds) {
    console.error(`preparing ${size.posts.toLocaleString('en')} posts: ${kind}`);
    sources[kind] = await makers[kind]();
  }
  return sources;
}

async function write(path: string, text: Iterable<string>): Promise<string> {
  if (existsSync(path)) return path;
  await pipeline(text, createWriteStream(`${path}.partial`));
  renameSync(`${path}.partial`, path);
  return path;
}

async function load(statements: Iterable<string>): Promise<string> {
  const { url } = await newDatabase('mysql');
  const connection = await createConnection({ uri: url, charset: 'utf8mb4' });
  try {
    for (const statement of statements) await connection.query(statement);
    // A site that has been up for a while has statistics, and without them the server may choose other plans.
    await connection.query(
      'ANALYZE TABLE wp_posts, wp_postmeta, wp_users, wp_usermeta, wp_term_relationships, wp_comments',
    );
  } finally {
    await connection.end();
  }
  return url;
}
