import { setTimeout } from 'node:timers/promises';
import { Kysely, MysqlDialect, PostgresDialect, sql } from 'kysely';
import { createPool } from 'mysql2';
import pg from 'pg';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { placeOfTarget } from '../../../src/load/database/place.ts';
import { builtInSet } from '../../../src/load/database/schema/migration-sets.ts';
import { migrate } from '../../../src/load/database/schema/migrator.ts';
import { required } from '../../../src/load/database/schema/table-spec.ts';
import { Session } from '../../../src/load/database/session.ts';
import { inEachDatabase } from '../../support/databases.ts';
import { onceAt, proxied } from '../../support/proxy.ts';
import { run } from '../../support/run.ts';
import { hasMysql, mysqlDatabase } from '../../support/servers.ts';
import { siteSql } from '../../support/site.ts';

const SITE = { posts: [{ id: 1 }, { id: 2 }] };
const POSTS = /insert into .posts/;
const STEPS = ['first', 'second'].map((name) => ({ name, create: { [name]: { columns: required('id', 'id') } } }));

const newLogger = () => ({ debug() {}, info() {}, error() {}, warn: vi.fn() });
const warnings = (logger) => logger.warn.mock.calls.map(([, message]) => message).join('\n');
const stallAfter = (seconds) => vi.stubEnv('ETL_STALL_SECONDS', String(seconds));
afterEach(() => vi.unstubAllEnvs());

async function openSession(target, logger) {
  const session = await Session.open(placeOfTarget(target), 'write', logger);
  onTestFinished(() => session.close());
  return session;
}

inEachDatabase(
  (create, name) => {
    const sleep = (seconds) => sql.raw(`select ${name === 'PostgreSQL' ? 'pg_sleep' : 'sleep'}(${seconds})`);

    test('a stalled target is named, and the batch is written over a new connection', async () => {
      stallAfter(1);
      const [db, logger] = [await create(), newLogger()];
      await run(SITE, { target: await proxied(db.url, onceAt(POSTS, 'stall')) }, {}, undefined, logger);
      expect(warnings(logger)).toMatch(/the target .* has not answered for 1 seconds\n.*tried again/s);
      expect(await db.lists('select id from posts order by id')).toEqual([[1], [2]]);
    });

    test('a statement that is only slow is named, and waited for', async () => {
      stallAfter(0.5);
      const logger = newLogger();
      const session = await openSession((await create()).url, logger);
      const work = vi.fn(({ db }) => sleep(1.8).execute(db));
      await session.run(work);
      expect(warnings(logger)).toContain('has not answered');
      expect(work).toHaveBeenCalledOnce();
    });

    test("a slow statement on the user's pool is named too", async () => {
      stallAfter(0.5);
      const [{ url }, logger] = [await create(), newLogger()];
      const dialect =
        name === 'PostgreSQL'
          ? new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) })
          : new MysqlDialect({ pool: createPool(url) });
      const pool = new Kysely({ dialect });
      onTestFinished(() => pool.destroy());
      await (await openSession(pool, logger)).run(({ db }) => sleep(1.2).execute(db));
      expect(warnings(logger)).toMatch(/\(your \w+ connection\) has not answered/);
    });

    test('a run gets past its own half-open session', async () => {
      const [db, fault] = [await create(), onceAt(POSTS, 'half-open')];
      const { pipelines } = await run(SITE, { target: await proxied(db.url, fault) });
      expect([fault.hasStruck, pipelines.posts.written]).toEqual([true, 2]);
    });

    test.each(['run', 'transaction'])('a dead session loses the lock, after a %s', async (how) => {
      stallAfter(0.5);
      const db = await create();
      let isDown = false;
      const dead = await openSession(await proxied(db.url, () => (isDown ? 'half-open' : undefined)));
      await dead.run(async (link) => how === 'transaction' && sql`begin`.execute(link.db));
      isDown = true;
      const next = await vi.waitFor(() => openSession(db.url), 10_000);
      expect(await next.catalog()).toEqual(new Map());
    });

    test('an idle session keeps the lock', async () => {
      stallAfter(1);
      const db = await create();
      await openSession(db.url);
      await setTimeout(1200);
      await expect(openSession(db.url)).rejects.toThrow(/Another run.*after 2 seconds/);
    });

    test.each(['drop', 'drop-after'])('tables are made in spite of a %s at any statement', async (fault) => {
      const db = await create();
      let left = Number.POSITIVE_INFINITY;
      const session = await openSession(await proxied(db.url, () => (left-- === 0 ? fault : undefined)));
      let struck = 0;
      for (; ; struck++) {
        left = struck;
        await migrate(session, builtInSet('schema', STEPS), 'latest');
        if (left >= 0) break;
        expect(await db.lists('select name from etl_schema_migrations order by name')).toEqual([['first'], ['second']]);
        await db.execute(`drop table ${name === 'PostgreSQL' ? '"first", "second"' : '`first`, `second`'}`);
        await db.execute('drop table etl_schema_migrations, etl_migrations_lock');
      }
      expect(struck).toBeGreaterThan(10);
    });

    test('a drop while one migration is undone does not undo another', async () => {
      const db = await create();
      await migrate(await openSession(db.url), builtInSet('schema', STEPS), 'latest');
      const last = name === 'PostgreSQL' ? /commit/ : /delete from/;
      const session = await Session.open(placeOfTarget(await proxied(db.url, onceAt(last, 'drop-after'))), 'join');
      onTestFinished(() => session.close());
      await expect(migrate(session, builtInSet('schema', STEPS), 'previous')).rejects.toThrow('etl schema status');
      expect(await db.lists('select name from etl_schema_migrations')).toEqual([['first']]);
    });
  },
  ['PostgreSQL', 'MariaDB'],
);

describe.skipIf(!hasMysql)('a source', () => {
  const listen = () => {
    const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => emitWarning.mockRestore());
    return emitWarning;
  };

  test('that stalls is named, and ends the run', async () => {
    stallAfter(0.5);
    const [{ url }, said] = [await mysqlDatabase(siteSql(SITE)), listen()];
    await expect(run(await proxied(url, onceAt(/wp_users/, 'stall')))).rejects.toThrow(
      /was lost: run the same command/,
    );
    expect(said).toHaveBeenCalledWith(expect.stringMatching(/the source database .* has not answered/));
  });

  test('that waits for a locked table is waited for', async () => {
    stallAfter(0.5);
    const [{ url, admin }, said] = [await mysqlDatabase(siteSql(SITE)), listen()];
    await admin.query('lock tables wp_users write');
    const running = run(url);
    await vi.waitFor(() => expect(said.mock.calls.length).toBeGreaterThan(2), 20_000);
    await admin.query('unlock tables');
    expect((await running).pipelines.posts.written).toBe(2);
  });
});
