#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import { Command, CommanderError } from 'commander';
import { VERSION } from '../config/version.ts';
import { printable } from '../report/text-report.ts';
import { codeOf, EtlError, messageOf } from '../support/errors.ts';
import { addAuditCommand } from './audit/command.ts';
import { EXIT } from './exit-codes.ts';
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

// A run holds little and discards much. Left alone, V8 lets the garbage grow to four times what is held.
setFlagsFromString('--heap-growing-percent=50');

const program = new Command('etl')
  .description('Moves a WordPress site into the database of the application that replaces it.')
  .version(VERSION)
  // A mistyped flag is repeated in the message, and its value may be a URL with a password.
  .configureOutput({ outputError: (text, write) => write(text.replace(/([:/]\/[^:/\s]*:)\S*@/g, '$1***@')) })
  .exitOverride();
addInitCommand(program);
addTypesCommand(program);
addAuditCommand(program);
addRunCommand(program);
addVerifyCommand(program);
addRollbackCommand(program);
addPreviewCommand(program);
addSchemaCommands(program);
addRedirectsCommands(program);
addScaffoldCommand(program);
addWorkerCommand(program);

// A reader such as `head` may leave before the output ends, and a terminal may close.
process.stdout.on('error', (error) => {
  if (!['EPIPE', 'EIO', 'ECONNRESET'].includes(codeOf(error))) throw error;
});
// Progress is not worth stopping for, and there is nowhere left to tell of the failure.
process.stderr.on('error', () => {});
// Node would exit with 1, which here means "finished".
process.on('uncaughtException', (error) => {
  complain(error);
  process.exit(EXIT.unusable);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) complain(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.unusable;
}

function complain(error: unknown): void {
  process.stderr.write(`etl: ${describe(error).split('\n').map(printable).join('\n')}\n`);
}

function describe(error: unknown): string {
  if (error instanceof EtlError) return error.message;
  if (['ENOSPC', 'SQLITE_FULL'].includes(codeOf(error)))
    return 'The disk is full: free some space, and run the same command again to carry on.';
  return `This is a fault in wp-etl, so please report it. Nothing that was written is lost.\n${error instanceof Error ? error.stack : messageOf(error)}`;
}
