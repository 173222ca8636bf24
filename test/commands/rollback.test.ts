import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ref } from '../../src/index.ts';
import { inEachDatabase } from '../support/databases.ts';
import { etl, filesUnder, folder, run } from '../support/run.ts';
import { SAMPLE } from '../support/site.ts';

async function rollBack({ target, out }, ...flags) {
  const { code, stdout, stderr } = await etl([
    'rollback',
    '--target',
    target,
    '--out',
    out,
    '--yes',
    '--json',
    ...flags,
  ]);
  return { code, stderr, ...(stdout && JSON.parse(stdout)) };
}

test('shows its plan and asks, and without a yes changes nothing', async () => {
  const { out, target, contents } = await run(SAMPLE.dump, { uploads: SAMPLE.uploads });
  const before = contents();
  for (const input of ['', 'n\n']) {
    const { code, stderr } = await etl(['rollback', '--out', out], { input });
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/This removes.* 6 {2}in posts.* 9 {2}files.*Go ahead\?.*--yes/s),
    ]);
  }
  expect((await etl(['rollback', '--out', out, '--dry-run'])).stdout).toContain('6  in posts');
  expect([contents(), filesUnder(join(out, 'uploads')).length]).toEqual([before, 9]);

  expect((await etl(['rollback', '--out', out], { input: 'y\n' })).code).toBe(0);
  expect([Object.values(contents()).flat(), filesUnder(join(out, 'uploads'))]).toEqual([[], []]);
  expect(await etl(['redirects', 'export', '--format', 'all', '--target', target])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is empty'),
  });
  expect((await run({ options: { home: 'https://other.example' } }, { out })).rejects).toEqual([]);
});

test('leaves a file that was there before, or was edited since', async () => {
  const out = folder({ 'uploads/mine.txt': 'Mine' });
  const [there, edited] = filesUnder(SAMPLE.uploads);
  cpSync(join(SAMPLE.uploads, there), join(out, 'uploads', there));
  const result = await run(SAMPLE.dump, { uploads: SAMPLE.uploads, out });
  appendFileSync(join(out, 'uploads', edited), 'x');
  expect(await rollBack(result)).toMatchObject({
    code: 1,
    files: 7,
    kept: [{ subject: `file ${edited}`, reason: 'it was edited' }],
  });
  expect(await rollBack(result, '--remove-edited')).toMatchObject({ code: 0, files: 1 });
  expect(filesUnder(join(out, 'uploads'))).toEqual([there, 'mine.txt']);
});

test('with the wrong --out, says that the files were not found and remembers them', async () => {
  const result = await run(SAMPLE.dump, { uploads: SAMPLE.uploads });
  const wrong = folder({ 'uploads/other.txt': 'Other' });
  expect(await etl(['rollback', '--yes', '--target', result.target, '--out', wrong])).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/files were not found.*\(9\).*pass the --out of the run/s),
  });
  expect(await rollBack(result)).toMatchObject({ code: 0, files: 9, files_not_found: 0 });
});

test('repeating a rollback of the last run leaves the run before it alone', async () => {
  const first = await run({ posts: [{ id: 1 }] });
  const before = first.contents();
  const { run_id } = await run({ posts: [{ id: 1 }, { id: 2 }] }, { out: first.out });
  expect(await rollBack(first, '--run', 'last')).toMatchObject({ runs: [run_id], rows: { posts: 1 } });
  expect(await rollBack(first, '--run', 'last')).toMatchObject({ code: 0, runs: [run_id] });
  expect(first.contents()).toEqual(before);
});

inEachDatabase((create) => {
  test("of one run, it leaves the others' rows whole, and the next run puts all back", async () => {
    const db = await create();
    const flags = { target: db.url, out: folder() };
    const first = { terms: [{ id: 1 }], posts: [{ id: 1, terms: [1] }] };
    const second = { terms: [{ id: 1 }, { id: 2 }], posts: [{ id: 1, terms: [1, 2], parent: 2 }, { id: 2 }] };
    const third = { ...second, comments: [{ id: 1, post: 2 }] };
    await run(first, flags);
    const afterFirst = await db.contents();
    await run(second, { ...flags, runId: 'build-2' });
    await run(third, flags);
    const afterThird = await db.contents();

    expect(await rollBack(flags, '--run', 'nope')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('build-2'),
    });
    expect(await rollBack(flags, '--run', 'build-2')).toMatchObject({
      code: 0,
      rows: { posts: 1, categories: 1, comments: 1 },
      changed: 1,
    });
    expect(await db.contents()).toEqual(afterFirst);
    expect((await run(third, flags)).warned('edited-row')).toEqual([]);
    expect(await db.contents()).toEqual(afterThird);
  });

  test("never takes the application's rows, nor those that it matched, nor what they hold on to", async () => {
    const db = await create(`create table people (id SERIAL, email varchar(60) not null unique, best_id int);
      create table notes (id SERIAL, title varchar(20), by_id int not null, foreign key (by_id) references people (id));
      create table likes (note_id int, foreign key (note_id) references notes (id) on delete cascade);
      insert into people (email) values ('user1@mail.example'); insert into notes (title, by_id) values ('Mine', 1)`);
    const before = await db.contents();
    const mapping = {
      user: ({ email }) => ({ table: 'people', match: 'email', row: { email } }),
      post: ({ title, authorId }) => ({ table: 'notes', row: { title, by_id: ref('user', authorId) } }),
    };
    const site = { users: [1, 2, 3].map((id) => ({ id })), posts: [1, 2, 3].map((id) => ({ id, author: id })) };
    const flags = { target: db.url, out: folder() };
    await run(site, flags, { mapping });
    await db.execute("insert into likes select id from notes where title = 'post-2'");

    const { code, rows, kept } = await rollBack(flags);
    expect([code, rows, kept.map(({ subject }) => subject).sort()]).toEqual([
      1,
      { notes: 2, people: 1 },
      ['post 2', 'user 2'],
    ]);
    expect(await db.lists('select count(*) from likes')).toEqual([[1]]);
    await db.execute('delete from likes');
    expect([(await rollBack(flags)).code, await db.contents()]).toEqual([0, before]);
    expect([await db.rows('select * from etl_ledger'), await db.rows('select * from etl_runs')]).toEqual([[], []]);
  });
});
