import { expect, test } from 'vitest';
import { database, etl, fileWith, folder } from '../support/run.ts';
import { attachment, HOME, siteSql } from '../support/site.ts';

async function differences(site, { edit = '', config = 'export default {}', uploads } = {}) {
  const cwd = folder({ 'etl.config.ts': config });
  const flags = [
    '--source',
    fileWith(siteSql(site)),
    ...(uploads ? ['--uploads', uploads] : ['--skip-files']),
    '--json',
  ];
  expect((await etl(['run', ...flags], { cwd })).code).toBe(0);
  database(`${cwd}/out/site.sqlite`).execute(edit);
  return JSON.parse((await etl(['verify', ...flags], { cwd })).stdout).differences.map(
    ({ subject, problem }) => `${subject}: ${problem}`,
  );
}

test('a fresh run has no differences, whatever in it looks like a link or a lost word', async () => {
  const contents = [
    '<code>&lt;img src="/blog/a.png"&gt;</code> <pre>[docs](/blog/b)</pre>',
    '[code]<a href="/blog/c">x</a>[/code]<!-- <a href="/blog/d">x</a> -->',
    `<script>a = '<a href="/blog/e">'</script>`,
    '<a href="/beside">a</a> <a href="/blog/wp-admin/post.php">b</a>',
    'sourdoughhttp://notes.example/a',
  ];
  const builder = {
    _elementor_edit_mode: 'builder',
    _elementor_data: '[{"elType":"widget","widgetType":"acme-posts"}]',
  };
  const posts = [
    ...contents.map((content, at) => ({ id: at + 1, content })),
    { id: 9, content: 'Latest news', meta: builder },
  ];
  expect(await differences({ options: { home: `${HOME}/blog`, siteurl: `${HOME}/blog` }, posts })).toEqual([]);
});

test('a wrong checksum and a row that claims a WordPress id are found', async () => {
  const edit = `update media set checksum = '0'; create temp table copy as select * from posts;
    update copy set id = 8, legacy_wp_id = 1, path = '/b'; insert into posts select * from copy`;
  expect(
    await differences({ posts: [{ id: 1 }, attachment(2, 'a.jpg')] }, { edit, uploads: folder({ 'a.jpg': 'a' }) }),
  ).toEqual([
    'post 1: row 8 of posts claims this WordPress id, and no run wrote it',
    'media 2: media.checksum is not that of the file a.jpg',
  ]);
});

test('text that is only in data-attrs counts as lost', async () => {
  const config = `export default { content: { shortcodes: { box: ({ html }) => '<div data-attrs="' + html + '"></div>' } } }`;
  expect(await differences({ posts: [{ id: 1, content: '[box]Hidden words[/box]' }] }, { config })).toEqual([
    'post 1: has lost 2 of its words: hidden words',
  ]);
});

test('a hash in a child row is not shown', async () => {
  const config = `import { defaultMapping as own } from 'wp-etl';
    export default { mapping: { ...own, user: (user) => ({ ...own.user(user), children: [{ table: 'user_roles', foreignKey: 'user_id', rows: [{ role: user.passwordHash }] }] }) } }`;
  expect(await differences({}, { config, edit: 'delete from user_roles' })).toEqual([
    'user 1: user_roles lacks (role a hash, user_id 1)',
  ]);
});
