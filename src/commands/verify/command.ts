import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { settingsFrom } from '../../config/settings.ts';
import { PIPELINE_NAMES } from '../../model/pipeline-names.ts';
import { jsonLine } from '../../report/text-report.ts';
import { coloursOf } from '../../support/colour.ts';
import { EXIT } from '../exit-codes.ts';
import { sayNext } from '../next/say-next.ts';
import { afterVerify } from '../next/steps.ts';
import { addRequestOptions, addSource, list, pipelines, targetOption, wholeNumber } from '../options.ts';
import { progressOn } from '../progress.ts';

export function addVerifyCommand(program: Command): void {
  const command = program.command('verify').description('compare the source with the target; exits 1 on a difference');
  addSource(command)
    .optionsGroup('As in the run:')
    .addOption(targetOption())
    .option('--out <folder>', 'where the files are (default: out)')
    .option('--uploads <folder>', "the site's wp-content/uploads, to hold each copy against its original")
    .option('--skip-files', 'check no file')
    .option('--file-host <hosts>', 'the other hosts that files were taken from', list)
    .option('--no-typography', 'quotes and dashes were kept as typed')
    .option('--same-site', 'accept a source whose address differs from that of the runs')
    .optionsGroup('Result:')
    .option('--only <pipelines>', `any of ${PIPELINE_NAMES.join(', ')}, or a mapped table`, pipelines)
    .option('--json', 'print the result as one JSON object');
  addRequestOptions(command)
    .option('--old-site <url>', 'where the old site runs: each published post is compared with its page there')
    .option('--no-old-site', "do not ask the config's old site")
    .option('--sample <number>', 'compare only this many posts with the old site', wholeNumber(1))
    .action(run);
}

async function run(
  _source: string[],
  flags: Flags & { config?: string; json?: boolean },
  command: Command,
): Promise<void> {
  const config = await loadConfig(flags.config);
  const settings = settingsFrom(flags, readEnvironment(), config);
  const progress = progressOn(process.stderr);
  const [{ verify }, { differencesIn, verifyText }] = await Promise.all([import('./verify.ts'), import('./text.ts')]);
  const summary = await verify(settings, progress).finally(progress.clear);
  process.stdout.write(flags.json ? jsonLine(summary) : verifyText(summary, coloursOf(process.stdout)));
  sayNext(command, afterVerify(flags, config, differencesIn(summary) > 0));
  process.exitCode = differencesIn(summary) > 0 ? EXIT.failed : EXIT.done;
}
