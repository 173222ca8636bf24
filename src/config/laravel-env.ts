import { existsSync, readFileSync } from 'node:fs';
import { EtlError } from '../support/errors.ts';
import { type Environment, parseDotenv } from '../support/php/dotenv.ts';

export type { Environment };

const SCHEMES: Record<string, string> = { mysql: 'mysql', mariadb: 'mysql', pgsql: 'postgres' };
/** The words that Laravel's `env()` turns into other values, each as PHP then writes it. */
const WORDS: Record<string, string> = { null: '', empty: '', false: '', true: '1' };

/** The process's variables, over those of a `.env` in the working folder. */
export function readEnvironment(): Environment {
  return parseDotenv(textOf('.env'), process.env);
}

/** In a Laravel application's folder, the connection that it uses without a `DB_CONNECTION`: MySQL before Laravel 11. */
export function usualConnection(): string | undefined {
  if (!existsSync('artisan')) return undefined;
  return /env\(\s*['"]DB_CONNECTION['"]\s*,\s*['"](\w+)/.exec(textOf('config/database.php'))?.[1] ?? 'sqlite';
}

/** The database that Laravel would use with these variables, and with its own defaults for the rest. */
export function laravelTarget(env: Environment, usual?: string): string | undefined {
  const value = (name: string, standard = ''): string => asLaravelReads(env[name] ?? '') || standard;
  const connection = value('DB_CONNECTION', usual);
  if (!connection) return undefined;
  const url = value('DB_URL', value('DATABASE_URL'));
  if (url) return withTls(url.replace(/^sqlite3?:\/\/\//, ''), value);
  if (connection === 'sqlite') return value('DB_DATABASE', 'database/database.sqlite');

  const scheme = SCHEMES[connection];
  if (!scheme)
    throw new EtlError(
      `DB_CONNECTION is ${connection}, and wp-etl knows sqlite, mysql, mariadb and pgsql: pass --target.`,
    );
  const login = [value('DB_USERNAME', 'root'), value('DB_PASSWORD')].filter(Boolean).map(encodeURIComponent).join(':');
  const server = [value('DB_HOST', '127.0.0.1'), value('DB_PORT')].filter(Boolean).join(':');
  const socket = scheme === 'mysql' && value('DB_SOCKET') ? `?socket=${encodeURIComponent(value('DB_SOCKET'))}` : '';
  const database = encodeURIComponent(value('DB_DATABASE', 'laravel'));
  return withTls(`${scheme}://${login}@${server}/${database}${socket}`, value);
}

function asLaravelReads(value: string): string {
  const word = value.toLowerCase().replace(/^\((.*)\)$/, '$1');
  return Object.hasOwn(WORDS, word) ? (WORDS[word] ?? '') : value.replace(/^(['"])(.*)\1$/, '$2');
}

/** As in Laravel, what the URL says comes first. */
function withTls(url: string, value: (name: string) => string): string {
  const [parameter, setting] = /^(?:postgres|postgresql|pgsql):/i.test(url)
    ? ['sslmode', value('DB_SSLMODE')]
    : ['ssl-ca', /^(?:mysql|mariadb):/i.test(url) ? value('MYSQL_ATTR_SSL_CA') : ''];
  if (!setting || new RegExp(`[?&]${parameter}=`).test(url)) return url;
  return `${url}${url.includes('?') ? '&' : '?'}${parameter}=${encodeURIComponent(setting)}`;
}

function textOf(path: string): string {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}
