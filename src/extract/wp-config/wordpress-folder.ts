import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Warn } from '../../model/notices.ts';
import { type DatabaseLogin, mysqlUrl } from '../../support/connections/mysql-url.ts';
import { codeOf, EtlError } from '../../support/errors.ts';
import { isFolder } from '../../support/folder-tree.ts';
import { decodeBytes } from '../../support/text-bytes.ts';
import { readWpConfig, type WpConfig } from './read-wp-config.ts';

export const WP_CONFIG = 'wp-config.php';

const LOGIN = [
  ['database', 'DB_NAME', 'WP_DB_DATABASE'],
  ['user', 'DB_USER', 'WP_DB_USERNAME'],
  ['password', 'DB_PASSWORD', 'WP_DB_PASSWORD'],
  ['host', 'DB_HOST', 'WP_DB_HOST'],
] as const;

/** The settings that a run can do without, and how to give each where it is wrong to. */
const OTHERWISE = {
  $table_prefix: '--table-prefix',
  WP_HOME: '--site-url',
  WP_SITEURL: '--site-url',
  WP_CONTENT_DIR: '--uploads',
  WP_CONTENT_URL: '--alias',
  UPLOADS: '--uploads',
};

/** Where wp-config.php says that the site is, which WordPress takes over what the database says. */
export interface StatedAddresses {
  home: string | undefined;
  core: string | undefined;
  content: string | undefined;
  /** A path under `core`. */
  uploads: string | undefined;
}

export interface WordPressFolder {
  /** With the password. */
  url: string;
  tablePrefix: string | undefined;
  addresses: StatedAddresses;
  /** Where the uploads should be. */
  uploadsFolder: string | undefined;
}

/** WordPress also looks one folder up, unless another install is there. */
export function configAbove(folder: string): string | undefined {
  const isWordPress = ['wp-load.php', 'wp-settings.php', 'wp-content'].some((name) => existsSync(join(folder, name)));
  const [config, other] = [join(folder, '..', WP_CONFIG), join(folder, '..', 'wp-settings.php')];
  return isWordPress && existsSync(config) && !existsSync(other) ? config : undefined;
}

/** `given` beats the file. No message holds a value of the login. */
export function readWordPressFolder(
  path: string,
  root: string,
  given: DatabaseLogin,
  givenFlags: string[],
  warn: Warn,
): WordPressFolder {
  const config = readConfig(path, root);
  const login = { ...given };
  const problems: string[] = [];
  for (const [key, constant, variable] of LOGIN) {
    login[key] ||= config.get(constant) ?? given[key];
    if (login[key] !== undefined) continue;
    const problem = config.has(constant) ? 'is not a literal, or depends on a condition' : 'is not defined in it';
    problems.push(`  ${constant} ${problem}: set ${variable}`);
  }
  if (problems.length > 0)
    throw new EtlError(`${path} is read and never run, and does not give the database:\n${problems.join('\n')}`);

  for (const [name, flag] of Object.entries(OTHERWISE))
    if (config.get(name) === null && !givenFlags.includes(flag))
      warn({ cause: 'computed-setting', detail: `${name} (${flag})` });
  const text = (name: string): string | undefined => config.get(name)?.replace(/\/+$/, '') || undefined;
  const url = (name: string): string | undefined => (/^https?:\/\/./i.test(text(name) ?? '') ? text(name) : undefined);
  const uploads = text('UPLOADS')?.replace(/^\/+/, '');
  const folder = uploads ? join(root, uploads) : resolve(root, text('WP_CONTENT_DIR') ?? 'wp-content', 'uploads');
  return {
    url: mysqlUrl(login),
    tablePrefix: config.get('$table_prefix') ?? undefined,
    addresses: { home: url('WP_HOME'), core: url('WP_SITEURL'), content: url('WP_CONTENT_URL'), uploads },
    uploadsFolder: isFolder(folder) ? folder : undefined,
  };
}

function readConfig(path: string, root: string): WpConfig {
  try {
    // wp-load.php has defined it by then.
    return readWpConfig(decodeBytes(readFileSync(path)), resolve(path), { ABSPATH: `${resolve(root)}/` });
  } catch (error) {
    throw new EtlError(`${path} cannot be read (${codeOf(error)}): check its permissions.`);
  }
}
