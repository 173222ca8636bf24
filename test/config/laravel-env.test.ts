import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { laravelTarget } from '../../src/config/laravel-env.ts';
import { parseDotenv } from '../../src/support/php/dotenv.ts';
import { hasLaravel, scaffoldedApp } from '../support/laravel.ts';
import { etl, fileWith, folder } from '../support/run.ts';
import { siteSql } from '../support/site.ts';

/** What phpdotenv makes of each file, or null where it refuses one. */
function byPhpdotenv(files) {
  const code = String.raw`require 'Dotenv/autoload.php';
    echo json_encode(array_map(function ($text) {
        try { return (object) Dotenv\Dotenv::parse($text); } catch (Dotenv\Exception\InvalidFileException $error) { return null; }
    }, json_decode(file_get_contents('php://stdin'))));`;
  return JSON.parse(execFileSync('php', ['-r', code], { input: JSON.stringify(files) }));
}

describe.skipIf(!hasLaravel)('a .env', () => {
  test('is read as phpdotenv reads it', () => {
    const files = [
      String.raw`A="quote\" slash\\ dollar\$ tab\t" # note`,
      `A=1\nB='\${A} \\n "'\nC="\${A} \\\${A} $A \${Z}"\nD=\${C}\${E}\nE=2`,
      'export AB = b#c\r\nA=first\r\n"B"=`x`\r\n# C=1\r\nD=\r\nA.B="two\nE=lines"\nA=last',
    ];
    expect(files.map((text) => parseDotenv(text, {}))).toEqual(byPhpdotenv(files));
  });

  test('is read as phpdotenv reads it, whatever its values', () => {
    const piece = fc.constantFrom(...'an\\\'"#$ =é`', `\${A}`, '\\\\', '\\"');
    const value = fc.tuple(fc.constantFrom('', '"', "'"), fc.array(piece, { maxLength: 5 }));
    const files = fc.sample(value, { numRuns: 2000, seed: 1 }).map(([q, list]) => `A=x\nB=${q}${list.join('')}${q}\n`);
    const accepted = byPhpdotenv(files).flatMap((read, at) => (read && 'B' in read ? [[files[at], read]] : []));
    expect(accepted.length).toBeGreaterThan(1000);
    expect(accepted.map(([text]) => [text, parseDotenv(text, {})])).toEqual(accepted);
  });

  test("without DB_CONNECTION means Laravel's SQLite file, where an email is found as Fortify asks for it", async () => {
    const app = await scaffoldedApp();
    app.edit('.env', 'DB_CONNECTION=sqlite', 'APP_NAME=Blog');
    const source = fileWith(siteSql({ users: [{ id: 7, email: 'Émile.Z@Mail.example' }] }));
    const { code, stdout } = await etl(['run', '--source', source, '--skip-files', '--json'], { cwd: app.root });
    expect([code, JSON.parse(stdout).target]).toEqual([0, 'database/database.sqlite']);
    app.edit('.env', 'APP_NAME=Blog', 'DB_CONNECTION=sqlite');
    const asked = "return User::where('email', Illuminate\\Support\\Str::lower($input))->value('id');";
    expect(await app.evaluate(asked, 'Émile.Z@Mail.example')).toBe(7);
  });
});

test("the process's variables come first, and a line that only Node accepts is kept", () => {
  const text = `A=file\nB=\${A}\nC=two words\nD="\\q"`;
  expect(parseDotenv(text, { A: 'process' })).toEqual({ A: 'process', B: 'process', C: 'two words', D: '\\q' });
});

test("the config's target beats Laravel's default, and an older application's default is its own", async () => {
  const run = (files) =>
    etl(['run', '--source', fileWith(siteSql({})), '--skip-files', '--json'], {
      cwd: folder({ artisan: '', ...files }),
    });
  const configured = await run({ 'etl.config.ts': "export default { target: 'mine.sqlite' }" });
  expect(JSON.parse(configured.stdout).target).toBe('mine.sqlite');
  const older = await run({ [join('config', 'database.php')]: "'default' => env('DB_CONNECTION', 'sqlsrv')," });
  expect(older.stderr).toContain('DB_CONNECTION is sqlsrv');
});

test.each([
  [{ DB_CONNECTION: 'mysql', DB_PASSWORD: '(null)', DB_URL: 'NULL' }, 'mysql://root@127.0.0.1/laravel'],
  [{ DB_CONNECTION: 'mysql', DB_PASSWORD: '(empty)', DB_USERNAME: '"me"' }, 'mysql://me@127.0.0.1/laravel'],
  [{ DB_CONNECTION: 'mysql', DB_PASSWORD: 'constructor' }, 'mysql://root:constructor@127.0.0.1/laravel'],
  [{ DB_CONNECTION: 'mysql', MYSQL_ATTR_SSL_CA: '/ca.pem' }, 'mysql://root@127.0.0.1/laravel?ssl-ca=%2Fca.pem'],
  [{ DB_CONNECTION: 'pgsql', DB_SSLMODE: 'require' }, 'postgres://root@127.0.0.1/laravel?sslmode=require'],
  [{ DB_CONNECTION: 'pgsql', DB_SSLMODE: 'require', DB_URL: 'pgsql://h/d?a=b' }, 'pgsql://h/d?a=b&sslmode=require'],
  [
    { DB_CONNECTION: 'pgsql', DB_SSLMODE: 'allow', DB_URL: 'pgsql://h/d?sslmode=require' },
    'pgsql://h/d?sslmode=require',
  ],
  [{ DB_CONNECTION: 'sqlite', DB_URL: 'sqlite:///a.db', MYSQL_ATTR_SSL_CA: '/ca.pem' }, 'a.db'],
])('%o is the target %s', (env, target) => {
  expect(laravelTarget(env)).toBe(target);
});
