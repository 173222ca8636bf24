import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { verifyText } from '../../src/commands/verify/text.ts';
import { verify } from '../../src/commands/verify/verify.ts';
import { settingsFrom } from '../../src/config/settings.ts';
import { defaultMapping, ref } from '../../src/index.ts';
import { inEachDatabase } from '../support/databases.ts';
import { etl, fileWith, folder, NO_PROGRESS, run } from '../support/run.ts';
import { attachment, HOME, SAMPLE, siteSql } from '../support/site.ts';

const verified = (source, flags, config = {}) =>
  verify(settingsFrom({ source, out: folder(), skipFiles: !flags.uploads, ...flags }, {}, config), NO_PROGRESS);
const problems = async (...given) =>
  (await verified(...given)).differences.map(({ subject, problem }) => `${subject}: ${problem}`);

inEachDatabase((create) => {
  test('finds nothing after a run, and then each thing that was broken behind the ledger', async () => {
    const db = await create();
    const flags = { target: db.url, uploads: SAMPLE.uploads, out: folder() };
    await run(SAMPLE.dump, flags);
    const { checks, differences } = await verified(SAMPLE.dump, flags);
    expect([differences, Object.values(checks).every(({ checked }) => checked > 0)]).toEqual([[], true]);

    await db.execute('delete from posts where id = 21');
    await db.execute(
      "update posts set content = replace(content, 'by bicycle', ''), published_at = '2001-01-01 00:00:00' where id = 12",
    );
    await db.execute("update users set password = '$2y$10$other' where id = 1");
    await db.execute('update posts set author_id = 1 where id = 10');
    await db.execute('update post_tag set tag_id = 6 where post_id = 11');
    await db.execute(`update posts set custom_fields = '{"harvest": 1}' where id = 11`);
    await db.execute("update redirects set new_url = '/elsewhere' where old_url = '/?p=10'");
    await db.execute(
      `update comments set content = '<a href="/nowhere">x</a> <img src="/storage/uploads/none.jpg">' where id = 1`,
    );
    const [[first], [second]] = await db.lists('select file from media order by id');
    rmSync(join(flags.out, 'uploads', first));
    appendFileSync(join(flags.out, 'uploads', second), 'x');

    const found = await problems(SAMPLE.dump, flags);
    for (const pattern of [
      /^post 21: is not in posts$/,
      /^post 12: posts.content is ".*tools {2}are.*", and should be ".*by bicycle/,
      /^post 12: posts.published_at is "2001-01-01/,
      /^post 12: has lost 2 of its words: by bicycle$/,
      /^user 1: users.password holds a different password hash than WordPress$/,
      /^post 10: posts.author_id is "1", and should be "2"$/,
      /^post 11: post_tag lacks \(tag_id 5, post_id 11\)$/,
      /^post 11: post_tag should not have \(post_id 11, tag_id 6\)$/,
      /^post 11: posts.custom_fields is/,
      /^redirect \/\?p=10: redirects.new_url is "\/elsewhere"/,
      /^redirect \/about\/visiting\/: leads to post 21, which is not in the target$/,
      /: its link to \/about\/visiting leads to post 21, which is not in the target$/,
      /^comment 1: its link to \/nowhere leads to no page$/,
      /^comment 1: its link to \/storage\/uploads\/none.jpg leads to no file$/,
      new RegExp(`^file ${first}: is not in`),
      new RegExp(`^file ${second}: differs from its original$`),
    ])
      expect(found).toContainEqual(expect.stringMatching(pattern));
  });

  test('follows generated ids, and finds a reference that no foreign key guards', async () => {
    const db = await create(
      'create table people (id UUID primary key); create table notes (id SERIAL, by_id UUID, price decimal(6,2), seen boolean, body text)',
    );
    const mapping = {
      user: () => ({ table: 'people', row: {} }),
      post: (post) => ({
        table: 'notes',
        row: { by_id: ref('user', post.authorId), price: '9.5', seen: true, body: post.markdown },
      }),
    };
    const { source } = await run(
      { posts: [{ id: 1, content: 'Some <b>bo</b>ld text in C:\\new' }] },
      { target: db.url },
      { mapping },
    );
    expect(await problems(source, { target: db.url }, { mapping })).toEqual([]);
    await db.execute('delete from people');
    expect(await problems(source, { target: db.url }, { mapping })).toEqual([
      'user 1: is not in people',
      'post 1: notes.by_id should refer to user 1, which is not in people',
    ]);
  });
});

test('a rehashed password is excused, and an edited child row is one line that names the column', async () => {
  const target = join(folder(), 'app.sqlite');
  new Database(target)
    .exec(
      'create table people (id integer primary key); create table logins (person_id integer, name text, password text, updated_at text)',
    )
    .close();
  const user = ({ id, login, passwordHash }) => ({
    table: 'people',
    row: { id },
    children: [
      { table: 'logins', foreignKey: 'person_id', rows: [{ name: login, password: passwordHash, updated_at: '2020' }] },
    ],
  });
  const config = { mapping: { user } };
  const site = (letter) => ({ users: [{ id: 1, hash: `$P$B${letter.repeat(30)}` }] });
  const { source, execute } = await run(site('a'), { target }, config);

  execute(`update logins set password = '$2b$12$${'x'.repeat(53)}', updated_at = '2026'`);
  const summary = await verified(source, { target }, config);
  expect(summary).toMatchObject({ differences: [], rehashed: { 'logins.password': 1 } });
  expect(verifyText(summary)).toContain('1 user with a newer hash in logins.password');

  const different = 'user 1: logins.password holds a different password hash than WordPress';
  expect(await problems(fileWith(siteSql(site('b'))), { target }, config)).toContain(different);
  execute("update logins set password = '', updated_at = '2020'");
  expect(await problems(source, { target }, config)).toEqual([different]);
});

test('names what WordPress has added, trashed and deleted since, until a run has carried it', async () => {
  const { target } = await run({ posts: [{ id: 1 }, { id: 2 }] });
  const later = fileWith(siteSql({ posts: [{ id: 1, status: 'trash' }, { id: 3 }] }));
  expect((await problems(later, { target })).filter((text) => text.startsWith('post'))).toEqual([
    'post 1: is in posts, although it is not migrated (trash)',
    'post 3: is not in posts',
    'post 2: is in posts, but no longer in the source',
  ]);
  await run(later, { target, prune: true });
  expect(await problems(later, { target })).toEqual([]);
});

test('finds words that a handler drops, and links to a post that the mapping leaves out', async () => {
  const config = {
    content: { shortcodes: { my_box: () => '' } },
    mapping: { ...defaultMapping, post: (post) => (post.id === 2 ? null : defaultMapping.post(post)) },
  };
  const content = `[my_box]Lost words[/my_box] <a href="${HOME}/2020/post-2/">kept</a> <a href="/always-broken/">too</a>`;
  const { source, target } = await run({ posts: [{ id: 1, content }, { id: 2 }] }, {}, config);
  const { checks, differences } = await verified(source, { target }, config);
  expect(differences.map(({ problem }) => problem)).toEqual([
    'has lost 2 of its words: lost words',
    'its link to /blog/post-2 leads to post 2, which is not in the target',
  ]);
  expect(checks.links.excused).toBe(1);
});

test('the command exits with 0, 1 and 2', async () => {
  const { out, execute } = await run(SAMPLE.dump);
  const args = ['verify', '--source', SAMPLE.dump, '--skip-files', '--out'];
  expect(await etl([...args, out])).toMatchObject({ code: 0, stdout: expect.stringContaining('no differences') });
  execute("update tags set name = 'Other' where id = 5");
  expect(await etl([...args, out])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('term 5: tags.name is "Other"'),
  });
  expect(await etl([...args, folder()])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('No run has written'),
  });
});

test("refuses a folder that holds none of the site's files, and names the files that it excuses", async () => {
  const uploads = folder({ 'a.jpg': 'a' });
  const { source, out } = await run({ posts: [attachment(1, 'a.jpg'), attachment(2, 'lost.jpg')] });
  const against = (uploads) => etl(['verify', '--source', source, '--out', out, '--uploads', uploads]);
  expect(await against(folder())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("holds none of the site's files"),
  });
  await run(source, { out, uploads });
  expect(await against(uploads)).toMatchObject({ code: 0, stdout: expect.stringContaining('file lost.jpg') });
});

test('a page whose stored path differs is not there for links and redirects', async () => {
  const { source, target, execute } = await run({ posts: [{ id: 1, content: '<a href="/?p=2">x</a>' }, { id: 2 }] });
  execute("update posts set path = '/mine' where id = 2");
  expect(await problems(source, { target })).toEqual(
    expect.arrayContaining([
      'post 1: its link to /blog/post-2 leads to post 2, which has another path in the target',
      'redirect /?p=2: leads to post 2, which has another path in the target',
    ]),
  );
});

test('a pruned post that had to be kept is no difference, nor are its comments', async () => {
  const { target, execute } = await run({ posts: [{ id: 1 }], comments: [{ id: 1, post: 1 }] });
  execute("insert into comments (id, post_id, content, type, status) values (9, 1, 'Mine', 'comment', 'approved')");
  const { source } = await run({}, { target, prune: true });
  expect(await problems(source, { target })).toEqual([]);
});

test("says when a row of the application has taken a new record's id, and what to do", async () => {
  const { out, execute } = await run({ posts: [{ id: 1 }] });
  execute("insert into posts (id, type, status, title, slug) values (6, 'post', 'draft', 'Mine', 'mine')");
  const { source, rejects } = await run({ posts: [{ id: 1 }, { id: 6 }] }, { out });
  expect(rejects).toMatchObject([{ id: 6, reason: expect.stringContaining('give it another id or delete it') }]);
  const { stdout } = await etl(['verify', '--source', source, '--skip-files', '--out', out]);
  expect(stdout).toContain('post 6: is missing, because a row of the application has its id in posts');
  expect(stdout).not.toContain('--overwrite-edits');
});
