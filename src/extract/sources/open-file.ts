import { createHash } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { Warn } from '../../model/notices.ts';
import type { ExtraTables, SourceOptions } from '../../model/options.ts';
import type { Progress } from '../../model/progress.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { SMALL_CACHE } from '../../support/connections/sqlite.ts';
import type { Workspace } from '../../support/workspace.ts';
import { identityOf } from '../archives/archives.ts';
import type { Connection } from '../reader/connection.ts';
import { DumpStager } from './dump/dump-stager.ts';
import { openCopy } from './open-copy.ts';
import type { Found } from './parts/look-in.ts';
import { CutShortError } from './parts/part.ts';
import { utf8Chunks } from './parts/utf8-chunks.ts';
import { readFindings, Stage, type Stager } from './staging/stage.ts';
import { WHOLE_PREFIX } from './staging/whole-tables.ts';
import { ExportStager } from './wxr/export-stager.ts';

/** Streams dumps or exports into SQLite. The copy is kept, so that the next run of the same files starts at once. */
export function openFiles(
  parts: Found[],
  options: SourceOptions & { extraTables: ExtraTables },
  workspace: Workspace,
  progress: Progress,
  warn: Warn,
): Promise<Connection> {
  return withCleanup(async (defer) => {
    // Another install of this tool may read the same file differently.
    const installed = statSync(new URL(import.meta.url)).ctimeMs;
    const identity = JSON.stringify([
      installed,
      parts.map(({ name, file, manifest }) => [name, identityOf(statSync(file)), manifest]),
      options.database,
      options.allowTruncated,
      options.extraTables,
    ]);
    const staged = join(
      workspace.cache,
      `source-${createHash('sha256').update(identity).digest('hex').slice(0, 16)}.sqlite`,
    );

    if (!existsSync(staged)) {
      const partial = join(workspace.scratch, 'source.sqlite');
      await fill(defer(openSqlite(partial)), parts, options, progress);
      for (const name of readdirSync(workspace.cache)) {
        if (name.startsWith('source-')) rmSync(join(workspace.cache, name), { force: true });
      }
      renameSync(partial, staged);
    }

    const { database, db } = openCopy(staged);
    const { notices, latin1Tables, passedOver, wholeCopies } = readFindings(database);
    for (const notice of notices) warn(notice);
    return {
      db,
      file: staged,
      tables: database
        .prepare<[], string>("SELECT name FROM sqlite_master WHERE type = 'table' AND name <> 'etl_findings'")
        .pluck()
        .all()
        .filter((name) => !name.startsWith(WHOLE_PREFIX)),
      wholeCopies: new Map(wholeCopies),
      passedOver: new Map(passedOver),
      latin1Tables,
      label: options.source.join(', '),
      isExport: parts[0]?.kind === 'export',
      close: async () => void database.close(),
    };
  });
}

async function fill(
  database: Database,
  parts: Found[],
  options: SourceOptions & { extraTables: ExtraTables },
  progress: Progress,
): Promise<void> {
  // With large pages, a post takes one call to the system instead of several.
  database.exec(`PRAGMA page_size = 16384; ${SMALL_CACHE} BEGIN`);
  const stage = new Stage(database);
  const manifest = parts.find((part) => part.manifest)?.manifest;
  const stager: Stager =
    parts[0]?.kind === 'export'
      ? new ExportStager(stage)
      : new DumpStager(stage, options.database, options.extraTables, manifest);
  const task = progress.start(
    'reading',
    parts.reduce((sum, part) => sum + part.bytes, 0),
    'bytes',
  );
  let done = 0;
  for (const part of parts) {
    if (part.database !== undefined && stager instanceof DumpStager) stager.useDatabase(part.database);
    try {
      await stager.read(
        utf8Chunks(part, (bytes) => task.update(done + bytes)),
        part.name,
      );
    } catch (error) {
      if (!(error instanceof CutShortError && options.allowTruncated)) throw error;
      stage.note('truncated-source', `${error.file}: ${error.place}`);
    }
    done += part.bytes;
  }
  stager.finish();
  stage.finish();
  database.exec('COMMIT').close();
  task.finish();
}
