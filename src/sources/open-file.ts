import { createHash } from 'node:crypto';
import { accessSync, constants, existsSync, readdirSync, renameSync, rmSync, type Stats, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { Kysely, SqliteDialect } from 'kysely';
import { codeOf, EtlError } from '../model/errors.ts';
import type { Progress } from '../model/progress.ts';
import type { Workspace } from '../model/workspace.ts';
import type { Connection } from '../reader/connection.ts';
import { stageDump } from './dump/stage-dump.ts';
import { fileChunks } from './file-chunks.ts';
import { Stage } from './staging/stage.ts';
import { stageExport } from './wxr/stage-export.ts';

/** Streams a dump or an export into SQLite. The copy is kept, so that the next run of the same file starts at once. */
export async function openFile(path: string, workspace: Workspace, progress: Progress): Promise<Connection> {
  const stats = statSource(path);
  const isExport = await holdsExport(path);
  // Another install of this tool may read the same file differently.
  const installed = statSync(new URL(import.meta.url)).ctimeMs;
  const identity = JSON.stringify([installed, resolve(path), stats.size, stats.mtimeMs, stats.ctimeMs]);
  const staged = join(
    workspace.cache,
    `source-${createHash('sha256').update(identity).digest('hex').slice(0, 16)}.sqlite`,
  );

  if (!existsSync(staged)) {
    const partial = join(workspace.scratch, 'source.sqlite');
    const task = progress.start('reading', stats.size, 'bytes');
    const chunks = fileChunks(path, (bytes) => task.update(bytes));
    await fill(partial, (stage) => (isExport ? stageExport : stageDump)(chunks, stage, path));
    task.finish();
    for (const name of readdirSync(workspace.cache)) {
      if (name.startsWith('source-')) rmSync(join(workspace.cache, name), { force: true });
    }
    renameSync(partial, staged);
  }

  const database = new Database(staged, { readonly: true });
  const tables = database.prepare<[], string>("SELECT name FROM sqlite_master WHERE type = 'table'").pluck().all();
  const db: Connection['db'] = new Kysely({ dialect: new SqliteDialect({ database }) });
  return { db, tables, label: path, isExport, close: async () => void database.close() };
}

async function fill(path: string, read: (stage: Stage) => Promise<void>): Promise<void> {
  const database = new Database(path);
  try {
    database.exec('BEGIN');
    const stage = new Stage(database);
    await read(stage);
    stage.addIndexes();
    database.exec('COMMIT');
  } finally {
    database.close();
  }
}

function statSource(path: string): Stats {
  let stats: Stats;
  try {
    accessSync(path, constants.R_OK);
    stats = statSync(path);
  } catch (error) {
    const problem = codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read (${codeOf(error)})`;
    throw new EtlError(`The source file ${path} ${problem}: check the path given to --source.`);
  }
  if (!stats.isFile())
    throw new EtlError(`The source ${path} is not a file: give --source a SQL dump or a WordPress export.`);
  return stats;
}

/** Tells an export from a dump by how the file starts, and refuses what is neither. */
async function holdsExport(path: string): Promise<boolean> {
  for await (const chunk of fileChunks(path)) {
    const head = chunk.toString('latin1').replace(/^\xEF\xBB\xBF/, '');
    if (head.startsWith('PK\x03\x04'))
      throw new EtlError(`${path} is a zip archive: unpack it and give --source the dump or export inside.`);
    if (!/^\s*</.test(head)) return false;
    if (/<rss[\s>]/.test(head)) return true;
    throw new EtlError(
      `${path} is a web page or other XML, not a WordPress export: download the export again from Tools > Export.`,
    );
  }
  throw new EtlError(`${path} is empty: make the dump or export again.`);
}
