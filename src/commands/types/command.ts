import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { targetOptions } from '../../config/target-options.ts';
import { EtlError } from '../../support/errors.ts';
import { sayNext } from '../next/say-next.ts';
import { towardsRun } from '../next/steps.ts';
import { configOption, targetOption } from '../options.ts';

export function addTypesCommand(program: Command): void {
  program
    .command('types')
    .description("write TypeScript types of the target's tables, against which the editor checks a mapping")
    .addOption(targetOption())
    .option('--file <file>', 'the file to write', 'etl.types.ts')
    .option('--out <folder>', 'where the default target is (default: out)')
    .addOption(configOption())
    .action(types);
}

async function types(flags: Flags & { file: string }, command: Command): Promise<void> {
  const { target, targetFrom } = targetOptions(flags, readEnvironment(), await loadConfig(flags.config));
  // Loaded on use, so that --help answers at once.
  const [{ readAppTables }, { writeTypes }] = await Promise.all([
    import('./app-tables.ts'),
    import('./write-types.ts'),
  ]);
  const found = await readAppTables(target);
  const { length } = found.tables;
  if (length === 0)
    throw new EtlError(
      `The target ${found.label} (${targetFrom}) has no tables to describe: run your application's migrations first, or choose another --target.`,
    );
  writeTypes(flags.file, found);
  process.stdout.write(`Wrote ${flags.file} with ${length} ${length === 1 ? 'table' : 'tables'} of ${found.label}.\n`);
  sayNext(command, await towardsRun(flags));
}
