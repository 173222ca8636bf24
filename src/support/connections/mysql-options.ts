import type { ConnectionOptions } from 'mysql2';
import { codeOf, EtlError, messageOf } from '../errors.ts';
import { percentDecode } from '../percent-decode.ts';
import { readPem } from './read-pem.ts';

type Role = 'source' | 'target';

export interface MysqlOptions extends ConnectionOptions {
  /** Connects without TLS to a server that cannot do it. */
  isTlsOptional?: boolean;
}

/** SQL for a text that is equal on two connections to one database, whatever name each gave the host. */
export const DATABASE_IDENTITY = "concat_ws(' ', @@hostname, @@port, sha2(@@datadir, 256), hex(database()))";

const PARAMETERS = ['socket', 'ssl-mode', 'ssl-ca', 'ssl-cert', 'ssl-key'];
const SSL_MODES = ['DISABLED', 'PREFERRED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'];

/** Other tools' spellings, so that a URL from an application's settings works as it is. */
const SYNONYMS: Record<string, string> = {
  socketPath: 'socket',
  unix_socket: 'socket',
  sslmode: 'ssl-mode',
  ssl: 'ssl-mode',
};
const SSL_MODE_SYNONYMS: Record<string, string> = { TRUE: 'VERIFY_IDENTITY', FALSE: 'DISABLED' };

/** Reads `mysql://user:password@host:port/database?socket=…&ssl-mode=…`. No message repeats the URL. */
export function mysqlOptions(text: string, role: Role): MysqlOptions {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // A raw / ? or # in a password moves the rest of it, with the @, out of its place.
  // So does a third slash after the scheme.
  if (
    !url ||
    url.hash ||
    (!url.host && url.pathname.includes('@')) ||
    /@[^?]*\//.test(url.pathname + url.search.replace(/=.*/s, ''))
  ) {
    throw new EtlError(
      `The ${role} is not a valid URL: write mysql://user:password@host:3306/database, and percent-encode any / ? # or @ in the password.`,
    );
  }
  const database = percentDecode(url.pathname.slice(1));
  if (!database)
    throw new EtlError(`The ${role} names no database: add it to the URL, as in mysql://user@host/database.`);

  const parameters = new Map([...url.searchParams].map(([name, value]) => [SYNONYMS[name] ?? name, value]));
  if ([...parameters.keys()].some((name) => !PARAMETERS.includes(name))) {
    throw new EtlError(`The ${role} URL has an unknown parameter: it takes only ${PARAMETERS.join(', ')}.`);
  }
  return {
    host: url.hostname.replace(/^\[|\]$/g, '') || 'localhost',
    port: Number(url.port || 3306),
    socketPath: parameters.get('socket'),
    user: percentDecode(url.username),
    password: percentDecode(url.password),
    database,
    ...tlsOptions(parameters, role),
    charset: 'utf8mb4',
    dateStrings: true,
    supportBigNumbers: true,
    flags: ['-LOCAL_FILES'],
  };
}

function tlsOptions(parameters: Map<string, string>, role: Role): Pick<MysqlOptions, 'ssl' | 'isTlsOptional'> {
  const [ca, cert, key] = ['ssl-ca', 'ssl-cert', 'ssl-key'].map((name) =>
    readPem(`${role}'s ${name}`, parameters.get(name)),
  );
  // As in MySQL's own client.
  const usual = parameters.has('socket') ? 'DISABLED' : 'PREFERRED';
  const written = parameters.get('ssl-mode')?.toUpperCase() ?? (ca || cert ? 'VERIFY_IDENTITY' : usual);
  const mode = SSL_MODE_SYNONYMS[written] ?? written;
  if (!SSL_MODES.includes(mode)) throw new EtlError(`The ${role}'s ssl-mode must be one of ${SSL_MODES.join(', ')}.`);
  if (mode === 'DISABLED') return {};
  return {
    ssl: { ca, cert, key, rejectUnauthorized: mode.startsWith('VERIFY'), verifyIdentity: mode === 'VERIFY_IDENTITY' },
    isTlsOptional: mode === 'PREFERRED',
  };
}

export function isTlsFailure(error: unknown): boolean {
  return /SSL|TLS|CERT/.test(codeOf(error));
}

export function placeOf({ socketPath, host, port }: ConnectionOptions): string {
  return socketPath ?? `${host}:${port}`;
}

/** Why a server did not let us in, if that is what the error is about. */
export function explainRefusal(error: unknown, options: ConnectionOptions, role: Role): string | undefined {
  const { user, database } = options;
  const server = `The server at ${placeOf(options)}`;
  const code = codeOf(error);
  if (code === 'ER_SECURE_TRANSPORT_REQUIRED')
    return `${server} refused a connection without TLS: use ssl-mode=REQUIRED in the ${role} URL.`;
  if (/^ER_ACCESS_DENIED/.test(code)) {
    // The server says the same of an account that needs TLS as of a wrong password.
    const tls = options.ssl || options.socketPath ? '' : ', and use ssl-mode=REQUIRED if it demands TLS';
    return `${server} refused the login of "${user}": check the user name and password${tls}.`;
  }
  if (code === 'ER_BAD_DB_ERROR' || code === 'ER_DBACCESS_DENIED_ERROR') {
    return role === 'source'
      ? `${server} has no database "${database}" that "${user}" may read: check its name and the account's SELECT grant.`
      : `${server} has no database "${database}" that "${user}" may use: create it, or check the account's grants.`;
  }
  if (isTlsFailure(error)) {
    return `No TLS connection to ${placeOf(options)} could be made (${messageOf(error)}): check ssl-mode and ssl-ca in the ${role} URL.`;
  }
  const otherwise = role === 'source' ? ', or use a dump as --source' : ' in --target';
  return /^E[A-Z]+$|^EAI_/.test(code)
    ? `${server} cannot be reached (${code}): check the host and port${otherwise}.`
    : undefined;
}
