import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import { createConnection } from 'mysql2/promise';
import pg from 'pg';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { laravelTarget } from '../../../src/config/laravel-env.ts';
import { placeOfTarget } from '../../../src/load/database/place.ts';
import { Session } from '../../../src/load/database/session.ts';
import { run } from '../../support/run.ts';
import { freePort, program } from '../../support/servers.ts';

const DEBIAN = '/usr/lib/postgresql';
const initdb = program('initdb') ?? (existsSync(DEBIAN) && join(DEBIAN, readdirSync(DEBIAN).at(-1), 'bin/initdb'));
const lacks = (...programs) => !process.env.ETL_TEST_NO_SKIPS && !programs.every(Boolean);

/** PostgreSQL and PgBouncer do not run as root. */
const OWNER = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : {};
const servers = [];
let home;
const file = (name) => join(home, name);

function start(command, args, options = OWNER) {
  servers.push(spawn(command, args, { ...options, cwd: home, stdio: 'ignore' }));
}

beforeAll(() => {
  home = mkdtempSync(join(tmpdir(), 'wp-etl-tls-'));
  if (OWNER.uid) chownSync(home, OWNER.uid, OWNER.gid);
  for (const name of program('openssl') ? ['server', 'other', 'ip'] : []) {
    const subject = name === 'ip' ? '/CN=db -addext subjectAltName=IP:127.0.0.1' : '/CN=localhost';
    const request = `req -x509 -newkey rsa:2048 -nodes -keyout ${name}.key -out ${name}.crt -subj ${subject}`;
    execFileSync('openssl', request.split(' '), { ...OWNER, cwd: home, stdio: 'ignore' });
    chmodSync(file(`${name}.key`), 0o600);
  }
});
afterEach(() => vi.unstubAllEnvs());
afterAll(async () => {
  for (const server of servers.reverse()) if (server.kill('SIGQUIT')) await once(server, 'exit');
  rmSync(home, { recursive: true });
});

async function ask(url, query) {
  const session = await Session.open(placeOfTarget(url), 'read');
  return session.run(async ({ db }) => (await sql.raw(query).execute(db)).rows[0]).finally(() => session.close());
}

describe.skipIf(lacks(initdb, program('psql'), program('openssl')))('PostgreSQL', () => {
  let port;
  const urlOf = (user, query = '', host = 'localhost') => `postgres://${user}@${host}:${port}/postgres?${query}`;
  const IS_ENCRYPTED = 'select ssl from pg_stat_ssl where pid = pg_backend_pid()';

  beforeAll(async () => {
    port = await freePort();
    execFileSync(initdb, ['--no-sync', '--username=either', '--encoding=UTF8', '--no-locale', '--auth=trust', 'pg'], {
      ...OWNER,
      cwd: home,
      stdio: 'ignore',
    });
    const rules = ['host all either', 'hostssl all secure', 'hostnossl all plain'].map((rule) => `${rule} all trust`);
    writeFileSync(file('pg/pg_hba.conf'), [...rules, 'hostssl all guarded all scram-sha-256\n'].join('\n'));
    const tls = [`--ssl_cert_file=${file('server.crt')}`, `--ssl_key_file=${file('server.key')}`];
    start(join(dirname(initdb), 'postgres'), ['-FlD', 'pg', '-h', '127.0.0.1', '-p', port, '-k', '', ...tls]);
    await vi.waitFor(() => ask(urlOf('either'), 'select 1'), 30_000);
    for (const user of ['secure', 'plain', 'guarded'])
      await ask(urlOf('either'), `create user ${user} password 'right'`);
  });

  test('every sslmode ends as it does in psql', async () => {
    vi.stubEnv('HOME', home);
    const modes = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'].map(
      (mode) => `sslmode=${mode}`,
    );
    const urls = [
      ...['either', 'secure', 'plain'].flatMap((user) => ['', ...modes].map((mode) => urlOf(user, mode))),
      ...modes.flatMap((mode) => [
        urlOf('either', `${mode}&sslrootcert=${file('server.crt')}`),
        urlOf('either', `${mode}&sslrootcert=${file('server.crt')}`, '127.0.0.1'),
        urlOf('either', `${mode}&sslrootcert=${file('other.crt')}`),
      ]),
    ];
    const [ours, theirs] = [{}, {}];
    for (const url of urls) {
      theirs[url] = String(spawnSync(program('psql'), ['-XwAtc', IS_ENCRYPTED, url]).stdout).trim();
      ours[url] = await ask(url, IS_ENCRYPTED).then(
        ({ ssl }) => (ssl ? 't' : 'f'),
        () => '',
      );
    }
    expect(ours).toEqual(theirs);
    expect(new Set(Object.values(theirs))).toEqual(new Set(['t', 'f', '']));
  });

  test('PGSSLMODE and DB_SSLMODE count', async () => {
    const env = { DB_CONNECTION: 'pgsql', DB_PORT: `${port}`, DB_USERNAME: 'either', DB_DATABASE: 'postgres' };
    expect(await ask(laravelTarget({ ...env, DB_SSLMODE: 'disable' }), IS_ENCRYPTED)).toEqual({ ssl: false });
    vi.stubEnv('PGSSLMODE', 'disable');
    expect(await ask(laravelTarget(env), IS_ENCRYPTED)).toEqual({ ssl: false });
    expect(await ask(laravelTarget({ ...env, DB_SSLMODE: 'require' }), IS_ENCRYPTED)).toEqual({ ssl: true });
  });

  test.each([
    ['guarded:right', 'sslmode=disable', 'refused a connection without TLS'],
    ['guarded:wrong', '', 'check the user name and password'],
    ['guarded:wrong', 'sslmode=allow', 'check the user name and password'],
    ['stranger', '', 'check its pg_hba.conf'],
    ['either', 'sslmode=verify-full', 'check sslmode and sslrootcert'],
    ['either', 'sslmode=required', 'sslmode must be one of'],
    ['either', 'sslrootcert=absent.crt', 'absent.crt cannot be read'],
  ])('%s with "%s" is told: %s', async (user, query, advice) => {
    await expect(ask(urlOf(user, query), 'select 1')).rejects.toThrow(advice);
  });

  describe.skipIf(lacks(program('pgbouncer')))('PgBouncer and ?schema=', () => {
    let poolerPort;
    const pooled = (mode) => `postgres://either@127.0.0.1:${poolerPort}/${mode}`;

    beforeAll(async () => {
      poolerPort = await freePort();
      const pools = ['session', 'transaction'].map(
        (mode) => `${mode} = host=127.0.0.1 port=${port} dbname=postgres user=either pool_mode=${mode}`,
      );
      const own = [
        'listen_addr = 127.0.0.1',
        `listen_port = ${poolerPort}`,
        'unix_socket_dir =',
        'auth_type = any',
        'server_round_robin = 1',
      ];
      writeFileSync(file('pgbouncer.ini'), ['[databases]', ...pools, '[pgbouncer]', ...own, ''].join('\n'));
      start(program('pgbouncer'), ['pgbouncer.ini']);
      await vi.waitFor(() => ask(pooled('session'), 'select 1'), 30_000);
    });

    test('in transaction mode, a run keeps a second one out, and leaves no lock and no setting behind', async () => {
      const url = pooled('transaction');
      const application = new pg.Pool({ connectionString: url });
      onTestFinished(() => application.end());
      const query = `select current_setting('idle_in_transaction_session_timeout') as timeout,
        (select count(*) from pg_locks where locktype = 'advisory') as locks from pg_sleep(0.1)`;
      const left = () => Promise.all([1, 2, 3, 4].map(async () => (await application.query(query)).rows));
      const before = await left();
      await ask(url, 'create schema pooled');
      const open = () => Session.open(placeOfTarget(`${url}?schema=pooled`), 'write');
      const first = await open();
      await expect(open()).rejects.toThrow(/Another run is already writing/);
      await first.close();
      expect((await run({ posts: [{ id: 1 }] }, { target: `${url}?schema=pooled` })).pipelines.posts.written).toBe(1);
      expect(await left()).toEqual(before);
    });

    test.each(['direct', 'session', 'transaction'])('holds all tables, over a %s connection', async (mode) => {
      const [url, schema] = [mode === 'direct' ? urlOf('either') : `${pooled(mode)}?`, `My ${mode}`];
      const application = new pg.Client(url);
      await application.connect();
      onTestFinished(() => application.end());
      await application.query(`create schema "${schema}"`);
      const seen = [];
      const ofApplication = () => seen.push(application.query('select current_schema()'));
      const progress = { start: (label) => ({ update() {}, finish: () => label === 'posts' && ofApplication() }) };
      await run({ posts: [{ id: 1 }] }, { target: `${url}schema=${encodeURIComponent(schema)}` }, {}, progress);

      expect((await Promise.all(seen)).map(({ rows }) => rows)).toEqual([[{ current_schema: 'public' }]]);
      expect((await application.query(`select id from "${schema}".posts`)).rows).toEqual([{ id: '1' }]);
      expect((await application.query("select tablename from pg_tables where schemaname = 'public'")).rows).toEqual([]);
    });
  });
});

describe.skipIf(lacks(program('mariadbd'), program('openssl')))('a MariaDB that demands TLS', () => {
  let env;
  const CIPHER = "show status like 'Ssl_cipher'";

  beforeAll(async () => {
    const port = await freePort();
    const common = ['--no-defaults', `--datadir=${file('mysql')}`, `--user=${userInfo().username}`];
    common.push('--innodb-log-file-size=4M', '--innodb-flush-log-at-trx-commit=0');
    execFileSync('mariadb-install-db', [...common, '--auth-root-authentication-method=normal'], { stdio: 'ignore' });
    const paths = { socket: 'socket', 'ssl-cert': 'ip.crt', 'ssl-key': 'ip.key' };
    const args = Object.entries(paths).map(([name, path]) => `--${name}=${file(path)}`);
    args.push('--require-secure-transport', '--bind-address=127.0.0.1', `--port=${port}`);
    start(program('mariadbd'), [...common, ...args], {});
    const admin = await vi.waitFor(() => createConnection({ socketPath: file('socket'), user: 'root' }), 30_000);
    await admin.query('create database laravel');
    await admin.end();
    env = { DB_CONNECTION: 'mariadb', DB_PORT: `${port}` };
  });

  test('gets it without being told', async () => {
    expect((await ask(laravelTarget(env), CIPHER)).Value).not.toBe('');
  });

  test('is checked against MYSQL_ATTR_SSL_CA', async () => {
    const trusting = (name) => laravelTarget({ ...env, MYSQL_ATTR_SSL_CA: file(name) });
    expect((await ask(trusting('ip.crt'), CIPHER)).Value).not.toBe('');
    await expect(ask(trusting('other.crt'), CIPHER)).rejects.toThrow('No TLS connection');
  });

  test('is named as such when TLS is switched off', async () => {
    await expect(ask(`${laravelTarget(env)}?ssl-mode=DISABLED`, CIPHER)).rejects.toThrow('use ssl-mode=REQUIRED');
  });
});
