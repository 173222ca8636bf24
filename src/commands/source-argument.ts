import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { EtlError } from '../support/errors.ts';

/** Lets the arguments stand for --source. The action still gets them first, and reads only the flag. */
export function addSourceArgument(command: Command, description: string, isOne = false): Command {
  return command
    .argument(isOne ? '[source]' : '[source...]', description)
    .hook('preAction', ({ args }) => takeAsSource(command, isOne ? args[0] : args));
}

export function takeAsSource(command: Command, source: string | string[] = []): void {
  if (source.length === 0) return;
  const ofFlag: string | string[] | undefined = command.getOptionValue('source');
  const placesOf = (given: string | string[]): string =>
    JSON.stringify([given].flat().map((one) => (existsSync(one) ? resolve(one) : one)));
  // Neither is named, since either may hold a password.
  if (ofFlag !== undefined && placesOf(ofFlag) !== placesOf(source))
    throw new EtlError(
      'The source is given twice, as an argument and with --source, and the two differ: leave one out. A value with spaces needs quotes, and a list needs commas.',
    );
  command.setOptionValueWithSource('source', source, 'cli');
}
