import { type Command, Option } from 'commander';
import { readEnvironment } from '../config/laravel-env.ts';
import { configFile, loadConfig } from '../config/load-config.ts';
import { type Flags, settingsFrom } from '../config/settings.ts';
import { LOG_LEVELS } from '../model/logger.ts';
import { MOST_WORKERS } from '../model/options.ts';
import { PIPELINE_NAMES } from '../model/pipeline.ts';
import { rejectedIn } from '../model/summary.ts';
import { textReport } from '../report/text-report.ts';
import { EXIT } from './exit-codes.ts';
import { addSourceOptions, header, list, listOf, positiveNumber, targetOption, wholeNumber } from './options.ts';
import { progressOn } from './progress.ts';

export function addRunCommand(program: Command): void {
  addSourceOptions(program.command('run').description('migrate a site, or carry on where the last run stopped'))
    .optionsGroup('Files:')
    .option('--uploads <folder or URL>', "the site's wp-content/uploads (default: download from the old site)")
    .option('--skip-files', 'migrate the rows and touch no file')
    .option('--concurrency <number>', 'files to move at once (default: 8)', wholeNumber(1))
    .option('--max-file-size <MB>', 'the largest file to take (default: 2000)', positiveNumber)
    .optionsGroup('Downloads:')
    .option('--file-host <hosts>', 'other hosts to take files from: a bucket, a CDN, hotlinked pictures', list)
    .option('--rate <number>', 'the most requests a second to one host', positiveNumber)
    .option('--timeout <seconds>', 'how long a server may stall (default: 30)', positiveNumber)
    .option('--retries <number>', 'further tries for a file (default: 3)', wholeNumber(0))
    .option('--auth <user:password>', 'a basic-auth login for the old site (or set WP_HTTP_AUTH)')
    .option('--header <name: value>', 'a header for the old site; may be repeated', header)
    .option('--user-agent <text>', 'the User-Agent for the old site (default: wp-etl)')
    .optionsGroup('Result:')
    .addOption(targetOption())
    .option('--share-database', "allow a target in the source's own database")
    .option('--out <folder>', 'where files and the report go (default: out)')
    .option('--no-typography', 'keep quotes and dashes as they were typed')
    .option('--json', 'print the result as one JSON object')
    .optionsGroup('Running again:')
    .option('--prune', 'remove the rows of records that are gone from the source, or no longer migrated')
    .option('--overwrite-edits', 'write rows again that were edited or deleted in the new application')
    .option('--same-site', 'accept a source whose address differs from that of earlier runs')
    .optionsGroup('Speed:')
    .option(
      '--workers <number>',
      "threads that convert, or 0 (default: by the cores and the site's size)",
      wholeNumber(0, MOST_WORKERS),
    )
    .optionsGroup('Logs:')
    .addOption(
      new Option('--log-level <level>', 'for the terminal (default: warn) and the file (default: info)').choices(
        LOG_LEVELS,
      ),
    )
    .option('--run-id <id>', 'names the run in logs, the ledger and requests (or set ETL_RUN_ID; default: a UUID)')
    .optionsGroup('Part of a run:')
    .option('--dry-run', 'read and convert everything, and write nothing to the target')
    .option('--offset <number>', 'pass over this many posts, in id order', wholeNumber(0))
    .option('--limit <number>', 'take at most this many posts', wholeNumber(0))
    .option('--only <pipelines>', `any of ${PIPELINE_NAMES.join(', ')}`, listOf('pipelines', PIPELINE_NAMES))
    .action(run);
}

async function run(flags: Flags & { json?: boolean }): Promise<void> {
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
  const { migrate } = await import('../compose/migrate.ts');
  const terminal = (line: string): void => {
    progress.clear();
    process.stderr.write(`${line}\n`);
  };
  const summary = await migrate(settings, { progress, terminal }).finally(progress.clear);
  process.stdout.write(flags.json ? `${JSON.stringify(summary)}\n` : textReport(summary, settings.files?.folder));
  process.exitCode = rejectedIn(summary) > 0 ? EXIT.failed : EXIT.done;
}
