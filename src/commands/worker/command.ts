import { once } from 'node:events';
import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { settingsFrom } from '../../config/settings.ts';
import { EtlError } from '../../support/errors.ts';
import {
  addFileOptions,
  addRequestOptions,
  configOption,
  logLevelOption,
  positiveNumber,
  queueOption,
} from '../options.ts';
import { addSourceArgument } from '../source-argument.ts';

export function addWorkerCommand(program: Command): void {
  const command = program
    .command('worker')
    .description('take jobs from the runs that were started with --queue, until it is stopped')
    .addOption(queueOption())
    .option('--source <url>', 'the same as the first argument')
    .option('--target <url>', "the run's target: postgres://… or mysql://…")
    .option('--out <folder>', "the run's output folder, on shared storage (default: out)")
    .addOption(configOption())
    .option(
      '--stall-timeout <seconds>',
      "how long a silent worker's job waits before another takes it",
      positiveNumber,
      30,
    )
    .addOption(logLevelOption('the least level to write to stderr (default: info)'));
  addSourceArgument(command, "the run's source: mysql://user@host/database", true);
  addRequestOptions(addFileOptions(command)).action(work);
}

async function work(_source: unknown, { stallTimeout, ...flags }: Flags & { stallTimeout: number }): Promise<void> {
  const config = await loadConfig(flags.config);
  const settings = settingsFrom(flags, readEnvironment(), config);
  if (!settings.queue) throw new EtlError('No queue is given: pass --queue with a redis:// URL, or set ETL_QUEUE.');
  const { startWorker } = await import('../../engine/queue/worker.ts');
  const worker = await startWorker(settings.queue, stallTimeout, settings, config);
  await Promise.race(['SIGINT', 'SIGTERM'].map((signal) => once(process, signal)));
  await worker.close();
}
