import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { createConnection } from 'mysql2/promise';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { mysqlOptions } from '../../../src/support/connections/mysql-options.ts';
import { etl, fileWith, folder, NO_PROGRESS, run } from '../../support/run.ts';
import { freePort, hasMysql, MYSQL_URL, mysqlDatabase, program } from '../../support/servers.ts';
import { range, SAMPLE, siteSql } from '../../support/site.ts';

const sample = readFileSync(SAMPLE.dump, 'utf8');

/** Runs a statement through the server's own client, which holds up the migration until it is done. */
function client(name, ...args) {
  const { hostname, port, username, password } = new URL(MYSQL_URL);
  return execFileSync(program(name), ['-h', hostname, '-P', port || '3306', '-u', username, ...args], {
    env: { MYSQL_PWD: decodeURIComponent(password) },
  });
}

/** Calls `action` once, when the first batch of posts has been written. */
function duringPosts(action) {
  const once = vi.fn().mockImplementationOnce(action);
  return { start: (label) => (label === 'posts' ? { update: once, finish() {} } : NO_PROGRESS.start()) };
}

describe.skipIf(!hasMysql || !program('mariadb-dump'))('a live database', () => {
  test('gives the rows of its dump, through an account that may only SELECT', async () => {
    const { readerUrl } = await mysqlDatabase(sample);
    const live = await run(await readerUrl('p@ss/word#'));
    expect(live.pipelines.posts.written).toBe(6);
    expect(live.contents()).toEqual((await run(SAMPLE.dump)).contents());
  });

  test("gives the same rows as the server's own dump of it, odd text and zero dates included", async () => {
    const content = `'"\\ \r\n\t é🍞 %_ ; -- /* \u001A`;
    const { url, name } = await mysqlDatabase(
      siteSql({ posts: [{ id: 1, content, date: '0000-00-00 00:00:00', meta: { raw: content } }] }),
    );
    const live = await run(url);
    expect(JSON.parse(live.row('posts', 1).custom_fields).raw).toBe(content);
    expect((await run(fileWith(client('mariadb-dump', name)))).contents()).toEqual(live.contents());
  });

  test('is read as it was when the run began', async () => {
    const { url, name } = await mysqlDatabase(siteSql({ posts: range(300, (id) => ({ id, content: 'before' })) }));
    const result = await run(
      url,
      {},
      {},
      duringPosts(() => client('mariadb', name, '-e', "UPDATE wp_posts SET post_content = 'after'")),
    );
    expect(result.pairs('select content, count(*) from posts group by 1')).toEqual({ '<p>before</p>': 300 });
  });

  test('after a lost connection, the same command ends with the rows of an unbroken run', async () => {
    const { name, readerUrl } = await mysqlDatabase(siteSql({ posts: range(700, (id) => ({ id })) }));
    const [url, out] = [await readerUrl('secret'), folder()];
    const cut = duringPosts(() => client('mariadb', '-e', `KILL CONNECTION USER ${name}`));
    await expect(run(url, { out }, {}, cut)).rejects.toThrow(/connection to database .* was lost/);

    const resumed = await run(url, { out });
    // The second batch was read while the first was written.
    expect(resumed.pipelines.posts).toMatchObject({ unchanged: 400, written: 300 });
    expect(resumed.contents()).toEqual((await run(url)).contents());
  });

  test('warns of tables that have no snapshots', async () => {
    const { url } = await mysqlDatabase(`${siteSql({})} ALTER TABLE wp_posts ENGINE = MyISAM;`);
    expect((await run(url)).warned('no-snapshot')).toEqual([{ cause: 'no-snapshot', detail: 'wp_posts' }]);
  });

  test('is named by the environment', async () => {
    const { name, readerUrl } = await mysqlDatabase(sample);
    const { host } = new URL(await readerUrl('a b&c'));
    const env = { WP_DB_HOST: host, WP_DB_DATABASE: name, WP_DB_USERNAME: name, WP_DB_PASSWORD: 'a b&c' };
    expect(JSON.parse((await etl(['run', '--skip-files', '--json'], { env })).stdout).pipelines.posts.written).toBe(6);
  });

  test('that cannot be used gets one sentence, exit 2, and no password', async () => {
    const url = await (await mysqlDatabase('CREATE TABLE node (id int)')).readerUrl('hunter2');
    const cases = [
      [url, /not a WordPress database/],
      [url.replace('hunter2', 'hunter2x'), /refused the login/],
      [`${url}_other`, /has no database/],
      [url.replace(/:\d+\//, `:${await freePort()}/`), /cannot be reached/],
    ];
    for (const [source, message] of cases) {
      const { code, stderr } = await etl(['run', '--skip-files', '--source', source]);
      expect({ code, lines: stderr.trimEnd().split('\n') }).toEqual({
        code: 2,
        lines: [expect.stringMatching(message)],
      });
      expect(stderr).not.toContain('hunter2');
    }
  });
});

describe.skipIf(!program('mariadbd') || !program('openssl'))('a server with TLS and a socket', () => {
  const home = folder();
  const [cert, key, socket] = ['cert.pem', 'key.pem', 'socket'].map((name) => join(home, name));
  let server;
  let url;

  beforeAll(async () => {
    const subject = ['-subj', '/CN=localhost', '-addext', 'subjectAltName=DNS:localhost'];
    execFileSync(
      'openssl',
      ['req', '-x509', '-newkey', 'rsa:2048', '-nodes', '-keyout', key, '-out', cert, ...subject],
      { stdio: 'ignore' },
    );
    mkdirSync(join(home, 'data'));
    const port = await freePort();
    const settings = {
      datadir: join(home, 'data'),
      user: userInfo().username,
      port,
      socket,
      'bind-address': '127.0.0.1',
      'ssl-cert': cert,
      'ssl-key': key,
    };
    const args = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
    server = spawn(
      program('mariadbd'),
      ['--no-defaults', '--skip-grant-tables', '--innodb-log-file-size=4M', ...args],
      { stdio: 'ignore' },
    );
    const admin = await vi.waitFor(() => createConnection({ socketPath: socket, multipleStatements: true }), 30_000);
    await admin.query(`CREATE DATABASE site; USE site; ${sample}`);
    await admin.end();
    url = `mysql://anyone@localhost:${port}/site`;
  });

  afterAll(async () => {
    server.kill('SIGKILL');
    await once(server, 'exit');
  });

  test('is reached through the socket, and through TLS with or without its certificate', async () => {
    for (const source of [
      `mysql://anyone@localhost/site?socket=${socket}`,
      `${url}?ssl-ca=${cert}`,
      `${url}?ssl-mode=REQUIRED`,
    ]) {
      expect((await run(source)).pipelines.posts.written).toBe(6);
    }
    const admin = await createConnection({ socketPath: socket });
    const [[status]] = await admin.query("SHOW GLOBAL STATUS LIKE 'Ssl_finished_accepts'");
    await admin.end();
    expect(status.Value).toBe('2');
  });

  test('is refused with a certificate that cannot be verified', async () => {
    await expect(run(`${url}?ssl-mode=VERIFY_CA`)).rejects.toThrow(/No TLS connection/);
  });
});

test.each([
  'mysql://u:hun/ter2@host/db',
  'mysql://u:12/hunter2@host/db',
  'mysql://u:12#hunter2@host/db',
  'mysql://u:12?hunter2@host/db',
])('the URL %s is refused without repeating any of it', (url) => {
  expect(() => mysqlOptions(url, 'source')).toThrow(/^(?!.*ter2).*percent-encode/);
});
