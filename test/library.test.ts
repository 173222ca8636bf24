import { readFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { CamelCasePlugin, Kysely, MysqlDialect, SqliteDialect, sql } from 'kysely';
import { createPool } from 'mysql2';
import { expect, onTestFinished, test, vi } from 'vitest';
import { EtlError, run } from '../src/index.ts';
import { inEachDatabase } from './support/databases.ts';
import { fileWith, folder } from './support/run.ts';
import { range, SAMPLE, siteSql } from './support/site.ts';

const inMemory = () =>
  new Kysely({ dialect: new SqliteDialect({ database: new Database(':memory:') }), plugins: [new CamelCasePlugin()] });
const count = async (db, table) => (await sql`select count(*) as n from ${sql.table(table)}`.execute(db)).rows[0].n;

test('reports progress, stops on a signal, and carries on in the connection that it was given', async () => {
  const config = { source: fileWith(siteSql({ posts: range(500, (id) => ({ id })) })), skipFiles: true, out: folder() };
  const [target, controller, events] = [inMemory(), new AbortController(), []];
  const onProgress = (event) => events.push(event) && event.step === 'posts' && event.done > 0 && controller.abort();
  await expect(run(config, { target, onProgress, signal: controller.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(events.at(-1)).toEqual({ step: 'posts', done: await count(target, 'posts'), total: 500 });
  expect(events.at(-1).done).toBeLessThan(500);

  const logger = { debug() {}, info: vi.fn(), warn() {}, error() {} };
  const summary = await run(config, { target, logger });
  expect([summary.pipelines.posts.unchanged, await count(target, 'posts')]).toEqual([events.at(-1).done, 500]);
  expect(logger.info).toHaveBeenCalledWith(expect.objectContaining({ run_id: summary.run_id }), 'the run has ended');
});

test('mistakes in either argument name their key', async () => {
  await expect(run({ source: 'a', mapping: { posts() {} } })).rejects.toThrow(
    'mapping.posts: unknown key. Did you mean post?',
  );
  await expect(run({ source: 'a' }, { dryrun: true })).rejects.toThrow('dryrun: unknown key. Did you mean dryRun?');
  await expect(run({ source: 'a', out: folder() }, { target: {} })).rejects.toThrow(EtlError);
});

inEachDatabase(
  (create) => {
    test("reads and writes through the user's pools, and leaves them as they were", async () => {
      const [old, fresh] = [await create(), await create()];
      await old.execute(readFileSync(SAMPLE.dump, 'utf8'));
      const open = (uri, options) => {
        const db = new Kysely({
          dialect: new MysqlDialect({ pool: createPool({ uri, connectionLimit: 1, ...options }) }),
        });
        onTestFinished(() => db.destroy());
        return db;
      };
      const [config, source, target] = [
        { skipFiles: true, out: folder() },
        open(old.url, { dateStrings: true }),
        open(fresh.url),
      ];
      await expect(run(config, { source: open(old.url), target })).rejects.toThrow('dateStrings: true');

      const state = async () => (await sql`select @@sql_mode, @@time_zone, @@in_transaction`.execute(target)).rows;
      const before = await state();
      expect((await run(config, { source, target })).pipelines.posts.written).toBe(6);
      expect([await state(), await count(target, 'posts'), await count(source, 'wp_users')]).toEqual([before, 6, 3]);
      expect((await run({ ...config, target: fresh.url }, { source })).pipelines.posts.unchanged).toBe(6);
    });
  },
  ['MariaDB'],
);
