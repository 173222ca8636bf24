#!/usr/bin/env node
import { CommanderError } from 'commander';
import { printable } from '../report/text-report.ts';
import { coloursOf } from '../support/colour.ts';
import { codeOf, EtlError, messageOf } from '../support/errors.ts';
import { EXIT } from './exit-codes.ts';
import { etlProgram } from './program.ts';
import { compileLess, keepHeapSmall } from './v8-settings.ts';

keepHeapSmall();
compileLess();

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
  await etlProgram().parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) complain(error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.unusable;
}

function complain(error: unknown): void {
  process.stderr.write(
    `${coloursOf(process.stderr).red('etl:')} ${describe(error).split('\n').map(printable).join('\n')}\n`,
  );
}

function describe(error: unknown): string {
  if (error instanceof EtlError) return error.message;
  if (['ENOSPC', 'SQLITE_FULL'].includes(codeOf(error)))
    return 'The disk is full: free some space, and run the same command again to carry on.';
  return `This is a fault in wp-etl, so please report it. Nothing that was written is lost.\n${error instanceof Error ? error.stack : messageOf(error)}`;
}
