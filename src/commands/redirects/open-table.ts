import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { StoredTable } from '../../../redirects/stored-table.ts';
import { type Flags, outOf } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { settingsFrom } from '../../config/settings.ts';
import { targetOptions } from '../../config/target-options.ts';
import { migrate } from '../../engine/migrate.ts';
import { copyKeptPages } from '../../engine/old-site/kept-pages.ts';
import { copyAddresses, notDefaultSchema } from '../../load/database/copy-addresses.ts';
import { openForReading, placeOfTarget } from '../../load/database/place.ts';
import { addressMapping } from '../../load/mapping/address-mapping.ts';
import { mappingFor } from '../../load/mapping/mapping-for.ts';
import { copyFolderAddresses } from '../../load/markdown/copy-addresses.ts';
import { ledgerPathIn } from '../../load/markdown/folder-ledger.ts';
import { openWrittenFolder } from '../../load/markdown/open-folder.ts';
import { markdownSiteAt } from '../../model/markdown.ts';
import type { Progress } from '../../model/progress.ts';
import type { WarningGroup } from '../../model/summary.ts';
import { type Defer, withCleanup } from '../../support/cleanup.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { codeOf, EtlError, messageOf } from '../../support/errors.ts';
import { temporaryFolder } from '../../support/workspace.ts';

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
  const env = readEnvironment();
  // Here --out names the folder of the export, not that of a run.
  const { target, mapping } = targetOptions({ target: flags.target }, env, config);
  refuseMistypedUrl(target, 'target');
  const site = markdownSiteAt(target);
  const hasSource = Boolean(config.source ?? env.WP_DB_DATABASE);
  const hasTarget =
    (target.includes('://') || existsSync(site ? ledgerPathIn(site.root) : target)) && (!mapping || mapping.tables);
  if (flags.source && flags.target)
    throw new EtlError('Give either --source or --target: the redirects come from one of them.');

  const out = defer(temporaryFolder(tmpdir())).path;
  if (!flags.source && (flags.target || hasTarget || !hasSource))
    return { table: await readTarget(target, out, defer), warnings: [] };

  const only: Flags['only'] = ['settings', 'users', 'terms', 'posts', 'redirects'];
  const scratch = join(out, 'site.sqlite');
  // A Markdown site leaves posts out, as a mapping may.
  const own = site ? mappingFor(settingsFrom({ ...flags, target }, env, config), undefined) : mapping;
  const ownConfig = { ...config, mapping: addressMapping(own), migrations: out };
  // What the old site hides gets no redirect. Here --out is not that of a run.
  copyKeptPages(outOf({}, config), out);
  const settings = settingsFrom({ ...flags, out, target: scratch, skipFiles: true, only }, env, ownConfig);
  const { warnings } = await migrate(settings, { progress, asksOldSite: 'missing' });
  return {
    table: await readTarget(scratch, out, defer),
    warnings: warnings.filter(({ cause }) => cause.startsWith('redirect-')),
  };
}

async function readTarget(target: string, scratch: string, defer: Defer): Promise<StoredTable> {
  const { label, path } = await addressesOf(target, scratch);
  if (!existsSync(path))
    throw new EtlError(`The target ${path} does not exist: run etl run first, or pass --target or --source.`);
  try {
    const database = openForReading(path);
    defer({ close: () => void database.close() });
    const table = new StoredTable(database);
    if (table.isEmpty)
      throw new EtlError(`The target ${label} is empty: run etl run first, or pass another --target or --source.`);
    return table;
  } catch (error) {
    throw codeOf(error).startsWith('SQLITE') ? notDefaultSchema(path, messageOf(error)) : error;
  }
}

/** A SQLite file with the target's addresses: the target itself, or a copy. */
async function addressesOf(target: string, scratch: string): Promise<{ label: string; path: string }> {
  const path = join(scratch, 'addresses.sqlite');
  const site = markdownSiteAt(target);
  if (site) {
    await withCleanup(async (defer) => copyFolderAddresses(defer(openWrittenFolder(site, scratch)).ledger, path));
    return { label: target, path };
  }
  const place = placeOfTarget(target);
  if (place.dialect.name === 'sqlite') return { label: place.label, path: target };
  await copyAddresses(place, path);
  return { label: place.label, path };
}
