import { basename, join } from 'node:path';
import type { Settings } from '../../config/settings.ts';
import { VERSION } from '../../config/version.ts';
import type { Reader } from '../../extract/reader/reader.ts';
import type { Place } from '../../load/database/place.ts';
import type { TargetOptions } from '../../model/options.ts';
import type { SharedRun, Target } from '../../model/target.ts';
import { EtlError } from '../../support/errors.ts';
import type { Json } from '../../support/json.ts';
import type { Recipe } from '../batches/convert-batch.ts';
import { leave, SHARED } from './jobs.ts';

/** What a run leaves in its folder for the workers, beside the index. */
export interface Brief {
  version: string;
  recipe: Recipe;
  run: SharedRun;
  options: Pick<TargetOptions, 'overwriteEdits' | 'prune'>;
  /** As the source stores it, by which a worker knows that it reads the same site. */
  home: Json | undefined;
  /** Its name in `<out>/.etl`. */
  memo: string | undefined;
}

export function refuseUnshareable({ source, dryRun }: Pick<Settings, 'source' | 'dryRun'>, { dialect }: Place): void {
  if (dryRun) throw new EtlError('A dry run keeps its work to itself: leave out --queue.');
  if (!/^(?:mysql|mariadb):/i.test(source[0] ?? ''))
    throw new EtlError('Workers need a live source: load the site into MySQL or MariaDB, and give --source its URL.');
  if (dialect.name === 'sqlite')
    throw new EtlError('Workers cannot share a SQLite file: give --target a postgres:// or mysql:// URL.');
}

export async function storedHome(reader: Reader): Promise<Brief['home']> {
  return (await reader.options(['home'])).home;
}

interface Parts {
  settings: Settings;
  reader: Reader;
  target: Target;
  recipe: Recipe;
  memo: string | undefined;
}

export async function briefWorkers(folder: string, { settings, reader, target, recipe, memo }: Parts): Promise<void> {
  const brief: Brief = {
    version: VERSION,
    recipe,
    run: await target.share(),
    options: { overwriteEdits: settings.overwriteEdits, prune: settings.prune },
    home: await storedHome(reader),
    memo: memo && basename(memo),
  };
  leave(join(folder, SHARED.brief), brief);
}
