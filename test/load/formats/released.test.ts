import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { inEachDatabase, newDatabase } from '../../support/databases.ts';
import { etl, filesUnder, fileWith, folder, run } from '../../support/run.ts';
import { SAMPLE, siteSql } from '../../support/site.ts';
import { SITE } from './site.ts';

const fixture = (name) => new URL(`./fixtures/${name}`, import.meta.url);
const sqlOf = (name) => readFileSync(fixture(`${name}.sql`), 'utf8');
const CLOSED = {
  ...SITE,
  users: SITE.users.slice(0, 1),
  posts: [{ ...SITE.posts[0], status: 'private' }, ...SITE.posts.slice(1)],
};

test('a run carries on in format 1, whose references were still waiting', async () => {
  const [old, fresh] = [await newDatabase('SQLite'), await newDatabase('SQLite')];
  await old.execute(sqlOf('1-sqlite'));
  const dry = await run(SAMPLE.dump, { target: old.url, dryRun: true });
  const result = await run(SAMPLE.dump, { target: old.url });
  expect([result.rejects, result.pipelines]).toEqual([[], dry.pipelines]);
  await run(SAMPLE.dump, { target: fresh.url });
  expect(await old.contents()).toEqual(await fresh.contents());
});

inEachDatabase((create, name) => {
  async function released() {
    const db = await create();
    await db.execute(sqlOf(`2-${name.toLowerCase()}`));
    return db;
  }

  test('a run brings format 2 to what it would write today, and takes no row for edited', async () => {
    const [old, fresh] = [await released(), await create()];
    const dry = await run(SITE, { target: old.url, dryRun: true });
    const result = await run(SITE, { target: old.url });
    expect([result.rejects, result.warned('edited-row'), result.pipelines]).toEqual([[], [], dry.pipelines]);
    await run(SITE, { target: fresh.url });
    expect(await old.contents()).toEqual(await fresh.contents());
  });

  test('a run closes edited rows of format 2', async () => {
    const db = await released();
    await db.execute("update posts set title = 'Mine'");
    await db.execute("update users set password = 'rehashed'");
    await run(CLOSED, { target: db.url });
    expect(await db.lists('select status, title from posts where id = 1')).toEqual([['private', 'Mine']]);
    expect(await db.lists('select password from users order by id')).toEqual([['rehashed'], [null]]);
    expect(await db.lists('select user_id from user_roles')).toEqual([[1]]);
  });

  test('format 2 is rolled back without a run before', async () => {
    const db = await released();
    expect(await etl(['rollback', '--target', db.url, '--yes'])).toMatchObject({ code: 0 });
    expect(Object.values(await db.contents()).flat()).toEqual([]);
  });
});

test('a run takes over the pages of a Markdown site of format 2', async () => {
  const [old, fresh] = [folder(), folder()];
  cpSync(fixture('2-markdown'), old, { recursive: true });
  mkdirSync(join(old, '.wp-etl'));
  new Database(join(old, '.wp-etl/ledger.sqlite')).exec(sqlOf('2-markdown-ledger')).close();
  const source = fileWith(siteSql(CLOSED));
  for (const root of [old, fresh])
    expect(await etl(['run', source, '--skip-files', '--target', `markdown:${root}`])).toMatchObject({ code: 0 });
  const pagesOf = (root) =>
    filesUnder(root).flatMap((file) => (file.endsWith('.md') ? [[file, readFileSync(join(root, file), 'utf8')]] : []));
  expect(pagesOf(old).map(([file]) => file)).toEqual(['posts/post-2.md', 'posts/post-3.md']);
  expect(pagesOf(old)).toEqual(pagesOf(fresh));
});
