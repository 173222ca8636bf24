import type { Command } from 'commander';
import { jsonLine } from '../../report/text-report.ts';
import { scaffoldReport } from './scaffold-report.ts';

export function addScaffoldCommand(program: Command): void {
  program
    .command('scaffold')
    .description('add to the new application what it needs for the migrated site')
    .command('laravel')
    .description('write migrations, models, a password hasher and the redirect middleware; overwrites nothing')
    .argument('[folder]', "the application's folder", '.')
    .option('--json', 'print the result as one JSON object')
    .action(scaffold);
}

async function scaffold(folder: string, flags: { json?: boolean }): Promise<void> {
  // Loaded on use, so that --help answers at once.
  const { scaffoldLaravel } = await import('./laravel/scaffold-laravel.ts');
  const result = scaffoldLaravel(folder);
  process.stdout.write(flags.json ? jsonLine(result) : scaffoldReport(result));
}
