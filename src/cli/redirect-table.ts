import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { migrate, StoredTable } from '../compose.ts';
import { loadConfig } from '../config/load-config.ts';
import { type Flags, placesFrom, settingsFrom } from '../config/settings.ts';
import { codeOf, EtlError, messageOf } from '../model/errors.ts';
import type { Progress } from '../model/progress.ts';
import type { WarningGroup } from '../model/summary.ts';
import type { Defer } from '../runner/cleanup.ts';
import { checkTarget } from '../target/open-target.ts';
import { openForReading } from '../target/sqlite/open-sqlite.ts';

export type TableFlags = Flags & { config?: string };

/**
 * The redirects of `--target`, or of `--source`. With neither, those of the usual target if it exists, and else of the
 * configured source. A source is migrated into a temporary target without content, so both ways give the same bytes.
 */
export async function openTable(
  flags: TableFlags,
  progress: Progress,
  defer: Defer,
): Promise<{ table: StoredTable; warnings: WarningGroup[] }> {
  const config = await loadConfig(flags.config);
  // Here --out names the folder of the export, not that of a run.
  const { target } = placesFrom({ target: flags.target }, config);
  const hasSource = Boolean(config.source ?? process.env.WP_DB_DATABASE);
  if (flags.source && flags.target)
    throw new EtlError('Give either --source or --target: the redirects come from one of them.');
  if (!flags.source && (flags.target || existsSync(target) || !hasSource))
    return { table: readTarget(target, defer), warnings: [] };

  const out = mkdtempSync(join(tmpdir(), 'wp-etl-'));
  defer({ close: () => rmSync(out, { recursive: true, force: true }) });
  const only: Flags['only'] = ['settings', 'users', 'terms', 'posts', 'redirects'];
  const settings = settingsFrom(
    { ...flags, out, target: join(out, 'site.sqlite'), skipFiles: true, only },
    process.env,
    config,
  );
  const { warnings } = await migrate(settings, progress, { withContent: false });
  return {
    table: readTarget(settings.target, defer),
    warnings: warnings.filter(({ cause }) => cause.startsWith('redirect-')),
  };
}

function readTarget(path: string, defer: Defer): StoredTable {
  checkTarget(path);
  if (!existsSync(path))
    throw new EtlError(`The target ${path} does not exist: run etl run first, or pass --target or --source.`);
  try {
    const database = openForReading(path);
    defer({ close: () => void database.close() });
    return new StoredTable(database);
  } catch (error) {
    if (!codeOf(error).startsWith('SQLITE')) throw error;
    throw new EtlError(`The target ${path} holds no site that wp-etl migrated (${messageOf(error)}): check --target.`);
  }
}
