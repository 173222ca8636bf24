import { existsSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import { codeOf, EtlError, messageOf } from '../errors.ts';
import { percentDecode } from '../percent-decode.ts';
import { readPem } from './read-pem.ts';

export interface PostgresOptions {
  /** Without the parameters for TLS, which pg reads otherwise than psql does. */
  connectionString: string;
  /** The ways to connect, in the order in which they are tried. */
  attempts: (ConnectionOptions | false)[];
  sslnegotiation: 'direct' | undefined;
  schema: string | undefined;
  server: string;
  database: string;
}

const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
/** pg's own spellings, for `ssl` and `sslmode`. */
const SYNONYMS: Record<string, string> = {
  true: 'verify-full',
  1: 'verify-full',
  false: 'disable',
  0: 'disable',
  'no-verify': 'require',
};

/** Reads `postgres://user:password@host:port/database?sslmode=…&schema=…`. No message repeats the URL. */
export function postgresOptions(text: string): PostgresOptions {
  const url = URL.canParse(text) ? new URL(text.replace(/^\w+/, 'postgres')) : undefined;
  if (!url || url.hash || url.pathname.includes('@')) {
    throw new EtlError(
      'The target is not a valid URL: write postgres://user:password@host:5432/database, and percent-encode any / ? # or @ in the password.',
    );
  }
  const given = new URLSearchParams(url.search);
  for (const name of given.keys()) if (name.startsWith('ssl')) url.searchParams.delete(name);
  if (!url.username && !given.has('user')) url.searchParams.set('user', process.env.PGUSER ?? userInfo().username);
  const server = given.get('host') ?? url.host;
  const isSocket = percentDecode(server || (process.env.PGHOST ?? '')).startsWith('/');
  return {
    connectionString: url.href,
    attempts: isSocket ? [false] : attemptsOf(given),
    sslnegotiation: given.get('sslnegotiation') === 'direct' ? 'direct' : undefined,
    schema: given.get('schema') || undefined,
    server,
    database: percentDecode(url.pathname.slice(1)),
  };
}

/** As libpq has it: https://www.postgresql.org/docs/current/libpq-ssl.html */
function attemptsOf(given: URLSearchParams): PostgresOptions['attempts'] {
  const setting = (name: string): string | undefined =>
    given.get(name) || process.env[`PG${name.toUpperCase()}`] || undefined;
  const pem = (name: string, usual: string): string | undefined => {
    const standard = join(homedir(), '.postgresql', usual);
    return readPem(`target's ${name}`, setting(name) ?? (existsSync(standard) ? standard : undefined));
  };

  // Whoever names an authority wants it checked, so that never falls back to a plain connection, as it would in psql.
  const implied = setting('sslrootcert') || given.has('sslcert') ? 'verify-full' : 'prefer';
  const written = given.get('sslmode') || given.get('ssl') || setting('sslmode') || implied;
  const mode = SYNONYMS[written] ?? written;
  if (!SSL_MODES.includes(mode)) throw new EtlError(`The target's sslmode must be one of ${SSL_MODES.join(', ')}.`);
  if (mode === 'disable') return [false];

  const trustsSystem = setting('sslrootcert') === 'system';
  const ca = trustsSystem || written === 'no-verify' ? undefined : pem('sslrootcert', 'root.crt');
  const tls: ConnectionOptions = {
    ca,
    cert: pem('sslcert', 'postgresql.crt'),
    key: pem('sslkey', 'postgresql.key'),
    passphrase: given.get('sslpassword') ?? undefined,
    rejectUnauthorized: ca !== undefined || trustsSystem || mode.startsWith('verify'),
    // Anyone can get a certificate from the system's authorities, so with those the name is always checked.
    ...(ca !== undefined && mode !== 'verify-full' && { checkServerIdentity: () => undefined }),
  };
  return mode === 'allow' ? [false, tls] : mode === 'prefer' ? [tls, false] : [tls];
}

export function isTlsFailure(error: unknown): boolean {
  return /SSL|TLS|CERT|SIGNATURE/.test(codeOf(error)) || /SSL connection|TLS connection/.test(messageOf(error));
}

/** In the words of PostgreSQL 14 and later, of the earlier ones, of PgBouncer, and of hosts' proxies. */
export function isRefusedAsPlain(error: unknown): boolean {
  return /no encryption|SSL off|(?:SSL|TLS)(?: connection is)? required|connection is insecure/.test(messageOf(error));
}

/** Why a server did not let us in, if that is what the error is about. */
export function explainRefusal(error: unknown, { server, database }: PostgresOptions): string | undefined {
  const [code, message] = [codeOf(error), messageOf(error)];
  if (code === '3D000') return `The server at ${server} has no database "${database}": create it, or check --target.`;
  if (isRefusedAsPlain(error))
    return `The server at ${server} refused a connection without TLS (${message}): use sslmode=require in --target, or have the server admit this machine.`;
  if (/pg_hba|client certificate/.test(message))
    return `The server at ${server} does not admit this connection (${message}): check its pg_hba.conf, and sslcert and sslkey in --target.`;
  if (code.startsWith('28') || /password/i.test(message))
    return `The server at ${server} refused the login (${message}): check the user name and password in --target.`;
  if (isTlsFailure(error))
    return `No TLS connection to ${server} could be made (${message}): check sslmode and sslrootcert in --target.`;
  return /^E[A-Z]+$|^EAI_/.test(code)
    ? `The server at ${server} cannot be reached (${code}): check the host and port in --target.`
    : undefined;
}
