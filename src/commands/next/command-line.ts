import type { Command, Option } from 'commander';
import type { Environment } from '../../config/laravel-env.ts';
import { withoutPassword } from '../../support/connections/without-password.ts';
import { adviceToSet, passwordVariableOf, TARGET_VARIABLE, variableOf } from '../secrets.ts';

/** Flags by the names that commander gives them, such as `dryRun`. */
export type FlagValues = Record<string, unknown>;

export interface CommandLine {
  /** What follows the command's name. */
  args: string[];
  /** What to do about the secrets that were left out. */
  advice: string[];
}

const SECRET_FLAGS: Record<string, string> = {
  auth: adviceToSet('WP_HTTP_AUTH'),
  header: 'Add each --header again.',
};

/** Those that were typed, without the defaults. */
export function givenFlags(command: Command): FlagValues {
  return Object.fromEntries(
    Object.entries(command.opts()).filter(([name]) => command.getOptionValueSource(name) === 'cli'),
  );
}

/** Writes out those of the flags that the command takes, without any password. */
export function commandLine(command: Command, flags: FlagValues, env: Environment): CommandLine {
  const advice = new Set<string>();
  const safe = (name: string, value: string): string[] => {
    const bare = withoutPassword(value);
    if (bare === value) return [value];
    const variable =
      name === 'target'
        ? (variableOf(value, env) ?? TARGET_VARIABLE)
        : name === 'queue'
          ? 'ETL_QUEUE'
          : passwordVariableOf(value);
    if (name !== 'target' || env[variable] !== value) advice.add(adviceToSet(variable));
    return name === 'target' ? [`env:${variable}`] : name === 'queue' ? [] : [bare];
  };
  const wordsOf = (option: Option): string[] => {
    const [name, { long = '' }] = [option.attributeName(), option];
    const value = flags[name];
    if (value === undefined || option.negate !== (value === false)) return [];
    if (typeof value === 'boolean') return [long];
    const secret = SECRET_FLAGS[name];
    if (secret) advice.add(secret);
    if (secret) return [];
    if (name !== 'source') return safe(name, String(value)).flatMap((text) => [long, text]);
    // Where files may follow, only the flag is sure to be read as the source.
    const isArgument = command.registeredArguments.length === 1;
    return [value]
      .flat()
      .flatMap((one) => safe(name, String(one)))
      .flatMap((one) => (isArgument && !one.startsWith('-') ? [one] : [long, one]));
  };
  const args = command.options.flatMap(wordsOf);
  return { args, advice: [...advice] };
}

export function quoted(word: string, platform: string = process.platform): string {
  if (/^[\p{L}\d_./-][\p{L}\d_@+=:,./-]*$/u.test(word)) return word;
  return platform === 'win32' ? `"${word.replaceAll('"', '""')}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
