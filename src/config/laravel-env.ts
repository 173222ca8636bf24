import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { EtlError } from '../support/errors.ts';

export type Environment = Record<string, string | undefined>;

const SCHEMES: Record<string, string> = { mysql: 'mysql', mariadb: 'mysql', pgsql: 'postgres' };

/** The process's variables, over those of a `.env` in the working folder. */
export function readEnvironment(): Environment {
  const file: Environment = existsSync('.env') ? (parseEnv(readFileSync('.env', 'utf8')) as Environment) : {};
  const expand = (value = ''): string =>
    value.replace(/\$\{(\w+)\}/g, (whole, name) => process.env[name] ?? file[name] ?? whole);
  return { ...Object.fromEntries(Object.entries(file).map(([name, value]) => [name, expand(value)])), ...process.env };
}

/** The database that Laravel would use with these variables, and with its own defaults for the rest. */
export function laravelTarget(env: Environment): string | undefined {
  const value = (name: string, standard = ''): string => (env[name] && env[name] !== 'null' ? env[name] : standard);
  const connection = value('DB_CONNECTION');
  if (!connection) return undefined;
  const url = value('DB_URL', value('DATABASE_URL'));
  if (url) return url.replace(/^sqlite3?:\/\/\//, '');
  if (connection === 'sqlite') return value('DB_DATABASE', 'database/database.sqlite');

  const scheme = SCHEMES[connection];
  if (!scheme)
    throw new EtlError(
      `DB_CONNECTION is ${connection}, and wp-etl knows sqlite, mysql, mariadb and pgsql: pass --target.`,
    );
  const login = [value('DB_USERNAME', 'root'), value('DB_PASSWORD')].filter(Boolean).map(encodeURIComponent).join(':');
  const server = [value('DB_HOST', '127.0.0.1'), value('DB_PORT')].filter(Boolean).join(':');
  const socket = scheme === 'mysql' && value('DB_SOCKET') ? `?socket=${encodeURIComponent(value('DB_SOCKET'))}` : '';
  return `${scheme}://${login}@${server}/${encodeURIComponent(value('DB_DATABASE', 'laravel'))}${socket}`;
}
