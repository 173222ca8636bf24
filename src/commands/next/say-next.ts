import type { Command } from 'commander';
import { readEnvironment } from '../../config/laravel-env.ts';
import { printable } from '../../report/text-report.ts';
import { coloursOf } from '../../support/colour.ts';
import { type CommandLine, commandLine, type FlagValues, givenFlags, quoted } from './command-line.ts';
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
  const { args, advice } = lineOf(command, step);
  const { bold, cyan } = coloursOf(process.stderr);
  const notes = [...advice, ...(step.advice ? [step.advice] : [])];
  const line = printable([...launcher(), ...args].map((word) => quoted(word)).join(' '));
  const lines = [`${bold('Next')}, ${step.purpose}${notes.length > 0 ? '.' : ':'}`, ...notes, `  ${cyan(line)}`];
  process.stderr.write(`\n${lines.join('\n')}\n`);
}

/** The step's name and flags, after this command. */
export function lineOf(command: Command, { name, keeps, sets, args: own = [] }: Step): CommandLine {
  const words = name.split(' ');
  let next = command;
  while (next.parent) next = next.parent;
  for (const word of words) next = next.commands.find((one) => one.name() === word) ?? next;
  const kept = Object.entries(givenFlags(command)).filter(([flag]) => keeps?.includes(flag) ?? true);
  const { args, advice } = commandLine(next, { ...Object.fromEntries(kept), ...sets }, readEnvironment());
  return { args: [...words, ...own, ...args], advice };
}
