import { join } from 'node:path';
import { beforeAll, expect, test, vi } from 'vitest';
import { database, etl, fileWith, folder, run, startEtl } from '../support/run.ts';
import { range, siteSql } from '../support/site.ts';

const POSTS = 2000;
const source = fileWith(
  siteSql({
    terms: [{ id: 1 }],
    posts: range(POSTS, (id) => ({
      id,
      type: 'page',
      terms: [1],
      parent: id < 100 ? POSTS - id : 0,
      content: `"Text" ${id}\n\n`.repeat(30),
    })),
    comments: range(POSTS, (id) => ({ id, post: id })),
  }),
);
const args = ['run', '--source', source, '--skip-files', '--json'];
let unbroken;

beforeAll(async () => {
  unbroken = (await run(source)).contents();
});

/** Starts a run, and returns once it has printed that a step is done. */
async function startUntil(step, cwd) {
  const started = startEtl(args, { cwd });
  await new Promise((resolve) =>
    started.child.stderr.on('data', () => started.output.stderr.includes(`${step}:`) && resolve()),
  );
  return started;
}

const targetIn = (cwd) => database(join(cwd, 'out/site.sqlite'));
const firstPostsIn = (cwd) =>
  vi.waitFor(() => expect(targetIn(cwd).rows('select id from posts limit 1')).toHaveLength(1), {
    interval: 5,
    timeout: 30_000,
  });

test('killed again and again, the same command ends with the rows of an unbroken run', async () => {
  const cwd = folder();
  for (const step of ['reading', 'indexing', 'media', 'posts', 'menus']) {
    const { child, ended } = await startUntil(step, cwd);
    if (step === 'media') await firstPostsIn(cwd);
    child.kill('SIGKILL');
    await ended;
  }
  const { code, stdout } = await etl(args, { cwd });
  expect(code).toBe(0);
  expect(JSON.parse(stdout).pipelines.posts).toMatchObject({ written: 0, unchanged: POSTS });
  expect(targetIn(cwd).contents()).toEqual(unbroken);
});

test('Ctrl-C says how to go on, and the next run writes only the rest', async () => {
  const cwd = folder();
  const { child, ended } = await startUntil('media', cwd);
  await firstPostsIn(cwd);
  child.kill('SIGINT');
  expect(await ended).toMatchObject({ code: 130, stderr: expect.stringContaining('Run the same command again') });

  const [{ done }] = targetIn(cwd).rows('select count(*) as done from posts');
  expect(JSON.parse((await etl(args, { cwd })).stdout).pipelines.posts).toMatchObject({
    unchanged: done,
    written: POSTS - done,
  });
  expect(targetIn(cwd).contents()).toEqual(unbroken);
});

test('a second run on the same target is refused, and the first is not disturbed', async () => {
  const cwd = folder();
  const first = await startUntil('indexing', cwd);
  first.child.kill('SIGSTOP');
  const second = await etl(args, { cwd });
  first.child.kill('SIGCONT');

  expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining('Another run is already writing') });
  expect((await first.ended).code).toBe(0);
  expect(targetIn(cwd).contents()).toEqual(unbroken);
});
