import type { Command } from 'commander';
import { configOption, targetOption } from '../options.ts';

export function addSchemaCommands(program: Command): void {
  const schema = program.command('schema').description("migrate the target's tables: the default ones, and your own");
  const command = (name: string, description: string): Command =>
    schema.command(name).description(description).addOption(configOption());
  const onTarget = (name: string, description: string): Command =>
    command(name, description)
      .addOption(targetOption())
      .option('--out <folder>', 'where the default target is (default: out)');
  // Loaded on use, so that --help answers at once.
  const actions = (): Promise<typeof import('./actions.ts')> => import('./actions.ts');

  onTarget('status', 'list the migrations that have run, and those that are pending')
    .option('--json', 'print the result as one JSON object')
    .action(async (flags, self) => (await actions()).statusAction(flags, self));
  onTarget('up', 'run the pending migrations').action(async (flags, self) => (await actions()).upAction(flags, self));
  onTarget('down', 'undo the latest migration')
    .option('--yes', 'do not ask before dropping default tables that hold rows')
    .action(async (flags, self) => (await actions()).downAction(flags, self));
  onTarget('forget', "remove wp-etl's own tables when the migration is over; the migrated rows stay")
    .option('--yes', 'do not ask first')
    .action(async (flags) => (await actions()).forgetAction(flags));
  command('make', 'start a migration of your own, in etl-migrations')
    .argument('<name>', 'such as add-rating')
    .action(async (name, flags, self) => (await actions()).makeAction(name, flags, self));
  onTarget('sql', "print all migrations as SQL for the target's kind of database, without connecting").action(
    async (flags) => (await actions()).sqlAction(flags),
  );
}
