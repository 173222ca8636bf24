import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { wpressOf } from '../../support/archives.ts';
import { apiPost, startRestMock } from '../../support/rest-mock.ts';
import { etl, folder } from '../../support/run.ts';
import { freePort, program } from '../../support/servers.ts';
import { attachment, SAMPLE, siteSql } from '../../support/site.ts';
import { inTerminal, KEYS } from '../../support/terminal.ts';

const { enter, down, up, ctrlC, clearLine } = KEYS;
const DUMP = siteSql({ posts: [{ id: 1 }, { id: 2, status: 'draft' }, attachment(3, '2020/03/a.jpg')] });
const onTerminal = test.skipIf(!program('python3'));

/** Within a folder of its own, since the wizard also looks at the neighbours. */
const project = (files = {}) =>
  join(
    folder({
      'app/.keep': '',
      ...Object.fromEntries(Object.entries(files).map(([name, content]) => [join('app', name), content])),
    }),
    'app',
  );
const configIn = (cwd, name = 'etl.config.ts') => readFileSync(join(cwd, name), 'utf8');

onTerminal('with Enter alone, it takes the backup nearby and the project, and rehearses', async () => {
  const cwd = project({
    '../Downloads/old.wpress': wpressOf({ 'database.sql': DUMP, 'uploads/2020/03/a.jpg': 'x' }),
    'astro.config.mjs': 'export default {};',
    'schema.sql': 'CREATE TABLE articles (id int);',
    'sitemap.xml': '<urlset></urlset>',
  });
  const terminal = inTerminal(['init'], { cwd, env: { NO_COLOR: '1' } });
  await terminal.answer('Somewhere else', enter);
  await terminal.answer('still up?', enter);
  await terminal.answer('This Astro site', enter);
  await terminal.answer('start a dry run', enter);
  const { code, text, raw } = await terminal.ended;
  expect(code, text).toBe(0);
  expect(text).toMatch(
    /Old \(https:\/\/old.example\).*2 {2}posts, 1 published.*holds the files.*Dry run.*Next.* run\s*$/s,
  );
  expect(text).not.toMatch(/schema.sql|sitemap.xml/);
  expect(raw).not.toMatch(/\[3\dm/);
  expect(configIn(cwd)).toMatch(/^ {2}source: '..\/Downloads\/old.wpress',.*^ {2}target: 'astro:.',/ms);
  expect([existsSync(join(cwd, 'out/report.html')), existsSync(join(cwd, 'src'))]).toEqual([true, false]);
});

onTerminal('a wrong answer is asked again, and the config runs', async () => {
  const cwd = project({ 'my site/data': gzipSync(readFileSync(SAMPLE.dump)), 'notes.txt': 'hello', 'empty/.keep': '' });
  cpSync(SAMPLE.uploads, join(cwd, 'a/b/c/wp-content/uploads'), { recursive: true });
  const terminal = inTerminal(['init'], { cwd });
  await terminal.answer('Where is the WordPress site?', 'gone.sql', enter);
  await terminal.answer('no such file', clearLine, 'notes.txt', enter);
  await terminal.answer('is neither a SQL dump');
  await terminal.answer('Where is the WordPress site?', '~/my\\ site/data', enter);
  await terminal.answer('still up?', enter);
  for (const path of ['empty', 'a/b/c']) {
    await terminal.answer('Leave them for now', enter);
    await terminal.answer('Its path', path, enter);
  }
  for (const target of ['site.json', 'site.db']) {
    await terminal.answer('Where should the site go?', up, enter);
    await terminal.answer('Its URL or path', target, enter);
    if (target === 'site.json') await terminal.answer('whatever its ending says');
  }
  await terminal.answer('start a dry run', down, enter);
  expect((await terminal.ended).text).toMatch(/empty does not hold the site's files.*Next.* run --dry-run\s*$/s);
  expect(configIn(cwd)).toContain("\n  uploads: 'a/b/c/wp-content/uploads',");
  expect((await etl(['run'], { cwd })).code).toBe(0);
  expect(existsSync(join(cwd, 'site.db'))).toBe(true);
});

onTerminal('Ctrl-C at the last question leaves nothing behind, and the old config as it was', async () => {
  const cwd = project({ 'site.sql': DUMP, 'etl.config.ts': 'mine' });
  const terminal = inTerminal(['init', 'site.sql', '--skip-files', '--target', 'a.db', '--out', 'deep/out'], { cwd });
  await terminal.answer('Replace it', up, enter);
  await terminal.answer('still up?', enter);
  await terminal.answer('Replace etl.config.ts?', ctrlC);
  const { code, text } = await terminal.ended;
  expect([code, readdirSync(cwd).sort(), configIn(cwd)]).toEqual([130, ['.keep', 'etl.config.ts', 'site.sql'], 'mine']);
  expect(text).not.toContain('Where');
});

onTerminal('it asks before it downloads a site, and Ctrl-C meanwhile leaves nothing behind', async () => {
  let terminal;
  const site = await startRestMock([apiPost(1)], () => terminal.answer('', ctrlC).then(() => terminal.ended));
  onTestFinished(site.close);
  const cwd = project();
  terminal = inTerminal(['init'], { cwd });
  await terminal.answer('Where is the WordPress site?', site.url, enter);
  await terminal.answer('This downloads', 'n');
  await terminal.answer('mysql://user@host/db', site.url, enter);
  await terminal.answer('This downloads');
  expect(site.requests).toEqual([]);
  await terminal.answer('', 'y');
  expect([(await terminal.ended).code, readdirSync(cwd)]).toEqual([130, ['.keep']]);
});

onTerminal("it drafts a mapping to a Drizzle project's tables once they are there, in a second config", async () => {
  const cwd = project({
    'site.sql': DUMP,
    'etl.config.ts': 'mine',
    'package.json': '{}',
    'drizzle.config.ts': 'export default { dbCredentials: { url: process.env.DB_FILE_NAME! } };',
    '.env': 'DB_FILE_NAME=file:local.db',
  });
  const terminal = inTerminal(['init', 'site.sql', '--skip-files'], { cwd });
  await terminal.answer('Replace it', down, enter);
  await terminal.answer('Its name', enter);
  await terminal.answer('still up?', enter);
  await terminal.answer('This Drizzle project', enter);
  await terminal.answer("Run your application's migrations");
  new Database(join(cwd, 'local.db')).exec('create table posts (id integer primary key, title text)').close();
  await terminal.answer('default tables?', enter);
  await terminal.answer('This Drizzle project', enter);
  await terminal.answer('No, stop here', enter);
  expect((await terminal.ended).text).toMatch(/post → posts.*--config other.config.ts/s);
  expect(configIn(cwd)).toBe('mine');
  expect(configIn(cwd, 'other.config.ts')).toMatch(
    /target: process.env.DB_FILE_NAME.*\/\/ files: \{ folder: 'public\/uploads' \}.*\/\/ content: \{ stylesheet:.*\/\/ uploads: '\/uploads'/s,
  );
});

onTerminal('in a Laravel application, it asks which site of several, and leads to the kit', async () => {
  const cwd = project({
    artisan: '',
    'two.sql': DUMP + siteSql({ prefix: 'shop_', options: { home: 'https://shop.example' } }),
  });
  const terminal = inTerminal(['init', 'two.sql'], { cwd });
  await terminal.answer('https://shop.example', enter);
  await terminal.answer('still up?', enter);
  await terminal.answer('Leave them for now', up, enter);
  await terminal.answer('This Laravel application', enter);
  await terminal.answer('Write etl.config.ts?', enter);
  expect((await terminal.ended).text).toMatch(/ scaffold laravel\s*$/);
  expect(configIn(cwd)).toMatch(/^ {2}tablePrefix: '\w+',\n {2}skipFiles: true,/m);
  expect((await etl(['scaffold', 'laravel'], { cwd })).stdout).not.toContain('Add to the settings');
});

onTerminal.each([
  [[enter], "oldSite: { url: 'https://old.example' }"],
  [[up, enter], "ignoreRestrictions: ['acme-paywall']"],
])('it names a plugin whose rules cannot be read, and writes the answer %j into the config', async (keys, line) => {
  const cwd = project({ 'site.sql': siteSql({ options: { active_plugins: ['acme-paywall/a.php'] } }) });
  const terminal = inTerminal(['init', 'site.sql', '--skip-files', '--target', 'a.db'], { cwd });
  await terminal.answer('everything may be published', ...keys);
  await terminal.answer('start a dry run', down, enter);
  expect((await terminal.ended).text).toContain('acme-paywall: no module reads its rules');
  expect(configIn(cwd)).toContain(line);
});

onTerminal("a database's password is asked for unseen, and a server that is down is asked for again", async () => {
  const cwd = project();
  const terminal = inTerminal(['init'], { cwd });
  await terminal.answer('Where is the WordPress site?', `mysql://me@127.0.0.1:${await freePort()}/wp`, enter);
  await terminal.answer('password', 'hunter2', enter);
  await terminal.answer('Where is the WordPress site?', ctrlC);
  expect((await terminal.ended).text).not.toContain('hunter2');
});

onTerminal('a password reaches the dry run, and neither the config nor the next command', async () => {
  const site = await startRestMock([apiPost(1)]);
  onTestFinished(site.close);
  const cwd = project();
  const source = site.url.replace('//', '//me:hunter2@');
  const terminal = inTerminal(['init', source, '--skip-files', '--target', 'site.db'], { cwd });
  await terminal.answer(`Downloading the content of ${site.url}`);
  await terminal.answer('start a dry run', enter);
  const { text } = await terminal.ended;
  expect(text).toMatch(/Dry run.*Next.*Set WP_HTTP_AUTH/s);
  expect(text + configIn(cwd)).not.toContain('hunter2');
  expect(site.requests.at(-1).headers.authorization).toBe(`Basic ${btoa('me:hunter2')}`);
});

onTerminal.each([
  [['--json'], {}],
  [[], { CI: 'true' }],
])('with %j and %j, it asks nothing on a terminal', async (flags, env) => {
  const { code, text } = await inTerminal(['init', ...flags], { cwd: project({ 'site.sql': DUMP }), env }).ended;
  expect([code, text]).toEqual([2, expect.stringContaining('No source is given')]);
});

test('--json gives the files and what the site holds', async () => {
  const { stdout } = await etl(['init', SAMPLE.dump, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({
    files: ['etl.config.ts'],
    todos: 0,
    inventory: { types: expect.any(Array) },
  });
});
