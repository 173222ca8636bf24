import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readWpConfig } from '../../../src/extract/wp-config/read-wp-config.ts';
import { mysqlOptions } from '../../../src/support/connections/mysql-options.ts';
import { mysqlUrl } from '../../../src/support/connections/mysql-url.ts';
import { etl, filesUnder, folder, run } from '../../support/run.ts';
import { hasMysql, mysqlDatabase } from '../../support/servers.ts';
import { attachment, siteSql } from '../../support/site.ts';

const read = (php, name = 'A') => readWpConfig(`<?php ${php}`, '/srv/www/wp-config.php').get(name);

test.each([
  [String.raw`define( 'A', 'it\'s \n \\ // # /* ?>' );`, String.raw`it's \n \ // # /* ?>`],
  [String.raw`DEFINE("A", "a\$b\x41\"$ 5$");`, 'a$bA"$ 5$'],
  [`// define('A', 'x');\n# it's\n/* define('A', 'y'); */ @\\define('A', /* , */ 'z', true);`, 'z'],
  [`$host = 'db'; const B = 'x'; define('A', $host . ':' . (3306) . B);`, 'db:3306x'],
  [`define('A', dirname(__FILE__) . '/' . dirname(__DIR__, 2));`, '/srv/www//'],
  [`define('A', 'first'); define('A', 'second');`, 'first'],
  [`if (!defined('A')) { define('A', ''); }`, ''],
  [`?> define('A', 'html'); <?php $x = <<<T\ndefine('A', 'text');\nT;\ndefine('A', 'code');`, 'code'],
  [`define('A', getenv('A'));`, null],
  [`define('A', env('A') ?: 'x');`, null],
  [`define('A', $_SERVER['HTTPS'] ? 'a' : 'b');`, null],
  [`define('A', "x{$name}");`, null],
  [`define('A', 'https://' . $_SERVER['HTTP_HOST']);`, null],
  [`if ($local) { define('A', 'a'); } else { define('A', 'b'); }`, null],
  [`if ($local) define('A', 'a'); define('A', 'b');`, null],
  [`if ($local): $x = 1; define('A', 'a'); endif; define('A', 'b');`, null],
  [`$a = 'x'; if ($local) { $a = 'y'; } define('A', $a);`, null],
  [`$a = 'x'; $a .= 'y'; define('A', $a);`, null],
  [`$config->define('A', 'x');`, undefined],
])('%s gives %j', (php, value) => {
  expect(read(php)).toBe(value);
});

test('an address under a condition is not taken for the site', () => {
  expect(read(`if ($staging) { define('WP_HOME', 'https://staging.example'); }`, 'WP_HOME')).toBeNull();
});

test('any text is read to its end', () => {
  const piece = fc.constantFrom(
    ...`'"\\(){}[];,.=$#`,
    'define(',
    "'A'",
    '$a',
    '/*',
    '?>',
    '<?php ',
    '<<<T\n',
    'if',
    'dirname',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 60 }), (pieces) => {
      expect(read(`define('A', 'a'); ${pieces.join('')}`)).toBe('a');
    }),
    { seed: 13, numRuns: 500 },
  );
});

test.each([
  ['db.example:3307', { host: 'db.example', port: 3307 }],
  ['localhost:/run/a.sock', { host: 'localhost', socketPath: '/run/a.sock' }],
  [':/run/a.sock', { socketPath: '/run/a.sock' }],
  ['p:db.example', { host: 'db.example', port: 3306 }],
  ['[::1]:3307', { host: '::1', port: 3307 }],
  ['::1', { host: '::1', port: 3306 }],
])('DB_HOST may be %s', (host, options) => {
  expect(mysqlOptions(mysqlUrl({ host, user: 'a@b', password: '/#', database: 'c' }), 'source')).toMatchObject({
    ...options,
    user: 'a@b',
    password: '/#',
  });
});

describe.skipIf(!hasMysql)('a WordPress folder', () => {
  const PASSWORD = 'p@ss/w0rd#$x';
  async function login() {
    const posts = [
      attachment(1, '2020/01/a.jpg'),
      { id: 2, content: '<img src="https://real.example/media/2020/01/a.jpg">' },
    ];
    const { readerUrl } = await mysqlDatabase(siteSql({}) + siteSql({ prefix: 'own_', posts }));
    const { username, host } = new URL(await readerUrl(PASSWORD));
    const php = (password) =>
      `<?php define('DB_NAME', '${username}'); define('DB_USER', '${username}'); define('DB_HOST', '${host}');
      define('DB_PASSWORD', ${password}); $table_prefix = 'own_';`;
    return php;
  }

  test('a dump that lies in it is taken only when it is named, or when the folder is an unpacked backup', async () => {
    const php = await login();
    const withDump = (config) =>
      folder({
        'wp-config.php': config,
        'old.sql': siteSql({ prefix: 'own_', posts: [{ id: 9 }] }),
        'wp-includes/version.php': '',
      });
    const live = withDump(php(`'${PASSWORD}'`));
    await expect(run(live)).rejects.toThrow(/old\.sql.*the live database answers.*--source \S+wp-config\.php/s);
    expect((await run([join(live, 'old.sql'), live])).row('posts', 9)).toBeDefined();
    await expect(run(withDump(php("'x'").replace(/127[\d.]+|localhost/, 'db.invalid')))).rejects.toThrow(
      /another machine/,
    );

    const unpacked = withDump(php("'wrong'"));
    expect((await run(unpacked)).row('posts', 9)).toBeDefined();
    utimesSync(join(unpacked, 'old.sql'), new Date('2019-01-01'), new Date('2019-01-01'));
    await expect(run(unpacked)).rejects.toThrow(/the site has newer files/);
  });

  test('gives the database, the prefix, the addresses and the uploads, from one folder up too', async () => {
    const addresses = `define('WP_HOME', 'https://real.example'); define('WP_SITEURL', WP_HOME); define('UPLOADS', 'media');`;
    const root = folder({
      'wp-config.php': (await login())(`'${PASSWORD}'`) + addresses,
      'www/wp-load.php': '',
      'www/media/2020/01/a.jpg': 'a',
      'www/wp-content/updraft/stale.sql': siteSql({}),
      'www/forum/schema.sql': 'CREATE TABLE topics (id int);',
    });
    // An audit asks no server, so it shows first that the files are found.
    for (const source of [join(root, 'www'), join(root, 'wp-config.php'), root]) {
      const { stdout } = await etl(['audit', '--source', source, '--json']);
      expect(JSON.parse(stdout).files).toMatchObject({ sizes_from: 'folder', missing: { count: 0 } });
    }
    const result = await run(join(root, 'www'), { skipFiles: false });
    expect(result.site).toMatchObject({ url: 'https://real.example', table_prefix: 'own_' });
    expect(result.row('posts', 2).content).toContain('/storage/uploads/2020/01/a.jpg');
    expect(filesUnder(join(result.out, 'uploads'))).toEqual(['2020/01/a.jpg']);
    const flagged = await run(join(root, 'www'), { tablePrefix: 'wp_', siteUrl: 'https://flag.example' });
    expect(flagged.site).toMatchObject({ url: 'https://flag.example', table_prefix: 'wp_' });
  });

  test('says which value is not a literal, takes it from the environment, and never shows a password', async () => {
    const php = await login();
    const args = (config) => [
      'run',
      '--skip-files',
      '--log-level',
      'debug',
      '--source',
      folder({ 'wp-config.php': config }),
    ];
    const computed = args(`${php("getenv('X')")} define('WP_HOME', $_SERVER['HTTP_HOST']);`);
    expect(await etl(computed)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/DB_PASSWORD is not a literal.*set WP_DB_PASSWORD/),
    });
    const [given, wrong] = [
      await etl(computed, { env: { WP_DB_PASSWORD: PASSWORD } }),
      await etl(args(php("'wr0ng-w0rd'"))),
    ];
    expect([given.code, wrong.code]).toEqual([0, 2]);
    expect(readFileSync(join(given.cwd, 'out/warnings.jsonl'), 'utf8')).toContain('WP_HOME (--site-url)');
    expect(wrong.stderr).toMatch(/refused the login.*wp-config.php/);
    for (const { cwd, stdout, stderr } of [given, wrong])
      expect(
        [stdout, stderr, ...filesUnder(cwd).map((file) => readFileSync(join(cwd, file), 'latin1'))].join(),
      ).not.toContain('w0rd');
  });
});
