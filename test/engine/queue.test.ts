import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { BUSY_SITE, PICTURES } from '../support/busy-site.ts';
import { newDatabase } from '../support/databases.ts';
import { hasRedis, REDIS_PASSWORD, startRedis } from '../support/redis.ts';
import { etl, filesUnder, folder, run, startEtl } from '../support/run.ts';
import { freePort, hasMysql, hasPostgres, mysqlDatabase } from '../support/servers.ts';
import { attachment, range, SAMPLE, siteSql } from '../support/site.ts';

const uploads = folder(Object.fromEntries(range(PICTURES, (number) => [`${number}.jpg`, `picture ${number}`])));

/** The first worker to come to post 450 is killed there. */
const FATAL_CONFIG = `
  import { existsSync, writeFileSync } from 'node:fs';
  import { defaultMapping } from 'wp-etl';
  const post = (post) => {
    if (post.id === 450 && process.argv[2] === 'worker' && !existsSync('died')) {
      writeFileSync('died', '');
      process.kill(process.pid, 'SIGKILL');
    }
    return defaultMapping.post(post);
  };
  export default { mapping: { ...defaultMapping, post } };`;

async function cluster(database, site, files = {}) {
  const [queue, wordpress, target] = await Promise.all([
    startRedis(),
    mysqlDatabase(siteSql(site)),
    newDatabase(database),
  ]);
  const source = await wordpress.readerUrl('source-secret');
  const cwd = folder(files);
  const start = (command, ...more) => {
    const shared = ['--queue', queue, '--source', source, '--target', target.url, '--uploads', uploads];
    const started = startEtl([command, ...shared, ...more], { cwd });
    onTestFinished(() => void started.child.kill('SIGKILL'));
    return started;
  };
  return {
    queue,
    wordpress,
    target,
    cwd,
    worker: (...more) => start('worker', '--stall-timeout', '2', ...more),
    coordinator: (...more) => start('run', '--json', '--run-id', 'launch', ...more),
    async alone() {
      const other = await newDatabase(database);
      return { ...(await run(source, { target: other.url, uploads })), contents: await other.contents() };
    },
  };
}

const linesOf = ({ output }) => output.stderr.split('\n').filter(Boolean).map(JSON.parse);
const until = (check) => vi.waitUntil(check, { timeout: 30_000, interval: 5 });

describe.skipIf(!hasRedis || !hasMysql || !hasPostgres)('with Redis', () => {
  test("a worker runs the user's plugin, and migrates a mapped table", async () => {
    const config = `import { defaultMapping } from 'wp-etl';
      const where = process.argv[2];
      export default {
        plugins: [{ name: 'Acme', shortcodes: { where: () => where } }],
        mapping: { ...defaultMapping, sourceTables: { notes: (row) => ({ table: 'settings', row: { key: row.name, value: where } }) } },
      };`;
    const extra = "CREATE TABLE wp_notes (name varchar(9) PRIMARY KEY); INSERT INTO wp_notes VALUES ('note');";
    const { target, worker, coordinator } = await cluster(
      'PostgreSQL',
      { posts: [{ id: 1, content: '[where]' }], extra },
      { 'etl.config.ts': config },
    );
    worker();
    expect((await coordinator().ended).code).toBe(0);
    expect(
      await target.lists("select content from posts union all select value from settings where key = 'note'"),
    ).toEqual([[expect.stringContaining('worker')], ['worker']]);
  });

  test('two workers, one killed midway, end with the rows, files and findings of a single process', async () => {
    const { target, cwd, worker, coordinator, alone } = await cluster('PostgreSQL', BUSY_SITE, {
      'etl.config.ts': FATAL_CONFIG,
    });
    const workers = [worker(), worker()];
    const [{ stdout, stderr }, single] = await Promise.all([coordinator().ended, alone()]);

    expect(workers.map(({ child }) => child.signalCode).sort()).toEqual(['SIGKILL', null]);
    expect(await target.contents()).toEqual(single.contents);
    const { pipelines, files, warnings, rejects, passwords, skipped } = single;
    expect(JSON.parse(stdout)).toMatchObject({ pipelines, files, warnings, rejects, passwords, skipped });
    expect(filesUnder(join(cwd, 'out/uploads'))).toHaveLength(PICTURES);
    expect(stderr).toContain(`posts: ${pipelines.posts.read} in`);
    expect(await target.lists('select distinct run_id from etl_ledger')).toEqual([['launch']]);
    expect(await target.lists("insert into users (login, name, slug) values ('a', 'a', 'a') returning id")).toEqual([
      [4],
    ]);

    const ofJobs = workers.flatMap(linesOf).filter(({ msg }) => msg !== 'the worker is ready');
    expect(ofJobs.filter(({ run_id, job }) => run_id !== 'launch' || !job)).toEqual([]);
    expect(
      ofJobs
        .filter(({ job }) => job === 'post-401-600')
        .map(({ msg }) => msg)
        .sort(),
    ).toEqual(['the job has started', 'the job has started', 'the job is done']);
  });

  test('a coordinator that is killed carries on, and a later run swaps slugs across batches', async () => {
    const { queue, wordpress, target, worker, coordinator, alone } = await cluster('MariaDB', BUSY_SITE);
    const first = coordinator();
    const redis = new Redis(queue);
    onTestFinished(() => redis.disconnect());
    const key = await until(async () => (await redis.keys('bull:wp-etl:run-*'))[0]);
    expect(JSON.parse(await redis.hget(key, 'data'))).toEqual({
      runId: 'launch',
      folder: expect.stringMatching(/^run-\d+-[\da-f]{8}-\w+$/),
      kind: 'user',
      batch: { from: 1, to: 3, bytes: 0 },
    });

    const workers = [worker(), worker()];
    await until(() => workers.some(({ output }) => output.stderr.includes('"job":"post-201-400"')));
    first.child.kill('SIGKILL');
    await first.ended;
    expect(JSON.parse((await coordinator().ended).stdout).pipelines.posts.rejected).toBe(0);

    await wordpress.admin.query(`
      update wp_posts set post_name = if(ID = 1, 'post-801', 'post-1') where ID in (1, 801);
      update wp_posts set post_status = 'draft' where ID = 2`);
    const { pipelines } = JSON.parse((await coordinator('--run-id', 'again').ended).stdout);
    expect(pipelines.posts).toMatchObject({ rejected: 0 });
    expect(pipelines.posts.written).toBeLessThan(10);
    expect(await target.contents()).toEqual((await alone()).contents);

    for (const { child } of workers) child.kill('SIGTERM');
    const ends = await Promise.all(workers.map(({ ended }) => ended));
    expect(ends.map(({ code }) => code)).toEqual([0, 0]);
    expect(ends.map(({ stderr }) => stderr).join()).not.toMatch(new RegExp(`${REDIS_PASSWORD}|source-secret`));
  });

  test('a run says that it has no worker, and its jobs are dropped once it is killed', async () => {
    const { target, worker, coordinator } = await cluster('PostgreSQL', {});
    const lonely = coordinator();
    await until(() => lonely.output.stderr.includes('no worker takes the jobs'));
    lonely.child.kill('SIGKILL');
    await lonely.ended;
    const late = worker();
    await until(() => late.output.stderr.includes('the job is dropped'));
    expect(await target.rows('select id from users')).toEqual([]);
  });

  test('a dead file host is found once by a worker, and not anew in each job', async () => {
    const posts = range(250, (id) => attachment(id, `${id}.jpg`));
    const { worker, coordinator } = await cluster('PostgreSQL', { posts });
    const dead = ['--uploads', `http://127.0.0.1:${await freePort()}/uploads`, '--retries', '0'];
    worker(...dead);
    const { files, warnings } = JSON.parse((await coordinator(...dead).ended).stdout);
    expect(files.rejected).toBeGreaterThanOrEqual(250);
    expect(warnings.filter(({ cause }) => cause === 'host-down')).toMatchObject([{ count: 1 }]);
  });

  test('a broken worker does not fail a run that has a sound one', async () => {
    const { target, worker, coordinator, alone } = await cluster('PostgreSQL', BUSY_SITE);
    const broken = worker('--target', (await newDatabase('PostgreSQL')).url);
    const workers = [broken, worker()];
    await until(() => workers.every(({ output }) => output.stderr.includes('the worker is ready')));
    const [{ stderr }, single] = await Promise.all([coordinator().ended, alone()]);
    expect(broken.output.stderr).toContain('the job has failed');
    expect(stderr).not.toContain('failed on its workers');
    expect(await target.contents()).toEqual(single.contents);
  });

  test('a worker on another target fails the run with the reason, and writes nothing', async () => {
    const { worker, coordinator } = await cluster('PostgreSQL', {});
    const other = await newDatabase('PostgreSQL');
    worker('--target', other.url);
    expect(await coordinator().ended).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(
        /The job user-1-1 failed.*is not the run's target: give the worker the same --target/,
      ),
    });
    expect(await other.tables()).toEqual([]);
  });
});

test('a queue is refused where workers could not take part', async () => {
  const queue = `redis://:${REDIS_PASSWORD}@127.0.0.1:${await freePort()}`;
  const servers = { queue, target: 'postgres://127.0.0.1:1/app' };
  const live = 'mysql://127.0.0.1:1/wordpress';
  await expect(run(SAMPLE.dump, servers)).rejects.toThrow('Workers need a live source');
  await expect(run(live, { queue })).rejects.toThrow('cannot share a SQLite file');
  await expect(run(live, { ...servers, dryRun: true })).rejects.toThrow('leave out --queue');
  await expect(run(live, { ...servers, queue: 'localhost' })).rejects.toThrow('not a valid URL');
  await expect(run(live, servers)).rejects.toThrow(
    /^Redis at redis:\/\/127\.0\.0\.1:\d+ cannot be used \(.*ECONNREFUSED/,
  );
});

test('a run without a queue loads no package for one', async () => {
  const hook = `process.on('exit', () => require('fs').writeFileSync('loaded', Object.keys(require.cache).join()))`;
  const cwd = folder({ 'hook.cjs': hook });
  await etl(['run', '--source', SAMPLE.dump, '--skip-files'], { cwd, env: { NODE_OPTIONS: '--require ./hook.cjs' } });
  const loaded = readFileSync(join(cwd, 'loaded'), 'utf8');
  expect(loaded).toContain('better-sqlite3');
  expect(loaded).not.toMatch(/bullmq|ioredis|piscina/);
});
