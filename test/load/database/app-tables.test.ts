import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { verify } from '../../../src/commands/verify/verify.ts';
import { settingsFrom } from '../../../src/config/settings.ts';
import { NOW, ref } from '../../../src/index.ts';
import { inEachDatabase, newDatabase } from '../../support/databases.ts';
import { database, etl, fileWith, folder, NO_PROGRESS, run, startEtl } from '../../support/run.ts';
import { hasPostgres } from '../../support/servers.ts';
import { attachment, siteSql } from '../../support/site.ts';

const SCHEMA = `
  create table articles (id SERIAL, title varchar(200) not null, slug varchar(200), byline varchar(200), parent_id int,
    updated_at TIME, synced_at varchar(40));
  create table marks (article_id int not null, label varchar(40), created_at TIME);
  create table assets (id SERIAL, file varchar(200) not null, size int not null, digest varchar(80) not null);`;

const SITE = {
  terms: [{ id: 5 }],
  posts: [
    { id: 1, type: 'page', parent: 2, terms: [5] },
    { id: 2, type: 'page', title: 'wp-etl:now' },
    { id: 3 },
    attachment(9, '2020/03/a.jpg'),
  ],
};

const mappingWith = (more = () => ({}), options = {}) => ({
  post: (post) => ({
    table: 'articles',
    row: {
      title: post.title,
      slug: post.slug,
      byline: post.author.name,
      parent_id: ref('post', post.parentId),
      ...more(),
    },
    children: [
      {
        table: 'marks',
        foreignKey: 'article_id',
        rows: post.terms.map(({ name }) => ({ label: name, created_at: NOW })),
      },
    ],
    ...options,
  }),
  media: ({ file }) => ({ table: 'assets', row: { file, size: 0, digest: '' } }),
  files: { table: 'assets', file: 'file', bytes: 'size', checksum: 'digest' },
});

const differencesOf = async ({ source, out, flags }, mapping) =>
  (await verify(settingsFrom({ source, out, skipFiles: !flags.uploads, ...flags }, {}, { mapping }), NO_PROGRESS))
    .differences;

inEachDatabase((create) => {
  test("NOW is the time of writing, and neither it nor a file's facts are a change, an edit or a difference", async () => {
    const db = await create(SCHEMA);
    const mapping = mappingWith(() => ({ updated_at: NOW, synced_at: NOW }));
    const flags = { target: db.url, out: folder(), uploads: folder({ '2020/03/a.jpg': 'picture' }) };
    vi.useFakeTimers({ toFake: ['Date'], now: new Date('2031-02-03T04:05:06Z') });
    onTestFinished(() => vi.useRealTimers());
    const first = await run(SITE, flags, { mapping });
    vi.useRealTimers();
    const stamp = '2031-02-03T04:05:06Z';
    expect(await db.lists("select title, byline, updated_at, synced_at from articles where slug = 'page-2'")).toEqual([
      ['wp-etl:now', 'user1', stamp, stamp],
    ]);
    expect([await db.lists('select created_at from marks'), await db.lists('select size from assets')]).toEqual([
      [[stamp]],
      [[7]],
    ]);

    await db.execute("update articles set updated_at = '2032-01-01 00:00:00'");
    const again = await run(first.source, flags, { mapping });
    expect([again.pipelines.posts.unchanged, again.pipelines.media.unchanged]).toEqual([3, 1]);
    expect([...again.warned('edited-row'), ...again.warned('changing-value')]).toEqual([]);
    expect(await differencesOf(again, mapping)).toEqual([]);
    await db.execute('update assets set size = 8');
    expect(await differencesOf(again, mapping)).toMatchObject([{ subject: 'media 1' }]);
  });

  test('once the ledger is removed, a run refuses to double the rows, unless match finds them', async () => {
    const db = await create(SCHEMA);
    const flags = { target: db.url, only: ['posts'] };
    await run(SITE, flags, { mapping: mappingWith() });
    expect((await etl(['schema', 'forget', '--target', db.url])).code).toBe(2);
    expect((await etl(['schema', 'forget', '--target', db.url, '--yes'])).stdout).toMatch(/^Removed .*etl_ledger/);
    expect(await db.tables()).toEqual(['articles', 'assets', 'marks']);
    await db.execute("update articles set title = 'Renamed' where slug = 'post-3'");

    const before = await db.contents();
    for (const dryRun of [true, false])
      await expect(run(SITE, { ...flags, dryRun }, { mapping: mappingWith() })).rejects.toThrow(
        /articles already holds 3 of the 3 .* under match in mapping.post/,
      );
    expect(
      (await run(SITE, flags, { mapping: mappingWith(undefined, { match: 'slug' }) })).pipelines.posts.unchanged,
    ).toBe(3);
    expect(await db.contents()).toEqual(before);
  });
});

test("the application's own rows are no sign of a lost ledger", async () => {
  const db = await newDatabase(
    'SQLite',
    `${SCHEMA} insert into articles (title, slug) values ('post-3', 'post-3'), ('Ours', 'ours')`,
  );
  expect((await run(SITE, { target: db.url }, { mapping: mappingWith() })).pipelines.posts.written).toBe(3);
});

test('a value that changes in every run is warned of', async () => {
  const atLoad = new Date();
  for (const value of [
    () => new Date(),
    () => atLoad,
    () => String(Math.random()),
    () => Math.floor(Date.now() / 1000),
  ]) {
    const { url } = await newDatabase('SQLite', SCHEMA);
    const site = await run(
      SITE,
      { target: url, dryRun: true },
      { mapping: mappingWith(() => ({ synced_at: value() })) },
    );
    expect(site.warned('changing-value')).toMatchObject([{ name: 'articles.synced_at' }]);
  }
});

describe.skipIf(!hasPostgres)('on PostgreSQL', () => {
  const homes = (db) => db.lists("select schemaname from pg_tables where tablename = 'etl_ledger' order by 1");

  test("each schema's ledger lies in a schema of its own, and every command finds it", async () => {
    const db = await newDatabase(
      'PostgreSQL',
      `${SCHEMA} create schema blog; set search_path to blog; ${SCHEMA} reset search_path`,
    );
    const mapping = mappingWith();
    const migrations = folder({
      '1-add.ts': "export const up = (db) => db.schema.createTable('extra').addColumn('id', 'integer').execute();",
    });
    expect(
      (
        await etl(['schema', 'up', '--target', `${db.url}?schema=blog`], {
          cwd: folder({ 'etl.config.ts': `export default { mapping: {}, migrations: '${migrations}' }` }),
        })
      ).code,
    ).toBe(0);
    await run(SITE, { target: `${db.url}?schema=blog` }, { mapping, migrations });
    const flags = { target: db.url, out: folder() };
    await run(SITE, { ...flags, limit: 1 }, { mapping });
    const dry = await run(SITE, { ...flags, dryRun: true }, { mapping });
    const site = await run(SITE, flags, { mapping });
    expect([dry.pipelines.posts, site.pipelines.posts]).toMatchObject([
      { written: 2, unchanged: 1 },
      { written: 2, unchanged: 1 },
    ]);
    expect([await homes(db), await db.tables()]).toEqual([
      [['wp_etl'], ['wp_etl_blog']],
      ['articles', 'assets', 'marks'],
    ]);
    expect(await db.lists("select schemaname from pg_tables where tablename = 'extra'")).toEqual([['blog']]);
    expect(await differencesOf(site, mapping)).toEqual([]);

    expect((await etl(['rollback', '--target', db.url, '--out', flags.out, '--yes'])).code).toBe(0);
    expect(
      await db.lists('select (select count(*) from articles), (select count(*) from blog.articles) as other'),
    ).toEqual([[0, 3]]);
    await etl(['schema', 'forget', '--target', db.url, '--yes']);
    expect(await db.lists("select nspname from pg_namespace where nspname like 'wp%'")).toEqual([['wp_etl_blog']]);
  });

  test('an account that may make no schema keeps it beside the tables, and there it stays', async () => {
    const db = await newDatabase('PostgreSQL', SCHEMA);
    const url = new URL(db.url);
    [url.username, url.password] = [url.pathname.slice(1), 'secret'];
    await db.execute(`create role ${url.username} login password 'secret'; grant all on schema public to ${url.username};
      grant all on all tables in schema public to ${url.username}; grant all on all sequences in schema public to ${url.username}`);
    onTestFinished(() => db.execute(`drop owned by ${url.username}; drop role ${url.username}`));
    await run(SITE, { target: url.href }, { mapping: mappingWith() });
    expect((await run(SITE, { target: db.url }, { mapping: mappingWith() })).pipelines.posts.unchanged).toBe(3);
    expect(await homes(db)).toEqual([['public']]);
  });
});

describe('the target that a project names', () => {
  const source = () => ['--source', fileWith(siteSql(SITE)), '--skip-files'];
  const line = async (files, ...args) =>
    (await etl(['run', ...source(), '--dry-run', ...args], { cwd: folder(files) })).stdout.match(
      /Database {2}(.*)/,
    )?.[1];
  const config = { 'etl.config.ts': 'export default { target: process.env.DATABASE_URL };' };
  const dotenv = { '.env': 'DATABASE_URL="file:./dev.db"' };

  test('is DATABASE_URL only where the config or a flag says so, and a dry run names it', async () => {
    expect(await line({ ...config, ...dotenv })).toBe('./dev.db (from the config)');
    expect(await line(config)).toBe("out/site.sqlite (the default, since the config's target is undefined)");
    expect(await line(dotenv)).toBe('out/site.sqlite (the default; --target env:DATABASE_URL takes that one)');
    expect(await line({ ...dotenv, 'prisma/dev.db': '' }, '--target', 'env:DATABASE_URL')).toBe(
      'prisma/dev.db (from --target)',
    );
  });

  test('is refused where its name promises something else, unless a run has made it', async () => {
    const cwd = folder();
    expect((await etl(['run', ...source(), '--target', 'site.json'], { cwd })).stderr).toMatch(
      /would be a SQLite database/,
    );
    expect(readdirSync(cwd)).toEqual([]);
    await expect(run(SITE, { target: 'env:NO_SUCH' })).rejects.toThrow(/neither the environment nor .env sets NO_SUCH/);
    writeFileSync(join(cwd, 'old.json'), '');
    database(join(cwd, 'old.json')).execute('create table mine (id)');
    expect((await run(SITE, { target: join(cwd, 'old.json') })).pipelines.posts.written).toBe(3);
  });

  test('gets the line that hides our tables from its schema tool, until it has it', async () => {
    const { url } = await newDatabase('SQLite', SCHEMA);
    const cwd = folder({
      'etl.config.ts': 'export default { mapping: {} };',
      'drizzle.config.ts': '',
      'prisma/schema.prisma': '',
    });
    const advice = async () =>
      (await etl(['run', ...source(), '--target', url], { cwd })).stderr.match(/In \w+\.config\.ts, add: \w+/g);
    expect(await advice()).toEqual([
      'In drizzle.config.ts, add: tablesFilter',
      'In prisma.config.ts, add: experimental',
    ]);
    writeFileSync(join(cwd, 'drizzle.config.ts'), "tablesFilter: ['!etl_*']");
    expect(await advice()).toHaveLength(1);
  });
});

test('the redirects of the default schema outlive the ledger', async () => {
  const { target } = await run(SITE);
  await etl(['schema', 'forget', '--target', target, '--yes']);
  const { code, stdout } = await etl(['redirects', 'export', '--target', target, '--format', 'csv']);
  expect([code, stdout]).toEqual([0, expect.stringContaining('csv')]);
});

test("the preview shows the converted site from the source, where the target has the user's tables", async () => {
  const db = await newDatabase('SQLite', SCHEMA);
  const mapping = "{ post: (post) => (post.id === 1 ? null : { table: 'articles', row: { title: post.title } }) }";
  const config = `export default { source: '${fileWith(siteSql(SITE))}', target: '${db.url}', uploads: 'uploads', mapping: ${mapping} };`;
  const cwd = folder({ 'etl.config.ts': config, 'uploads/2020/03/a.jpg': 'picture' });
  const { child, output, ended } = startEtl(['preview', '--port', '0'], { cwd });
  onTestFinished(() => child.kill() && ended);
  await vi.waitFor(() => expect(output.stdout, output.stderr).toContain('http'), 30_000);
  const statusOf = async (path) => (await fetch(new URL(path, output.stdout.trim()), { redirect: 'manual' })).status;
  expect(
    await Promise.all(
      ['/blog/post-3', '/2020/post-3/', '/page-2/page-1', '/storage/uploads/2020/03/a.jpg'].map(statusOf),
    ),
  ).toEqual([200, 301, 404, 200]);
  expect([await db.tables(), readdirSync(join(cwd, 'out'))]).toEqual([
    ['articles', 'assets', 'marks'],
    ['.etl', '.gitignore'],
  ]);
});
