import { readFileSync } from 'node:fs';
import type { ConnectionOptions, SslOptions } from 'mysql2';
import { percentDecode } from '../../model/address.ts';
import { EtlError } from '../../model/errors.ts';

const PARAMETERS = ['socket', 'ssl-mode', 'ssl-ca', 'ssl-cert', 'ssl-key'];
const SSL_MODES = ['DISABLED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'];

/** Other tools' spellings, so that a URL from an application's settings works as it is. */
const SYNONYMS: Record<string, string> = {
  socketPath: 'socket',
  unix_socket: 'socket',
  sslmode: 'ssl-mode',
  ssl: 'ssl-mode',
};
const SSL_MODE_SYNONYMS: Record<string, string> = { TRUE: 'VERIFY_IDENTITY', FALSE: 'DISABLED' };

/** Reads `mysql://user:password@host:port/database?socket=…&ssl-mode=…`. No message repeats the URL. */
export function connectionOptions(text: string): ConnectionOptions {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // A raw / ? or # in a password moves the rest of it, with the @, out of its place.
  if (!url || url.hash || /@[^?]*\//.test(url.pathname + url.search.replace(/=.*/s, ''))) {
    throw new EtlError(
      'The source is not a valid URL: write mysql://user:password@host:3306/database, and percent-encode any / ? # or @ in the password.',
    );
  }
  const database = percentDecode(url.pathname.slice(1));
  if (!database)
    throw new EtlError('The source names no database: add it to the URL, as in mysql://user@host/wordpress.');

  const parameters = new Map([...url.searchParams].map(([name, value]) => [SYNONYMS[name] ?? name, value]));
  if ([...parameters.keys()].some((name) => !PARAMETERS.includes(name))) {
    throw new EtlError(`The source URL has an unknown parameter: it takes only ${PARAMETERS.join(', ')}.`);
  }
  return {
    host: url.hostname.replace(/^\[|\]$/g, '') || 'localhost',
    port: Number(url.port || 3306),
    socketPath: parameters.get('socket'),
    user: percentDecode(url.username),
    password: percentDecode(url.password),
    database,
    ssl: sslOptions(parameters),
  };
}

function sslOptions(parameters: Map<string, string>): SslOptions | undefined {
  const [ca, cert, key] = ['ssl-ca', 'ssl-cert', 'ssl-key'].map((name) => readPem(name, parameters.get(name)));
  const written = parameters.get('ssl-mode')?.toUpperCase() ?? (ca || cert ? 'VERIFY_IDENTITY' : 'DISABLED');
  const mode = SSL_MODE_SYNONYMS[written] ?? written;
  if (!SSL_MODES.includes(mode)) throw new EtlError(`The source's ssl-mode must be one of ${SSL_MODES.join(', ')}.`);
  if (mode === 'DISABLED') return undefined;
  return { ca, cert, key, rejectUnauthorized: mode !== 'REQUIRED', verifyIdentity: mode === 'VERIFY_IDENTITY' };
}

function readPem(name: string, path: string | undefined): string | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path, 'utf8');
  } catch {
    throw new EtlError(`The source's ${name} file ${path} cannot be read: check its path.`);
  }
}
