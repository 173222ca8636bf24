import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { etl, fileWith, run } from '../support/run.ts';
import { attachment, siteSql } from '../support/site.ts';

const ADMIN = { wp_capabilities: { administrator: true } };

test('a secret stays behind at any depth and on every kind of record, and is listed by its key', async () => {
  const meta = {
    stripeSecretKey: 'QUINCE',
    settings: { smtp: { password: 'QUINCE', host: 'mail' } },
    as_json: '{"list":[{"access_token":"QUINCE","name":"kept"}]}',
    _author_ip: '192.0.2.7',
    copy: '$P$BQUINCEQUINCEQUINCEQUINCEQUINCE',
  };
  const result = await run({
    users: [{ id: 1, meta }],
    terms: [{ id: 2, meta }],
    posts: [
      { id: 3, meta: { ...meta, secret_ingredient: 'Salt', token_price: 3, version: '1.2.3.4' } },
      attachment(4, 'a.jpg', { meta }),
    ],
    comments: [{ id: 5, post: 3 }],
    extra: "INSERT INTO wp_commentmeta (comment_id, meta_key, meta_value) VALUES (5, 'api_key', 'QUINCE');",
  });
  expect(JSON.stringify([result.contents(), result.warned()])).not.toMatch(/QUINCE|192\.0/);
  expect(JSON.parse(result.row('posts', 3).custom_fields)).toEqual({
    settings: { smtp: { host: 'mail' } },
    as_json: '{"list":[{"name":"kept"}]}',
    secret_ingredient: 'Salt',
    token_price: '3',
    version: '1.2.3.4',
  });
  expect(
    result
      .warned('withheld-meta')
      .filter(({ subject }) => subject === 'term 2')
      .map(({ name }) => name),
  ).toEqual(['stripeSecretKey', 'settings.smtp.password', 'as_json.list.access_token', '_author_ip', 'copy']);
});

test('keepMeta keeps what it names', async () => {
  const meta = { door: { password: 'sesame', token: 'QUINCE' }, map_api_key: 'abcd' };
  const result = await run({ posts: [{ id: 1, meta }] }, {}, { keepMeta: ['door.password', 'map_*'] });
  expect(JSON.parse(result.row('posts', 1).custom_fields)).toEqual({
    door: { password: 'sesame' },
    map_api_key: 'abcd',
  });
});

test.each([
  '[contact-form to="quince@mail.example" subject="Order"][/contact-form]',
  '[et_pb_contact_form email="quince@mail.example" title="Order"][/et_pb_contact_form]',
  '<!-- wp:acme/form {"mail":{"recipients":["quince@mail.example"]},"title":"Order"} /-->',
  '[acme_map api_key="quince-1234" title="Order"]',
])("a form's recipient and a key are not in the HTML of %s", async (content) => {
  const { content: html } = (await run({ posts: [{ id: 1, content }] })).row('posts', 1);
  expect([html.includes('quince'), html.includes('Order')]).toEqual([false, true]);
});

test('a banned account has no password and no role', async () => {
  const site = siteSql({ users: [{ id: 1, meta: ADMIN }] })
    .replace('INSERT INTO `wp_users` (', '$&spam,')
    .replace(/(wp_users.*VALUES \()/, '$11,');
  const result = await run(fileWith(site));
  expect([result.row('users', 1), result.rows('select * from user_roles')]).toMatchObject([
    { password: null, custom_fields: '{"banned":"spam"}' },
    [],
  ]);
  expect(result.warned('banned-user')).toHaveLength(1);
});

test('a comment that became spam, and has to stay, is no longer approved until it comes back', async () => {
  const site = (approved) => ({ posts: [{ id: 1 }], comments: [{ id: 1, post: 1, approved }] });
  const first = await run(site('1'));
  first.execute('create table likes (comment_id integer references comments (id)); insert into likes values (1)');
  expect((await run(site('spam'), { out: first.out })).row('comments', 1).status).toBe('pending');
  expect((await run(site('1'), { out: first.out })).row('comments', 1).status).toBe('approved');
});

test('the signs of a break-in are reported by host, and the posts stay as they are', async () => {
  const contents = [
    '<script src="https://evil.example/a.js"></script>',
    '<script>eval(atob("YQ=="))</script>',
    '<div style="position:absolute;left:-9999px"><b><a href="https://pills.example">a</a></b></div><a href="https://fine.example">b</a>',
    '<iframe src="//evil.example" width="0" height="0"></iframe>',
    '<div style="height:0;overflow:hidden;padding-bottom:56%"><iframe src="https://video.example/1"></iframe></div>',
  ];
  const result = await run({
    users: [
      {
        id: 1,
        login: 'intruder',
        meta: { ...ADMIN, description: '<b>Me</b><script>a()</script>' },
        row: { user_url: 'javascript:a()' },
      },
    ],
    posts: contents.map((content, at) => ({ id: at + 1, content })),
  });
  expect(
    result
      .warned()
      .filter(({ subject }) => subject.startsWith('post'))
      .map(({ cause, name, subject }) => [cause, name, subject]),
  ).toEqual([
    ['outside-script', 'evil.example', 'post 1'],
    ['obfuscated-script', undefined, 'post 2'],
    ['hidden-link', 'pills.example', 'post 3'],
    ['hidden-frame', 'evil.example', 'post 4'],
  ]);
  expect(result.row('posts', 1).content).toContain(contents[0]);
  expect(result.row('users', 1)).toMatchObject({ bio: '<b>Me</b>', url: null });
  expect(readFileSync(join(result.out, 'report.html'), 'utf8')).toMatch(/Administrators.*intruder/);
  expect((await etl(['audit', '--source', result.source, '--skip-files'])).stdout).toMatch(
    /administrators +intruder.*pills\.example in post 3/s,
  );
});

test('pictures on other hosts are counted, and the alias that is suggested brings those of a former one home', async () => {
  const urls = [
    'https://former.example/wp-content/uploads/2020/a-300x200.jpg',
    'https://cdn.example/files/2020/b.jpg',
    'https://other.example/2020/c.jpg',
  ];
  const site = {
    posts: [
      { id: 1, content: urls.map((url) => `<img src="${url}">`).join('') },
      attachment(2, '2020/a.jpg'),
      attachment(3, '2020/b.jpg'),
    ],
  };
  const first = await run(site);
  expect(first.warned().map(({ name }) => name)).toEqual([
    '--alias former.example',
    '--alias https://cdn.example/files',
    'other.example',
  ]);
  const alias = first.warned('former-host').map(({ name }) => name.split(' ')[1]);
  expect((await run(site, { alias })).warned()).toMatchObject([{ cause: 'outside-file', name: 'other.example' }]);
});

test('a published post whose text is all in its meta is reported', async () => {
  const meta = { story: 'We have made pots here for years. '.repeat(10) };
  const result = await run({
    posts: [
      { id: 1, meta },
      { id: 2, meta, content: meta.story },
      { id: 3, meta, status: 'draft' },
      { id: 4, meta: { price: 3 } },
    ],
  });
  expect(result.warned('empty-post')).toMatchObject([{ subject: 'post 1' }]);
});
