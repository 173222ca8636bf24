import { existsSync, writeFileSync } from 'node:fs';
import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { CONFIG_NAMES } from '../../config/load-config.ts';
import { settingsFrom } from '../../config/settings.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { EtlError } from '../../support/errors.ts';
import { addSourceOptions, targetOption } from '../options.ts';
import { progressOn } from '../progress.ts';
import { configText } from './config-text.ts';

export function addInitCommand(program: Command): void {
  addSourceOptions(program.command('init').description('write an etl.config.ts from what the source holds'))
    .optionsGroup('To note in the config:')
    .option('--uploads <folder or URL>', "the site's wp-content/uploads")
    .addOption(targetOption())
    .option('--out <folder>', 'where files and the report go (default: out)')
    .action(init);
}

async function init(flags: Flags & { config?: string }): Promise<void> {
  const path = flags.config ?? CONFIG_NAMES.find((name) => existsSync(name)) ?? 'etl.config.ts';
  if (existsSync(path)) throw new EtlError(`${path} exists, and is left as it is: name another file with --config.`);
  // These are only noted, and a password in a mistyped URL would be noted with them.
  refuseMistypedUrl(flags.target ?? '', 'target');
  refuseMistypedUrl(flags.uploads ?? '', 'uploads address');
  const progress = progressOn(process.stderr);
  const { inventoryOf } = await import('./init.ts');
  const inventory = await inventoryOf(settingsFrom(flags, readEnvironment(), {}), progress).finally(progress.clear);
  writeFileSync(path, configText(inventory, flags), { flag: 'wx' });
  process.stdout.write(`Wrote ${path}. Read it through, and then rehearse with etl run --dry-run.\n`);
}
