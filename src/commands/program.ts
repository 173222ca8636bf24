import { Command } from 'commander';
import { VERSION } from '../config/version.ts';
import { hasColours } from '../support/colour.ts';
import { addAuditCommand } from './audit/command.ts';
import { HELP } from './help/help.ts';
import { addInitCommand } from './init/command.ts';
import { addPreviewCommand } from './preview/command.ts';
import { addRedirectsCommands } from './redirects/command.ts';
import { addRollbackCommand } from './rollback/command.ts';
import { addRunCommand } from './run/command.ts';
import { addScaffoldCommand } from './scaffold/command.ts';
import { addSchemaCommands } from './schema/command.ts';
import { addTypesCommand } from './types/command.ts';
import { addVerifyCommand } from './verify/command.ts';
import { addWorkerCommand } from './worker/command.ts';

export function etlProgram(): Command {
  const program = new Command('etl')
    .description('Moves a WordPress site into the database or the Markdown files of the application that replaces it.')
    .version(VERSION)
    .configureHelp(HELP)
    .configureOutput({
      // A mistyped flag is repeated in the message, and its value may be a URL with a password.
      outputError: (text, write) => write(text.replace(/([:/]\/[^:/\s]*:)\S*@/g, '$1***@')),
      getOutHasColors: () => hasColours(process.stdout),
      getErrHasColors: () => hasColours(process.stderr),
    })
    .exitOverride();
  addInitCommand(program);
  addAuditCommand(program);
  addRunCommand(program);
  addVerifyCommand(program);
  addPreviewCommand(program);
  addRedirectsCommands(program);
  addRollbackCommand(program);
  addScaffoldCommand(program);
  addTypesCommand(program);
  addSchemaCommands(program);
  addWorkerCommand(program);
  return program;
}
