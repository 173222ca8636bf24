import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { inEachDatabase, newDatabase } from '../../support/databases.ts';
import { etl, fileWith, folder, run, startEtl } from '../../support/run.ts';
import { freePort } from '../../support/servers.ts';
import { range, SAMPLE, siteSql } from '../../support/site.ts';

const LONG = randomBytes(3000).toString('hex');
const AWKWARD = fileWith(
  siteSql({
    users: [
      { id: 1, email: 'jose@mail.example' },
      { id: 2, email: 'josé@mail.example' },
    ],
    terms: [{ id: 1, parent: 2 }, { id: 2 }],
    posts: [
      { id: 1, slug: 'cafe', date: '1912-04-15 02:20:00', title: "🥕 it's ? $1 \\ `x`", terms: [1] },
      { id: 2, slug: 'caf%c3%a9', date: '2099-01-01 00:00:00', meta: { nested: { b: [1, 'é'], a: '\\u0000' } } },
      { id: 3, slug: `${LONG}a`, content: '<!-- wp:search {"label":"a\\u0000b\\ud800"} /-->' },
      { id: 4, slug: `${LONG}b`, type: 'page', parent: 5 },
      { id: 5, type: 'page', content: 'x'.repeat(70_000) },
    ].map((post) => ({
      ...post,
      slug: post.slug?.slice(0, 200),
      meta: { ...post.meta, _wp_old_slug: `${LONG}${post.id}` },
    })),
  }),
);
const MANY = 1200;
const BIG = fileWith(
  siteSql({
    terms: [{ id: 1 }],
    posts: range(MANY, (id) => ({ id, type: 'page', terms: [1], parent: id < 50 ? MANY - id : 0 })),
    comments: range(300, (id) => ({ id, post: id })),
  }),
);
const total = (result, outcome) => Object.values(result.pipelines).reduce((sum, counts) => sum + counts[outcome], 0);

async function inSqlite(source, flags) {
  const db = await newDatabase('SQLite');
  await run(source, { ...flags, target: db.url });
  return db.contents();
}

const firstPostsIn = (db) =>
  vi.waitFor(async () => expect(await db.rows('select id from posts limit 1')).toHaveLength(1), {
    interval: 5,
    timeout: 30_000,
  });

inEachDatabase((create) => {
  test('the sample site gives the same data, a dry run foresees it, and a rerun writes nothing', async () => {
    const db = await create();
    const flags = { target: db.url, uploads: SAMPLE.uploads, out: folder() };
    const dry = await run(SAMPLE.dump, { ...flags, dryRun: true });
    expect(await db.tables()).toEqual([]);
    const real = await run(SAMPLE.dump, flags);
    expect([real.rejects, real.pipelines]).toEqual([[], dry.pipelines]);
    expect(await db.contents()).toEqual(await inSqlite(SAMPLE.dump, { uploads: SAMPLE.uploads }));

    const again = await run(SAMPLE.dump, flags);
    expect([total(again, 'written'), again.files.written]).toEqual([0, 0]);
    await db.execute("insert into posts (type, status, title, slug) values ('post', 'draft', 'Mine', 'mine')");
    expect(await db.lists("select id from posts where slug = 'mine'")).toEqual([[22]]);
  });

  test('holds accents, emoji, far dates, NUL and long addresses', async () => {
    const db = await create();
    const result = await run(AWKWARD, { target: db.url });
    expect(result.rejects).toEqual([]);
    expect(await db.lists('select path, published_at, title from posts where id < 3 order by id')).toEqual([
      ['/blog/cafe', '1912-04-15T02:20:00Z', "🥕 it's ? $1 \\ `x`"],
      ['/blog/café', '2099-01-01T00:00:00Z', 'caf%c3%a9'],
    ]);
    expect(await db.lists('select count(*) from redirects where length(old_url) > 6000')).toEqual([[5]]);
    expect(await db.contents()).toEqual(await inSqlite(AWKWARD));
    expect(total(await run(AWKWARD, { target: db.url, dryRun: true }), 'written')).toBe(0);
  });

  test('rewrites what changed, also when two posts swap their slugs', async () => {
    const site = (slugs, terms) => ({
      terms: [{ id: 1 }, { id: 2 }],
      posts: slugs.map((slug, at) => ({ id: at + 1, slug, terms })),
    });
    const db = await create();
    await run(site(['a', 'b'], [1]), { target: db.url });
    expect((await run(site(['b', 'a', 'c'], [2]), { target: db.url })).rejects).toEqual([]);
    expect(
      await db.lists('select path, category_id from posts join category_post on post_id = id order by id'),
    ).toEqual([
      ['/blog/b', 2],
      ['/blog/a', 2],
      ['/blog/c', 2],
    ]);
  });

  test('writes a table again that was emptied since the last run', async () => {
    const db = await create();
    await run(SAMPLE.dump, { target: db.url });
    const before = await db.contents();
    await db.execute('delete from posts');
    expect((await run(SAMPLE.dump, { target: db.url })).pipelines.posts.written).toBe(6);
    expect(await db.contents()).toEqual(before);
  });
});

inEachDatabase(
  (create, name) => {
    const CUT_OFF = {
      PostgreSQL: (db) =>
        db.execute(
          'select pg_terminate_backend(pid) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()',
        ),
      async MariaDB(db) {
        const others = 'select id from information_schema.processlist where db = database() and id <> connection_id()';
        for (const { id } of await db.rows(others)) await db.execute(`kill ${id}`);
      },
    };

    test('a killed run carries on, a second is refused meanwhile, and a lost connection is made again', async () => {
      const db = await create();
      const args = ['run', '--source', BIG, '--skip-files', '--target', db.url, '--json'];
      const first = startEtl(args);
      await firstPostsIn(db);
      first.child.kill('SIGSTOP');
      await expect(run(BIG, { target: db.url })).rejects.toThrow('Another run is already writing');
      first.child.kill('SIGKILL');
      await first.ended;
      const [[done]] = await db.lists('select count(*) from posts');

      const cuts = [];
      const cutAt = (label) => ({ update: () => label === 'comments' && cuts.push(CUT_OFF[name](db)), finish() {} });
      const logger = { debug() {}, info() {}, error() {}, warn: vi.fn() };
      const second = await run(BIG, { target: db.url }, {}, { start: cutAt }, logger);
      await Promise.all(cuts);
      expect(second.pipelines.posts).toMatchObject({ unchanged: done, written: MANY - done, rejected: 0 });
      expect(logger.warn).toHaveBeenCalled();
      expect(await db.contents()).toEqual(await inSqlite(BIG));
    });

    test('a deadlock is retried', async () => {
      const db = await create();
      const site = (title) => ({ posts: [{ id: 1, title }] });
      await run(site('Old'), { target: db.url });
      // The application holds the ledger's row, waits until the run has taken the post's, and then asks for that too.
      // It has done more work and waits longer, so that either server gives up the run's transaction.
      await db.execute(name === 'PostgreSQL' ? "begin; set local deadlock_timeout = '30s'" : 'begin');
      await db.execute(`insert into tags (id, name, slug) values ${range(200, (id) => `(${id}, 'a', 'a')`)}`);
      await db.execute("update etl_ledger set checksum = 'held' where kind = 'post'");
      const logger = { debug() {}, info() {}, error() {}, warn: vi.fn() };
      const running = run(site('New'), { target: db.url }, {}, undefined, logger);
      const waiting =
        name === 'PostgreSQL'
          ? 'select 1 from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))'
          : "select 1 from information_schema.processlist where db = database() and info like 'update `etl_ledger`%'";
      await vi.waitFor(async () => expect(await db.rows(waiting)).toHaveLength(1), { interval: 10, timeout: 30_000 });
      await db.execute("update posts set template = 'mine'");
      await db.execute('rollback');

      expect((await running).pipelines.posts.written).toBe(1);
      expect(logger.warn.mock.calls[0][0].error).toMatch(/deadlock/i);
      expect(await db.lists('select title from posts')).toEqual([['New']]);
    });

    test('the redirect commands read it', async () => {
      const db = await create();
      await run(SAMPLE.dump, { target: db.url });
      const exported = async (...from) => {
        const { cwd, code } = await etl(['redirects', 'export', '--format', 'csv,sitemap', '--out', '.', ...from]);
        return [
          code,
          ...['csv/redirects.csv', 'sitemap/sitemap.xml'].map((file) => readFileSync(`${cwd}/${file}`, 'utf8')),
        ];
      };
      expect(await exported('--target', db.url)).toEqual(await exported('--source', SAMPLE.dump));
    });

    test('a database or a server that is not there is one line, without the password', async () => {
      const url = new URL((await create()).url);
      await expect(run(SAMPLE.dump, { target: `${url}_not` })).rejects.toThrow(/has no database "\w+_not"/);
      Object.assign(url, { password: 'hunter2', port: await freePort() });
      await expect(run(SAMPLE.dump, { target: url.href })).rejects.toThrow(/^(?!.*hunter2).*cannot be reached/);
    });
  },
  ['PostgreSQL', 'MariaDB'],
);
