import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { fileWith, folder, run } from '../../support/run.ts';
import { range, SAMPLE } from '../../support/site.ts';

function targetWith(sql) {
  const path = join(folder(), 'app.sqlite');
  new Database(path).exec(sql).close();
  return path;
}

test.each([false, true])('never touches a table that it did not create (dry run: %s)', async (dryRun) => {
  const target = targetWith("create table Users (id); insert into Users values ('mine')");
  const before = readFileSync(target);
  await expect(run(SAMPLE.dump, { target, dryRun })).rejects.toThrow(/did not create \(users\).*another --target/);
  expect(readFileSync(target).equals(before)).toBe(true);
});

test("shares a database with the application's other tables", async () => {
  const result = await run(SAMPLE.dump, {
    target: targetWith("create table orders (id); insert into orders values ('mine')"),
  });
  expect([result.rows('select * from orders'), result.pipelines.posts.written]).toEqual([[{ id: 'mine' }], 6]);
});

test('refuses a file that is no database, and one from a newer release', async () => {
  await expect(run(SAMPLE.dump, { target: fileWith('notes '.repeat(200), 'notes.db') })).rejects.toThrow(
    'not a SQLite database',
  );
  const { target, execute } = await run(SAMPLE.dump);
  execute("insert into etl_schema_migrations values ('2099-01-01-000000-later', '')");
  await expect(run(SAMPLE.dump, { target })).rejects.toThrow('newer wp-etl');
});

test('rejects only the records that the target refuses, and takes them once it will', async () => {
  const site = { posts: range(50, (id) => ({ id })), comments: [{ id: 1, post: 17 }] };
  const { out, execute } = await run(site, { only: ['users'] });
  execute(
    "create trigger fussy before insert on posts when new.id in (17, 40) begin select raise(abort, 'not that one'); end",
  );

  const result = await run(site, { out });
  expect(result.pipelines.posts).toEqual({ read: 50, written: 48, unchanged: 0, skipped: 0, rejected: 2 });
  expect(result.rejects).toEqual(
    [17, 40].map((id) => ({ kind: 'post', id, reason: 'the target refused it: not that one' })),
  );

  execute('drop trigger fussy');
  const again = await run(site, { out });
  expect([again.pipelines.posts.written, again.rejects]).toEqual([2, []]);
  expect(again.contents()).toEqual((await run(site)).contents());
});

test("does not overwrite the application's own row that has a record's id", async () => {
  const { out, execute } = await run({});
  execute("insert into posts (id, type, status, title, slug) values (5, 'post', 'draft', 'Mine', 'mine')");
  const result = await run({ posts: [{ id: 5 }] }, { out });
  expect([result.row('posts', 5).title, result.pipelines.posts.rejected]).toEqual(['Mine', 1]);
});

test('has real foreign keys', async () => {
  const { execute } = await run(SAMPLE.dump);
  expect(() => execute('update posts set author_id = 999')).toThrow('FOREIGN KEY');
});

test('a target of an unknown kind is refused, and not taken for the name of a file', async () => {
  await expect(run({}, { target: 'strapi:app' })).rejects.toThrow(/no target of the kind strapi.*hugo:/);
});
