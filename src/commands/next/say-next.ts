import type { Command } from 'commander';
import { readEnvironment } from '../../config/laravel-env.ts';
import { printable } from '../../report/text-report.ts';
import { coloursOf } from '../../support/colour.ts';
import { commandLine, type FlagValues, givenFlags, quoted } from './command-line.ts';
import { launcher } from './launcher.ts';

export interface Step {
  /** Such as `redirects export`. */
  name: string;
  /** Follows "Next, ". */
  purpose: string;
  /** The only flags to carry over. Otherwise, all that the command takes. */
  keeps?: string[];
  /** Flags to add, or with undefined to leave out. */
  sets?: FlagValues;
  /** Arguments besides the source. */
  args?: string[];
  /** What the user has to add. */
  advice?: string;
}

/** Ends a command by naming the next. On stderr, so that stdout stays the result. */
export function sayNext(command: Command, step: Step | undefined): void {
  if (!step || command.getOptionValue('json')) return;
  const { line, advice } = lineOf(command, step);
  const { bold, cyan } = coloursOf(process.stderr);
  const notes = [...advice, ...(step.advice ? [step.advice] : [])];
  const lines = [`${bold('Next')}, ${step.purpose}${notes.length > 0 ? '.' : ':'}`, ...notes, `  ${cyan(line)}`];
  process.stderr.write(`\n${lines.join('\n')}\n`);
}

/** Takes the step in this process, where a password that was typed can go along. */
export async function runNext(command: Command, step: Step): Promise<void> {
  const next = commandOf(command, step);
  process.stderr.write(`  ${coloursOf(process.stderr).cyan(lineOf(command, step).line)}\n`);
  for (const [name, value] of Object.entries(flagsOf(command, step)))
    if (value !== undefined) next.setOptionValueWithSource(name, value, 'cli');
  await next.parseAsync(step.args ?? [], { from: 'user' });
}

function lineOf(command: Command, step: Step): { line: string; advice: string[] } {
  const { args, advice } = commandLine(commandOf(command, step), flagsOf(command, step), readEnvironment());
  const words = [...launcher(), ...step.name.split(' '), ...(step.args ?? []), ...args];
  return { line: printable(words.map((word) => quoted(word)).join(' ')), advice };
}

function commandOf(current: Command, { name }: Step): Command {
  let command = current;
  while (command.parent) command = command.parent;
  for (const word of name.split(' ')) command = command.commands.find((one) => one.name() === word) ?? command;
  return command;
}

function flagsOf(current: Command, { keeps, sets }: Step): FlagValues {
  const kept = Object.entries(givenFlags(current)).filter(([flag]) => keeps?.includes(flag) ?? true);
  return { ...Object.fromEntries(kept), ...sets };
}
