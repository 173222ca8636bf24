import { tmpdir } from 'node:os';
import type { Command } from 'commander';
import { fileOptions, requestOptions } from '../../config/file-options.ts';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { targetOptions } from '../../config/target-options.ts';
import { jsonLine } from '../../report/text-report.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { temporaryFolder } from '../../support/workspace.ts';
import { confirm } from '../confirm.ts';
import { EXIT } from '../exit-codes.ts';
import { sayNext } from '../next/say-next.ts';
import { towardsRun } from '../next/steps.ts';
import { configOption, targetOption } from '../options.ts';
import type { RollbackSummary } from './rollback.ts';

type RollbackFlags = Flags & { config?: string; run?: string; removeEdited?: boolean; yes?: boolean; json?: boolean };

export function addRollbackCommand(program: Command): void {
  program
    .command('rollback')
    .description('remove the rows and files that runs created; exits 1 if some have to stay')
    .option(
      '--run <id>',
      "only this run's: its id, the start of it, or last for the latest that changed the target (default: all runs)",
    )
    .option('--remove-edited', 'also those that were edited in the new application')
    .option('--dry-run', 'only show what would be removed')
    .option('--yes', 'do not ask first')
    .addOption(targetOption())
    .option('--out <folder>', 'where the runs put their files (default: out)')
    .addOption(configOption())
    .option('--json', 'print the result as one JSON object')
    .action(rollback);
}

async function rollback(flags: RollbackFlags, command: Command): Promise<void> {
  const config = await loadConfig(flags.config);
  const options = targetOptions(flags, readEnvironment(), config);
  const [{ locateTarget }, { rollBack }, { rollbackText }, { openStores }] = await Promise.all([
    import('../../load/targets.ts'),
    import('./rollback.ts'),
    import('./text.ts'),
    import('../../load/files/stores/open-stores.ts'),
  ]);
  const agree = async (plan: RollbackSummary): Promise<void> => {
    if (flags.yes || isEmpty(plan)) return;
    await confirm(`${rollbackText(plan)}\nGo ahead?`);
  };
  const summary = await withCleanup(async (defer) => {
    const { dryRun } = options;
    const files = {
      ...fileOptions({ ...flags, target: options.target }, config),
      ...requestOptions(flags, {}, config),
    };
    const stores = await openStores(files, 'read', defer);
    const { label, reverse } = locateTarget(options);
    const { path: scratch } = defer(temporaryFolder(tmpdir()));
    return rollBack(defer(await reverse(scratch)), {
      label,
      run: flags.run,
      removeEdited: flags.removeEdited ?? false,
      dryRun,
      stores,
      scratch,
      agree,
    });
  });
  process.stdout.write(flags.json ? jsonLine(summary) : rollbackText(summary));
  sayNext(
    command,
    summary.dry_run && !isEmpty(summary)
      ? { name: 'rollback', purpose: 'remove them', sets: { dryRun: undefined } }
      : await towardsRun(flags),
  );
  process.exitCode = summary.kept_count > 0 && !summary.dry_run ? EXIT.failed : EXIT.done;
}

function isEmpty({ files, rows }: RollbackSummary): boolean {
  return files === 0 && Object.keys(rows).length === 0;
}
