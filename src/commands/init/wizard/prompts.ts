import { homedir } from 'node:os';
import * as clack from '@clack/prompts';
import { printable } from '../../../report/text-report.ts';
import { EtlError } from '../../../support/errors.ts';
import { EXIT } from '../../exit-codes.ts';

// File names, and what a site calls itself, reach the terminal only through these.

export interface Choice<Value> {
  value: Value;
  label: string;
  hint?: string;
}

export function stop(): never {
  clack.cancel('Stopped. Nothing was written.');
  process.exit(EXIT.interrupted);
}

function answered<Answer>(answer: Answer | typeof clack.CANCEL_SYMBOL): Answer {
  return answer === clack.CANCEL_SYMBOL ? stop() : answer;
}

export async function choose<Value>(message: string, choices: Choice<Value>[]): Promise<Value> {
  const options = choices.map(({ label, hint }, value) => ({
    value,
    label: printable(label),
    hint: hint && printable(hint),
  }));
  const chosen = choices[answered(await clack.select({ message: printable(message), options }))];
  return (chosen ?? stop()).value;
}

export async function agrees(message: string, initialValue: boolean): Promise<boolean> {
  return answered(await clack.confirm({ message: printable(message), initialValue }));
}

export async function askPassword(message: string): Promise<string> {
  return answered(await clack.password({ message: printable(message) })) ?? '';
}

interface TextQuestion {
  /** Shown in the empty line. */
  example: string;
  /** Whether Enter alone takes the example. */
  isDefault?: boolean;
  objection?(answer: string): string | undefined;
}

/** For a path or a URL. */
export async function askPlace(message: string, { example, isDefault, objection }: TextQuestion): Promise<string> {
  const meant = (typed = ''): string => asShellReads(typed.trim()) || (isDefault ? example : '');
  const validate = (typed?: string): string | undefined =>
    meant(typed) ? objection?.(meant(typed)) : 'Type an answer, or stop with Ctrl-C.';
  const defaultValue = isDefault ? example : undefined;
  return meant(answered(await clack.text({ message, placeholder: example, defaultValue, validate })));
}

/** A file that is dragged into a terminal arrives quoted or escaped. */
function asShellReads(text: string): string {
  const escaped = process.platform === 'win32' || text.includes('://') ? text : text.replace(/\\(.)/g, '$1');
  return (/^(['"])(.*)\1$/.exec(text)?.[2] ?? escaped).replace(/^~(?=\/|$)/, homedir);
}

export function tell(kind: 'info' | 'step' | 'warn' | 'error' | 'success', text: string): void {
  clack.log[kind](text.split('\n').map(printable).join('\n'));
}

/** Says what is wrong with an answer, and gives nothing, so that the question is asked again. */
export function refusal(error: unknown): undefined {
  if (!(error instanceof EtlError)) throw error;
  tell('error', error.message);
  return undefined;
}
