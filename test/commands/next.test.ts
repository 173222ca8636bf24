import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { commandLine, quoted } from '../../src/commands/next/command-line.ts';
import { etlProgram } from '../../src/commands/program.ts';
import { etl, filesUnder, folder } from '../support/run.ts';
import { SAMPLE } from '../support/site.ts';

const lineIn = (stderr) => /\nNext, .*\n {2}(.*)\n$/s.exec(stderr)?.[1];

/** Pastes a line into a shell, and gives the line that it ends with. */
async function paste(line, cwd) {
  const isPreview = / preview/.test(line);
  const child = spawn('sh', ['-c', `exec ${line}${isPreview ? ' --port 0' : ''}`], {
    cwd,
    env: { PATH: process.env.PATH },
  });
  child.stdin.on('error', () => {}).end('/?p=11\n');
  child.stdout.resume();
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
    if (String(text).includes('Stop with Ctrl-C')) child.kill('SIGINT');
  });
  expect((await once(child, 'close'))[0], `${line}\n${stderr}`).toBe(0);
  return lineIn(stderr);
}

test.each([
  [['--out', 'my $out'], 'my $out/redirects'],
  [['--target', 'markdown:site'], 'out/redirects'],
])(
  'with %j, pasting each next line leads from a dry run to checked redirects',
  async (flags, exported) => {
    const cwd = folder({ "Ann's site.sql": readFileSync(SAMPLE.dump) });
    const { stderr } = await etl(['run', "Ann's site.sql", '--uploads', SAMPLE.uploads, '--dry-run', ...flags], {
      cwd,
    });
    let line = lineIn(stderr);
    for (const name of ['run', 'verify', 'preview', 'redirects export', 'redirects check']) {
      expect(line).toContain(`etl.js ${name}`);
      line = await paste(line, cwd);
    }
    expect(filesUnder(join(cwd, exported)).join()).toContain('nginx-server.conf');
  },
  120_000,
);

test('a slice is followed by the whole run, and --json by nothing', async () => {
  const args = ['run', SAMPLE.dump, '--skip-files', '--no-typography', '--limit', '1'];
  expect(lineIn((await etl(args)).stderr)).toMatch(/ run \S+dump.sql --skip-files --no-typography$/);
  expect((await etl([...args, '--json'])).stderr).not.toContain('Next');
  expect((await etl(['schema', 'sql'])).stderr).toBe('');
});

test('the line starts with npx only where that finds this program', async () => {
  const cwd = folder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(resolve('.'), join(cwd, 'node_modules/wp-etl'));
  expect(lineIn((await etl(['schema', 'make', 'one'], { cwd })).stderr)).toBe('npx etl schema up');

  const bin = folder();
  symlinkSync(resolve('dist/src/commands/etl.js'), join(bin, 'etl'));
  expect(lineIn((await etl(['schema', 'make', 'one'], { env: { PATH: bin } })).stderr)).toBe('etl schema up');
});

test('no password is carried over, and the advice says where each goes', () => {
  const run = etlProgram().commands.find((command) => command.name() === 'run');
  const flags = {
    source: ['mysql://me:hunter2@127.0.0.1/wp'],
    uploads: 'https://me@mail.example:hunter2@127.0.0.1/uploads',
    target: 'postgres://me@127.0.0.1/app?password=hunter2',
    queue: 'redis://:hunter2@127.0.0.1',
    auth: 'me:hunter2',
    header: { cookie: 'hunter2' },
    alias: ['a.example', 'b.example'],
    oldSite: false,
  };
  const { args, advice } = commandLine(run, flags, {});
  expect(args.join(' ')).toBe(
    'mysql://me@127.0.0.1/wp --alias a.example,b.example --uploads https://127.0.0.1/uploads --target env:ETL_TARGET_URL --no-old-site',
  );
  expect(advice.join(' ')).toMatch(/WP_DB_PASSWORD.*WP_HTTP_AUTH.*ETL_TARGET_URL.*ETL_QUEUE.*--header/);
  expect(commandLine(run, { target: flags.target }, { DATABASE_URL: flags.target })).toEqual({
    args: ['--target', 'env:DATABASE_URL'],
    advice: [],
  });
});

test("a word is quoted for the platform's shell", () => {
  expect(['café.sql', '~', '', 'a?b'].map((word) => quoted(word, 'linux'))).toEqual(['café.sql', "'~'", "''", "'a?b'"]);
  expect(quoted('C:\\My Site\\a.zip', 'win32')).toBe('"C:\\My Site\\a.zip"');
});
