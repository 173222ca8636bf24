import { type Command, InvalidArgumentError } from 'commander';
import { filesFolder } from '../../config/file-options.ts';
import { type Flags, outOf } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { targetOptions } from '../../config/target-options.ts';
import { printable } from '../../report/text-report.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { messageOf } from '../../support/errors.ts';
import { sayNext } from '../next/say-next.ts';
import { afterPreview } from '../next/steps.ts';
import { addFileOptions, addRequestOptions, addSource, targetOption } from '../options.ts';
import { progressOn } from '../progress.ts';
import { hasDefaultSchema } from './default-schema.ts';

const DEFAULT_PORT = 4780;

interface PreviewFlags extends Flags {
  port?: number;
  unpublished?: boolean;
}

export function addPreviewCommand(program: Command): void {
  const command = program
    .command('preview')
    .description('serve the migrated site on this computer, with its files and redirects')
    .addOption(targetOption())
    .option('--out <folder>', "the run's folder, which holds the files and content.css (default: out)")
    .option('--port <number>', `the port on 127.0.0.1, or 0 for any free one (default: ${DEFAULT_PORT})`, portNumber)
    .option('--unpublished', 'also show drafts, and scheduled, private and protected posts');
  addRequestOptions(addFileOptions(addSource(command))).action(preview);
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}

async function preview(_source: string[], flags: PreviewFlags, command: Command): Promise<void> {
  const config = await loadConfig(flags.config);
  const env = readEnvironment();
  const { target } = targetOptions(flags, env, config);
  const progress = progressOn(process.stderr);
  const site =
    flags.source || !hasDefaultSchema(target, config)
      ? await (await import('./from-source.ts')).convertForPreview(flags, env, config, progress).finally(progress.clear)
      : { target, out: outOf(flags, config), folder: filesFolder(flags, config) };
  const options = {
    ...site,
    port: flags.port ?? DEFAULT_PORT,
    showsUnpublished: flags.unpublished ?? false,
    onError: (error: unknown) => void process.stderr.write(`etl: ${printable(messageOf(error))}\n`),
  };
  const { startPreview } = await import('./preview.ts');
  await withCleanup(async (defer) => {
    const url = await startPreview(options, defer);
    const stopped = new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
    process.stdout.write(`${url}\n`);
    process.stderr.write(`Showing ${options.showsUnpublished ? 'all' : 'published'} content. Stop with Ctrl-C.\n`);
    await stopped;
  });
  sayNext(command, afterPreview(flags, config, target));
}
