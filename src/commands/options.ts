import { type Command, InvalidArgumentError, Option } from 'commander';
import { PLUGIN_FLAGS } from '../../plugins/options.ts';
import { LOG_LEVELS } from '../model/logger.ts';
import { ENCODINGS } from '../model/options.ts';
import { EtlError } from '../support/errors.ts';
import { addSourceArgument } from './source-argument.ts';

export function wholeNumber(least: number, most = Number.POSITIVE_INFINITY): (text: string) => number {
  return (text) => {
    if (!/^\d{1,15}$/.test(text) || Number(text) < least)
      throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
    if (Number(text) > most) throw new InvalidArgumentError(`Give at most ${most}.`);
    return Number(text);
  };
}

export function positiveNumber(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError('Give a number above 0.');
  return Number(text);
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Takes commas as well as a repeated flag. */
export function list(text: string, earlier: string[] = []): string[] {
  return [
    ...earlier,
    ...text
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean),
  ];
}

/** Which there are depends on the config, so the names are checked with that. */
export function pipelines(text: string, earlier?: string[]): string[] {
  const names = list(text, earlier);
  return names.length > 0 ? names : [text];
}

export function listOf(what: string, known: readonly string[]): (text: string, earlier?: string[]) => string[] {
  return (text, earlier) => {
    const names = list(text, earlier);
    if (names.length > 0 && names.every((name) => known.includes(name))) return names;
    throw new InvalidArgumentError(`The ${what} are ${known.join(', ')}.`);
  };
}

/** Not an `InvalidArgumentError`, for which commander would print the value, and with it perhaps a secret. */
export function header(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value = ''] = /^([\w-]+):\s*([\x20-\x7E]*)$/.exec(text) ?? [];
  if (!name) throw new EtlError("A --header is not valid: write it as 'Name: value', in ASCII.");
  return { ...earlier, [name]: value };
}

export function webAddress(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError('Give a URL such as https://example.com.');
  return text;
}

export function targetOption(): Option {
  return new Option(
    '--target <database>',
    "postgres://…, mysql://…, a SQLite file, env:VARIABLE, or markdown:, astro: or hugo: with a folder (default: a Laravel .env's database, or <out>/site.sqlite)",
  );
}

export function configOption(): Option {
  return new Option('--config <file>', 'the config file (default: etl.config.ts, if there is one)');
}

const SOURCES =
  'a backup (.wpress, .daf, zip, tar or tar.gz), a SQL dump, a WordPress export, a WordPress folder, mysql://user@host/database, or https://site';

/** The source as an argument, and its options. */
export function addSource(command: Command, otherwise = "the config's"): Command {
  return addSourceOptions(addSourceArgument(command, `${SOURCES} (default: ${otherwise})`));
}

/** The options that say which site is meant, and what of it. */
export function addSourceOptions(command: Command): Command {
  command
    .optionsGroup('Source:')
    .option('--source <source>', 'the same as the first argument; may be repeated for files', repeated)
    .option(
      '--database <name>',
      "the database to take from a dump of several, or the dump's file name in a backup of several",
    )
    .option('--allow-truncated', 'take what is there from a file that is cut short')
    .addOption(
      new Option('--encoding <mode>', 'whether to undo UTF-8 that was encoded twice (default: auto)').choices(
        ENCODINGS,
      ),
    )
    .option('--table-prefix <prefix>', 'the install to take, where a database holds several')
    .option('--site <number>', 'the site to take from a multisite', wholeNumber(1))
    .option('--site-url <url>', "the old site's address, where the source has it wrong", webAddress)
    .option('--alias <hosts>', 'former domains and CDNs that count as the old site', list)
    .option('--include-types <types>', 'post types to take although they are skipped by default', list)
    .option('--exclude-types <types>', 'post types to leave behind', list)
    .option('--redirects <files>', 'CSV files of your own redirects: from, to, status, type', list);
  for (const [flag, description] of Object.entries(PLUGIN_FLAGS)) command.option(flag, description, list);
  return command.addOption(configOption());
}

/** The options that say where files come from, and how. */
export function addFileOptions(command: Command): Command {
  return command
    .optionsGroup('Files:')
    .option(
      '--uploads <place>',
      "the site's wp-content/uploads as a folder or a URL, or a backup that holds it (default: from the source if it has them, or else from the old site)",
    )
    .option('--skip-files', 'migrate the rows and touch no file')
    .option('--max-file-size <MB>', 'the largest file to take (default: 2000)', positiveNumber);
}

/** The options that say how the old site is asked, for files or for anything else. */
export function addRequestOptions(command: Command): Command {
  return command
    .optionsGroup('Requests to the old site:')
    .option('--concurrency <number>', 'requests to make, or files to move, at once (default: 8)', wholeNumber(1))
    .option('--rate <number>', 'the most requests a second to one host', positiveNumber)
    .option('--timeout <seconds>', 'how long a server may stall (default: 30)', positiveNumber)
    .option('--retries <number>', 'further tries for a request (default: 3)', wholeNumber(0))
    .option('--auth <user:password>', 'a basic-auth login for the old site (or set WP_HTTP_AUTH)')
    .option('--header <name: value>', 'a header for the old site; may be repeated', header)
    .option('--user-agent <text>', 'the User-Agent for the old site (default: wp-etl)');
}

export function logLevelOption(description: string): Option {
  return new Option('--log-level <level>', description).choices(LOG_LEVELS);
}

export function queueOption(): Option {
  return new Option('--queue <url>', 'the Redis through which etl worker gets jobs: redis://… (or set ETL_QUEUE)');
}
