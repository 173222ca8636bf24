import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { configFile } from '../../config/load-config.ts';
import { jsonLine } from '../../report/text-report.ts';
import { EtlError } from '../../support/errors.ts';
import { sayNext } from '../next/say-next.ts';
import { addSource, targetOption } from '../options.ts';
import { progressOn } from '../progress.ts';

export function addInitCommand(program: Command): void {
  const command = program
    .command('init')
    .description('write an etl.config.ts for a site and a target; on a terminal, asks for what is not given');
  addSource(command, 'asked for')
    .optionsGroup('To note in the config:')
    .option('--uploads <place>', "the site's wp-content/uploads as a folder or a URL, or a backup that holds it")
    .option('--skip-files', 'migrate the rows and touch no file')
    .addOption(targetOption())
    .option('--out <folder>', 'where files and the report go (default: out)')
    .optionsGroup('Result:')
    .option('--json', 'ask nothing, and print the result as one JSON object')
    .action(init);
}

async function init(_source: string[], flags: Flags & { json?: boolean }, command: Command): Promise<void> {
  const path = configFile(flags.config) ?? 'etl.config.ts';
  // Loaded on use, so that --help answers at once.
  if (!flags.json && canAsk()) return (await import('./wizard/wizard.ts')).runWizard(command, flags, path);
  if (existsSync(path)) throw new EtlError(`${path} exists, and is left as it is: name another file with --config.`);
  const [{ afterInit, find, decide }, { writeConfig }, { closingText, todosIn }] = await Promise.all([
    import('./init.ts'),
    import('./write-config.ts'),
    import('./closing-text.ts'),
  ]);
  const env = readEnvironment();
  const progress = progressOn(process.stderr);
  const parts = decide(await find(flags, env, progress).finally(progress.clear));
  const written = writeConfig(path, parts);
  const result = { files: written.files, todos: todosIn(written.text), inventory: parts.inventory };
  process.stdout.write(flags.json ? jsonLine(result) : closingText(parts, written, env));
  sayNext(command, afterInit(parts, env));
}

/** CI may well give a job a terminal, with nobody at it. */
function canAsk(): boolean {
  const { CI = '', TERM } = process.env;
  return process.stdin.isTTY && process.stdout.isTTY && ['', '0', 'false'].includes(CI) && TERM !== 'dumb';
}
