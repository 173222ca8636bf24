import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { settingsFrom } from '../../config/settings.ts';
import { jsonLine } from '../../report/text-report.ts';
import { sayNext } from '../next/say-next.ts';
import { DRY_RUN } from '../next/steps.ts';
import { addRequestOptions, addSource } from '../options.ts';
import { progressOn } from '../progress.ts';
import { auditText } from './text.ts';

export function addAuditCommand(program: Command): void {
  const command = program.command('audit').description('list what a site holds, and what needs a decision');
  addSource(command)
    .optionsGroup('Files:')
    .option('--uploads <place>', "the site's wp-content/uploads or a backup, for real sizes and missing files")
    .option('--skip-files', 'look in no folder, even if the config names one')
    .optionsGroup('Result:')
    .option('--out <folder>', 'where working files go (default: out)')
    .option('--json', 'print the result as one JSON object');
  addRequestOptions(command).action(audit);
}

async function audit(
  _source: string[],
  flags: Flags & { config?: string; json?: boolean },
  command: Command,
): Promise<void> {
  const settings = settingsFrom(flags, readEnvironment(), await loadConfig(flags.config));
  const progress = progressOn(process.stderr);
  const { auditOf } = await import('./audit.ts');
  const result = await auditOf(settings, progress).finally(progress.clear);
  process.stdout.write(flags.json ? jsonLine(result) : auditText(result));
  sayNext(command, DRY_RUN);
}
