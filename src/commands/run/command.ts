import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { configFile, loadConfig } from '../../config/load-config.ts';
import { settingsFrom } from '../../config/settings.ts';
import { MOST_WORKERS } from '../../model/options.ts';
import { PIPELINE_NAMES } from '../../model/pipeline-names.ts';
import { failuresIn } from '../../model/summary.ts';
import { jsonLine, textReport } from '../../report/text-report.ts';
import { coloursOf } from '../../support/colour.ts';
import { EXIT } from '../exit-codes.ts';
import { sayNext } from '../next/say-next.ts';
import { afterRun } from '../next/steps.ts';
import {
  addFileOptions,
  addRequestOptions,
  addSource,
  list,
  logLevelOption,
  pipelines,
  queueOption,
  targetOption,
  wholeNumber,
} from '../options.ts';
import { progressOn } from '../progress.ts';

export function addRunCommand(program: Command): void {
  const command = program.command('run').description('migrate a site, or carry on where the last run stopped');
  addFileOptions(addSource(command))
    .option('--file-host <hosts>', 'other hosts to take files from: a bucket, a CDN, hotlinked pictures', list)
    .optionsGroup('Result:')
    .addOption(targetOption())
    .option('--share-database', "allow a target in the source's own database")
    .option('--out <folder>', 'where files and the report go (default: out)')
    .option('--no-typography', 'keep quotes and dashes as they were typed')
    .option('--json', 'print the result as one JSON object')
    .optionsGroup('Running again:')
    .option('--prune', 'remove the rows of records that are gone from the source, or no longer migrated')
    .option('--overwrite-edits', 'write rows and files again that were edited or deleted in the new application')
    .option(
      '--same-site',
      'accept a source with another address, an export after a dump, or an old site that now hides most posts',
    )
    .optionsGroup('Speed:')
    .option(
      '--workers <number>',
      "threads that convert, or 0 (default: by the cores and the site's size)",
      wholeNumber(0, MOST_WORKERS),
    )
    .addOption(queueOption())
    .optionsGroup('Logs:')
    .addOption(logLevelOption('for the terminal (default: warn) and the file (default: info)'))
    .option('--run-id <id>', 'names the run in logs, the target and requests (or set ETL_RUN_ID; default: a UUID)')
    .optionsGroup('Part of a run:')
    .option('--dry-run', 'read and convert everything, and write only the report')
    .option('--offset <number>', 'pass over this many posts, in id order', wholeNumber(0))
    .option('--limit <number>', 'take at most this many posts', wholeNumber(0))
    .option('--only <pipelines>', `any of ${PIPELINE_NAMES.join(', ')}, or a mapped table`, pipelines);
  addRequestOptions(command)
    .option(
      '--old-site <url>',
      'where the old site runs: what it hides stays private, and what cannot be converted is taken from it',
    )
    .option('--no-old-site', 'use what earlier runs kept of it, and ask nothing')
    .action(run);
}

async function run(_source: string[], flags: Flags & { json?: boolean }, command: Command): Promise<void> {
  const config = configFile(flags.config);
  const settings = settingsFrom({ ...flags, config }, readEnvironment(), await loadConfig(config));
  const progress = progressOn(process.stderr);
  // Every batch commits whole or not at all, so there is nothing to wait for.
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      process.stderr.write('\nStopped. Run the same command again to carry on.\n');
      process.exit(EXIT.interrupted);
    });
  }
  const { migrate } = await import('../../engine/migrate.ts');
  const terminal = (line: string): void => {
    progress.clear();
    process.stderr.write(`${line}\n`);
  };
  const summary = await migrate(settings, { progress, terminal }).finally(progress.clear);
  process.stdout.write(
    flags.json ? jsonLine(summary) : textReport(summary, settings.files?.folder, coloursOf(process.stdout)),
  );
  const isBesideTheirs = settings.mapping && !settings.markdown && !summary.target.startsWith('postgres');
  for (const line of isBesideTheirs ? (await import('../schema/ignore-advice.ts')).ignoreAdvice() : [])
    process.stderr.write(`Your schema tool will offer to drop wp-etl's tables, which reruns need. ${line}\n`);
  sayNext(command, afterRun(flags));
  process.exitCode = failuresIn(summary).all > 0 ? EXIT.failed : EXIT.done;
}
