import { rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { inEachDatabase } from '../support/databases.ts';
import { exportXml, item } from '../support/export.ts';
import { etl, filesUnder, fileWith, folder, run } from '../support/run.ts';
import { attachment, range, UPLOADS } from '../support/site.ts';

const ADMIN = { wp_capabilities: { administrator: true } };
const [OLD, NEW] = ['a', 'b'].map((letter) => letter.repeat(32));
const admin = (id, more) => ({ id, hash: OLD, meta: ADMIN, ...more });
const ROLES = 'select user_id, role from user_roles order by 1, 2';

inEachDatabase((create) => {
  test('an edited post or comment is closed when WordPress closes it, and the edit stays', async () => {
    const db = await create();
    const changes = [{ status: 'private' }, { status: 'trash' }, { row: { post_password: 'x' } }, { content: 'New' }];
    const site = (more = [], approved = '1') => ({
      posts: range(4, (id) => ({ id, ...more[id - 1] })),
      comments: [{ id: 1, post: 4, approved }],
    });
    await run(site(), { target: db.url });
    await db.execute("update posts set title = 'Mine'");
    await db.execute("update comments set content = 'Mine'");
    for (const count of [4, 0])
      expect((await run(site(changes, '0'), { target: db.url })).warned('withdrawn-record')).toHaveLength(count);
    expect(await db.lists('select status, title from posts order by id')).toEqual(
      ['private', 'draft', 'protected', 'published'].map((status) => [status, 'Mine']),
    );
    expect(await db.lists('select status, content from comments')).toEqual([['pending', 'Mine']]);
  });

  test.each([
    ['state varchar(20)', (isPublic) => ({ state: isPublic ? 'LIVE' : 'DRAFT' }), ['DRAFT', 'LIVE']],
    ['is_published boolean', (isPublic) => ({ is_published: isPublic }), [0, 1]],
    ['draft boolean', (isPublic) => ({ draft: !isPublic }), [1, 0]],
    [
      'published_at TIME',
      (isPublic) => ({ published_at: isPublic ? '2024-01-01T00:00:00Z' : null }),
      [null, '2024-01-01T00:00:00Z'],
    ],
  ])('a mapping without withdraw closes an edited post through its column %s', async (column, valuesOf, expected) => {
    const db = await create(`create table articles (id SERIAL, title varchar(50), ${column})`);
    const mapping = {
      post: ({ title, status }) => ({ table: 'articles', row: { title, ...valuesOf(status === 'published') } }),
    };
    const runWith = (status) => run({ posts: [{ id: 1, status }, { id: 2 }] }, { target: db.url }, { mapping });
    await runWith('publish');
    await db.execute("update articles set title = 'Mine'");
    for (const count of [1, 0]) {
      const { warned } = await runWith('private');
      expect([warned('withdrawn-record').length, warned('still-public')]).toEqual([count, []]);
    }
    const rows = await db.lists(`select title, ${column.split(' ')[0]} from articles order by id`);
    expect(rows).toEqual(expected.map((value) => ['Mine', value]));
  });

  test('what a dump no longer has is unpublished or locked out, and comes back', async () => {
    const db = await create();
    const site = (count) => ({
      users: range(count, admin),
      terms: range(count, (id) => ({ id })),
      posts: range(count, (id) => ({ id })),
      comments: range(count, (id) => ({ id, post: 1 })),
    });
    await run(site(2), { target: db.url });
    const before = await db.contents();
    await run(site(1), { target: db.url });
    const queries = ['status from posts', 'status from comments', 'password from users', 'path from categories'];
    const values = await Promise.all(queries.map((query) => db.lists(`select ${query} where id = 2`)));
    expect([values.flat(2), await db.lists(ROLES)]).toEqual([['draft', 'pending', null, null], [[1, 'administrator']]]);
    await run(site(2), { target: db.url });
    expect(await db.contents()).toEqual(before);
  });

  test.each([
    ['logged in', ''],
    ['were edited too', ", bio = 'Mine'"],
  ])('users who %s keep their new hash, until WordPress changes the password or a role', async (_, edit) => {
    const db = await create();
    await run({ users: range(3, admin) }, { target: db.url });
    await db.execute(`update users set password = 'rehashed'${edit}`);
    const users = [admin(1, { email: 'new@mail.example' }), admin(2, { meta: {} }), admin(3, { hash: NEW })];
    await run({ users }, { target: db.url });
    expect((await db.lists('select password from users order by id')).flat()).toEqual(['rehashed', 'rehashed', NEW]);
    expect((await db.lists(ROLES)).map(([id]) => id)).toEqual([1, 3]);
    expect(await db.lists("select id from users where email = 'new@mail.example'")).toEqual(edit ? [] : [[1]]);
  });

  test("a user and a comment arrive beside the application's, which has their ids", async () => {
    const db = await create();
    await run({ posts: [{ id: 1 }] }, { target: db.url });
    await db.execute("insert into users (id, login, name, slug) values (2, 'app', 'app', 'app')");
    await db.execute(
      "insert into comments (id, post_id, content, type, status) values (1, 1, 'Mine', 'comment', 'approved')",
    );
    const site = { users: [{ id: 1 }, { id: 2 }], posts: [{ id: 1, author: 2 }], comments: [{ id: 1, post: 1 }] };
    const { source, rejects } = await run(site, { target: db.url });
    expect([rejects, await db.lists('select login from users join posts on users.id = author_id')]).toEqual([
      [],
      [['user2']],
    ]);
    expect(await db.lists('select count(*) from comments')).toEqual([[2]]);
    expect(await etl(['verify', source, '--skip-files', '--target', db.url])).toMatchObject({ code: 0 });
  });
});

test('a role that the application gave stays, and so does one of which an earlier release kept no record', async () => {
  const users = (name) => [1, 2].map((id) => ({ id, row: { display_name: name } }));
  const { out, execute, rows } = await run({ users: users('A') });
  execute(
    "insert into user_roles values (1, 'editor'), (2, 'editor'); update etl_ledger set credentials = null where source_id = '2'",
  );
  const result = await run({ users: users('B') }, { out });
  expect([rows(ROLES).length, result.warned('still-privileged')]).toMatchObject([2, [{ subject: 'user 2' }]]);
});

test('an export, or a dump that lacks most posts, unpublishes nothing', async () => {
  const exported = (count) => fileWith(exportXml(range(count, (id) => item({ id }))), 'site.xml');
  const dumped = (count) => ({ posts: range(count, (id) => ({ id })) });
  for (const [before, after] of [
    [exported(3), exported(2)],
    [dumped(20), dumped(2)],
  ]) {
    const { out } = await run(before);
    const result = await run(after, { out });
    expect(result.rows('select distinct status from posts')).toEqual([{ status: 'published' }]);
    expect(result.warned('vanished-record')).toContainEqual(expect.objectContaining({ subject: 'post 3' }));
  }
});

test('an upload that was deleted goes to the private folder, but not one that is merely unused', async () => {
  const uploads = folder({ 'a.jpg': 'a', 'b.jpg': 'b' });
  const { out } = await run(
    { posts: [attachment(1, 'a.jpg'), { id: 2, content: `<img src="${UPLOADS}/b.jpg">` }] },
    { uploads },
  );
  rmSync(join(uploads, 'a.jpg'));
  const { row } = await run({ posts: [{ id: 2 }] }, { uploads, out });
  expect(['uploads', 'private'].map((name) => filesUnder(join(out, name)))).toEqual([['b.jpg'], ['a.jpg']]);
  expect(row('media', 1).url).toBeNull();
});

test.each([[[]], [['markdown:site']]])('a rollback keeps the file of a post that stays, in %j', async (target) => {
  const [cwd, uploads] = [folder(), folder({ 'a b.jpg': 'a', 'c.jpg': 'c' })];
  const flags = { uploads, out: join(cwd, 'out'), target: target[0]?.replace(':', `:${cwd}/`) };
  const post = (id, file) => ({ id, content: `<img src="${UPLOADS}/${file}">` });
  await run({ posts: [{ id: 1 }] }, flags);
  await run({ posts: [post(1, 'a%20b.jpg'), post(2, 'c.jpg')] }, flags);
  await etl(['rollback', '--run', 'last', '--yes', ...target.flatMap((one) => ['--target', one])], { cwd });
  expect(filesUnder(join(cwd, 'out/uploads'))).toEqual(['a b.jpg']);
});

test('a slice whose ledger is lost is not written twice', async () => {
  const target = join(folder(), 'app.sqlite');
  const site = { posts: range(1500, (id) => ({ id })) };
  const mapping = { post: ({ title }) => ({ table: 'articles', row: { title } }) };
  const db = new Database(target).exec('create table articles (id integer primary key, title text)');
  await run(site, { target, offset: 250, limit: 20 }, { mapping });
  for (const name of db
    .prepare("select name from sqlite_master where type = 'table' and name like 'etl%'")
    .pluck()
    .all())
    db.exec(`drop table ${name}`);
  db.close();
  await expect(run(site, { target }, { mapping })).rejects.toThrow(/would write everything twice/);
});
