import { join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { VERSION } from '../../config/version.ts';
import type { Reader } from '../../extract/reader/reader.ts';
import type { TargetDriver } from '../../load/targets.ts';
import { isBucket } from '../../model/bucket.ts';
import type { TargetOptions } from '../../model/options.ts';
import type { SharedRun, TableTarget } from '../../model/target.ts';
import { EtlError } from '../../support/errors.ts';
import type { Json } from '../../support/json.ts';
import type { ConversionSetup } from '../batches/convert-batch.ts';
import { SHARED, writeShared } from './jobs.ts';

/** What a run leaves in its folder for the workers, beside the index. */
export interface Manifest {
  version: string;
  setup: ConversionSetup;
  run: SharedRun;
  options: Pick<TargetOptions, 'overwriteEdits' | 'prune'>;
  /** As the source stores it, by which a worker knows that it reads the same site. */
  home: Json | undefined;
  /** See `bucketsOf`. */
  buckets: string | undefined;
}

/** The buckets that files go to, in words. Folders are left out, since each machine may mount them elsewhere. */
export function bucketsOf({ files }: Settings): string | undefined {
  const placeOf = (folder: string): string => (isBucket(folder) ? folder.replace(/\/+$/, '') : 'a folder');
  return files ? `${placeOf(files.folder)} (private ones in ${placeOf(files.privateFolder)})` : undefined;
}

export function refuseUnshareable(
  { source, dryRun }: Pick<Settings, 'source' | 'dryRun'>,
  { isServer }: TargetDriver,
): void {
  if (dryRun) throw new EtlError('A dry run keeps its work to itself: leave out --queue.');
  if (!/^(?:mysql|mariadb):/i.test(source[0] ?? ''))
    throw new EtlError('Workers need a live source: load the site into MySQL or MariaDB, and give --source its URL.');
  if (!isServer)
    throw new EtlError('Workers cannot share a SQLite file or a folder: give --target a postgres:// or mysql:// URL.');
}

export async function storedHome(reader: Reader): Promise<Manifest['home']> {
  return (await reader.options(['home'])).home;
}

interface Parts {
  settings: Settings;
  reader: Reader;
  target: TableTarget;
  setup: ConversionSetup;
}

export async function writeManifest(folder: string, { settings, reader, target, setup }: Parts): Promise<void> {
  const manifest: Manifest = {
    version: VERSION,
    setup,
    run: await target.share(),
    options: { overwriteEdits: settings.overwriteEdits, prune: settings.prune },
    home: await storedHome(reader),
    buckets: bucketsOf(settings),
  };
  writeShared(join(folder, SHARED.manifest), manifest);
}
