import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { CONFIG_NAMES } from '../../config/load-config.ts';
import { settingsFrom } from '../../config/settings.ts';
import { refuseMistypedUrl } from '../../support/connections/mistyped-url.ts';
import { EtlError } from '../../support/errors.ts';
import { sayNext } from '../next/say-next.ts';
import { DRY_RUN } from '../next/steps.ts';
import { addSource, targetOption } from '../options.ts';
import { progressOn } from '../progress.ts';

export function addInitCommand(program: Command): void {
  addSource(
    program
      .command('init')
      .description("write an etl.config.ts from what the source holds, with a mapping to the target's own tables"),
  )
    .optionsGroup('To note in the config:')
    .option('--uploads <place>', "the site's wp-content/uploads")
    .addOption(targetOption())
    .option('--out <folder>', 'where files and the report go (default: out)')
    .action(init);
}

async function init(_source: string[], flags: Flags & { config?: string }, command: Command): Promise<void> {
  const path = flags.config ?? CONFIG_NAMES.find((name) => existsSync(name)) ?? 'etl.config.ts';
  if (existsSync(path)) throw new EtlError(`${path} exists, and is left as it is: name another file with --config.`);
  // A password in a mistyped URL would be noted in the config.
  refuseMistypedUrl(flags.target ?? '', 'target');
  refuseMistypedUrl(flags.uploads ?? '', 'uploads address');
  const env = readEnvironment();
  const settings = settingsFrom(flags, env, {});
  // Loaded on use, so that --help answers at once.
  const { find, decide } = await import('./init.ts');
  const [{ writeConfig }, { closingText }] = await Promise.all([
    import('./write-config.ts'),
    import('./closing-text.ts'),
  ]);
  const progress = progressOn(process.stderr);
  const parts = decide(await find(flags, env, settings, progress).finally(progress.clear));
  process.stdout.write(closingText(parts, writeConfig(path, parts), env));
  sayNext(command, { ...DRY_RUN, keeps: ['config'] });
}
