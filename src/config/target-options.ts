import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { markdownSiteAt } from '../model/markdown.ts';
import type { TargetOptions } from '../model/options.ts';
import { EtlError } from '../support/errors.ts';
import type { Config } from './config.ts';
import { type Flags, outOf } from './flags.ts';
import { type Environment, laravelTarget, usualConnection } from './laravel-env.ts';

/** Endings that promise another format than SQLite. */
const NO_DATABASE = /\.(?:jsonl?|ndjson|csv|tsv|xlsx?|xml|ya?ml|sql|mdx?|html?|txt|zip|gz|prisma|[cm]?[jt]s)$/i;

/** Flags beat a Laravel application's environment, which beats the config file. */
export function targetOptions(flags: Flags, env: Environment, config: Config): TargetOptions & { target: string } {
  // Laravel's default is not a choice of the user's, so the config beats it.
  const usual = config.target === undefined ? usualConnection() : undefined;
  const ofLaravel = flags.target === undefined ? laravelTarget(env, usual) : undefined;
  const [given, targetFrom] =
    flags.target !== undefined
      ? [flags.target, 'from --target']
      : ofLaravel !== undefined
        ? [ofLaravel, env.DB_CONNECTION ? 'from DB_CONNECTION in the environment or .env' : "Laravel's default"]
        : config.target !== undefined
          ? [config.target, 'from the config']
          : [join(outOf(flags, config), 'site.sqlite'), `the default${whyDefault(config, env)}`];
  return {
    target: targetMeant(given, env),
    targetFrom,
    isLaravelApp: ofLaravel !== undefined && existsSync('artisan'),
    dryRun: flags.dryRun ?? false,
    shareDatabase: flags.shareDatabase ?? config.shareDatabase ?? false,
    sameSite: flags.sameSite ?? false,
    overwriteEdits: flags.overwriteEdits ?? false,
    prune: flags.prune ?? false,
    mapping: config.mapping,
    migrations: config.migrations ?? 'etl-migrations',
  };
}

function whyDefault(config: Config, env: Environment): string {
  if ('target' in config) return ", since the config's target is undefined";
  return env.DATABASE_URL ? '; --target env:DATABASE_URL takes that one' : '';
}

/** Reads the forms that other tools give a database's address. */
function targetMeant(given: string, env: Environment): string {
  const variable = /^env:(\w+)$/.exec(given)?.[1];
  const target = variable ? env[variable] : given;
  if (!target)
    throw new EtlError(
      variable
        ? `The target is ${given}, and neither the environment nor .env sets ${variable}.`
        : 'The target is empty: name a database, or leave it out.',
    );
  if (/^file:/i.test(target)) return sqliteFileAt(target);
  // An earlier run may have made a database of such a name.
  if (NO_DATABASE.test(target) && !target.includes('://') && !markdownSiteAt(target) && !isSqliteFile(target))
    throw new EtlError(
      `The target ${target} would be a SQLite database, whatever its ending says: name it .sqlite or .db. For files, pass --target markdown:<folder>.`,
    );
  return target;
}

/** Prisma before version 7 counts a relative path from the folder of its schema. */
function sqliteFileAt(url: string): string {
  const path = /^file:\/\/\//i.test(url) ? fileURLToPath(url) : url.replace(/^file:(?:\/\/)?|\?.*/gi, '');
  const ofPrisma = join('prisma', path);
  if (existsSync(path) && existsSync(ofPrisma) && !isAbsolute(path))
    throw new EtlError(`The target ${url} may be ${path} or ${ofPrisma}, since both exist: give the path of one.`);
  return !isAbsolute(path) && existsSync(ofPrisma) ? ofPrisma : path;
}

function isSqliteFile(path: string): boolean {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return false;
  const [handle, start] = [openSync(path, 'r'), Buffer.alloc(6)];
  readSync(handle, start);
  closeSync(handle);
  return start.toString() === 'SQLite';
}
