import { expect, test } from 'vitest';
import { defaultMapping, extend, ref, skip } from '../../src/index.ts';
import { inEachDatabase } from '../support/databases.ts';
import { exportXml, item } from '../support/export.ts';
import { redirection, redirectsOf } from '../support/redirects.ts';
import { fileWith, run } from '../support/run.ts';
import { attachment, HOME } from '../support/site.ts';

const subjects = (result, cause) => result.warned(cause).map(({ subject }) => subject);
const written = (result) =>
  Object.fromEntries(
    Object.entries(result.pipelines)
      .filter(([, { written }]) => written)
      .map(([name, { written }]) => [name, written]),
  );

test('a change of meta, a pattern, a picture, a handler or the mapping writes just the posts that it affects', async () => {
  const site = ({ mood = 'glad', pattern = 'One', alt = 'A' }) => ({
    posts: [
      { id: 1, meta: { mood } },
      { id: 2, content: '<!-- wp:block {"ref":8} /-->' },
      { id: 3, content: '[gallery ids="9"]' },
      { id: 4, content: '[my_note]' },
      { id: 5 },
      { id: 8, type: 'wp_block', content: `<p>${pattern}</p>` },
      attachment(9, 'a.jpg', { alt }),
    ],
  });
  const { out } = await run(site({}));
  const changes = {};
  const postsAfter = async (change, config) => {
    const result = await run(site(Object.assign(changes, change)), { out }, config);
    return result
      .rows("select source_id from etl_ledger where kind = 'post' and run_id = ?", result.run_id)
      .flatMap(Object.values);
  };
  const content = { shortcodes: { my_note: () => 'Note' } };
  const mapping = {
    ...defaultMapping,
    post: extend(defaultMapping.post, ({ id, template }) => ({ template: id === 5 ? 'wide' : template })),
  };
  expect(await postsAfter({ mood: 'sad' })).toEqual(['1']);
  expect(await postsAfter({ pattern: 'Two' })).toEqual(['2']);
  expect(await postsAfter({ alt: 'B' })).toEqual(['3']);
  expect(await postsAfter({}, { content })).toEqual(['4']);
  expect(await postsAfter({}, { content, mapping })).toEqual(['5']);
});

test('a changed slug leaves a redirect from every address so far, and links follow', async () => {
  const site = (slug) => ({
    terms: [{ id: 1, slug }],
    posts: [
      { id: 1, type: 'page', slug },
      { id: 2, content: `<a href="${HOME}/first/">page</a>` },
    ],
  });
  const first = await run(site('first'));
  first.execute("update redirects set hits = 7 where old_url = '/first/'");
  await run(site('second'), { out: first.out });
  const result = await redirectsOf(site('third'), { out: first.out });
  const expected = {
    '/first/': '/third',
    '/first': '/third',
    '/second': '/third',
    '/blog/category/first': '/blog/category/third',
    '/category/second/': '/blog/category/third',
  };
  expect(result.answers(expected)).toEqual(expected);
  expect([result.row('posts', 2).content, result.pairs('select old_url, hits from redirects')['/first/']]).toEqual([
    '<p><a href="/third">page</a></p>',
    7,
  ]);
  expect([written(await run(site('third'), { out: first.out })), result.warned('vanished-record')]).toEqual([{}, []]);
});

test('an edited row keeps its path when its slug changes, and links and redirects lead there', async () => {
  const site = (slug, ...others) => ({
    users: [{ id: 1, login: slug }],
    terms: [{ id: 1, slug }],
    posts: [{ id: 2, slug }, { id: 3, content: '<a href="/?p=2">post</a>' }, ...others],
  });
  const { out, execute, pairs } = await run(site('first'));
  for (const slug of ['second', 'first']) await run(site(slug), { out });
  execute("update posts set title = 'A' where id = 2; update categories set name = 'A'; update users set name = 'A'");

  const later = site('third', { id: 1, slug: 'first' });
  const dry = await run(later, { out, dryRun: true });
  const result = await redirectsOf(later, { out });
  const expected = { '/2020/third/': '/blog/first', '/category/third/': '/blog/category/first' };
  expect([result.answers(expected), result.rejects, dry.warnings]).toEqual([expected, [], result.warnings]);
  expect(pairs("select old_url, new_url from redirects where new_url like '%third%'")).toEqual({});
  expect([result.row('posts', 3).content, result.row('posts', 1).path]).toEqual([
    '<p><a href="/blog/first">post</a></p>',
    '/blog/first-1',
  ]);
  await run(later, { out, overwriteEdits: true });
  expect(pairs('select id, path from posts where id < 3')).toEqual({ 1: '/blog/first', 2: '/blog/third' });
});

test('an edited row has no claim to a path that it gave up as a draft', async () => {
  const { out, execute } = await run({ posts: [{ id: 1, slug: 'a' }] });
  const later = {
    posts: [
      { id: 1, slug: 'b', status: 'draft' },
      { id: 2, slug: 'a' },
    ],
  };
  await run(later, { out });
  execute("update posts set title = 'Mine' where id = 1");
  expect((await run(later, { out })).row('posts', 2).path).toBe('/blog/a');
});

test("a different site's source is refused, and the same site at a new address is let in on request", async () => {
  const at = (home) => ({ options: { home, siteurl: home }, posts: [{ id: 1, title: home }] });
  const first = await run(at(HOME));
  await expect(run(at('https://other.example'), { out: first.out })).rejects.toThrow(
    /holds the site https:\/\/old.example.*--same-site/,
  );
  expect(first.row('posts', 1).title).toBe(HOME);
  await run(at('http://www.old.example'), { out: first.out });
  expect(written(await run(at('https://staging.example'), { out: first.out, sameSite: true })).posts).toBe(1);
});

test('an export is refused on a target that a dump filled, unless asked for or the kind is not known', async () => {
  const xml = fileWith(exportXml([item({ id: 1 })]), 'site.xml');
  const { out, row, execute } = await run(xml, { runId: 'same' });
  await run(xml, { out });
  await run({ users: [{ id: 7 }], posts: [{ id: 1, author: 7 }] }, { out, runId: 'same' });
  await expect(run(xml, { out })).rejects.toThrow(/filled from a dump.*password hashes.*--same-site/);
  expect(row('users', 7).password).not.toBeNull();
  await run(xml, { out, sameSite: true });
  execute('update etl_runs set source_kind = null');
  expect((await run(xml, { out })).rejects).toEqual([]);
});

inEachDatabase((create) => {
  const SITE = {
    users: [{ id: 1 }, { id: 2 }],
    terms: [{ id: 1 }, { id: 2 }],
    posts: [{ id: 1, terms: [1] }, { id: 2, terms: [1, 2], author: 2 }, { id: 3 }],
    comments: [1, 2, 3].map((id) => ({ id, post: id })),
    extra: redirection([['/rule', '/2020/post-1/']]),
  };
  const withPosts = (...changes) => ({ ...SITE, posts: SITE.posts.map((post, at) => ({ ...post, ...changes[at] })) });

  test('a post that is unpublished or trashed stops being published, loses its redirects, and can come back', async () => {
    const db = await create();
    await run(SITE, { target: db.url });
    const before = await db.contents();
    const site = withPosts({}, { status: 'draft' }, { status: 'trash' });
    const dry = await run(site, { target: db.url, dryRun: true });
    expect(await db.contents()).toEqual(before);
    const result = await run(site, { target: db.url });
    expect([dry.pipelines, dry.warnings]).toEqual([result.pipelines, result.warnings]);

    expect(await db.lists('select id, status from posts order by id')).toEqual([
      [1, 'published'],
      [2, 'draft'],
      [3, 'draft'],
    ]);
    expect(await db.lists('select id from posts where deleted_at is not null')).toEqual([[3]]);
    expect(await db.lists("select distinct new_url from redirects where new_url like '/blog/post-%'")).toEqual([
      ['/blog/post-1'],
    ]);
    expect([subjects(result, 'withdrawn-record'), await db.lists('select id from comments order by id')]).toEqual([
      ['post 3'],
      [[1], [2]],
    ]);
    expect(subjects(await run(site, { target: db.url }), 'withdrawn-record')).toEqual([]);

    await run(SITE, { target: db.url });
    expect(await db.contents()).toEqual(before);
  });

  test('records that vanished stay as rows, and --prune ends with the rows of a first run', async () => {
    const [db, fresh] = [await create(), await create()];
    await run(SITE, { target: db.url });
    const less = {
      users: [{ id: 1 }],
      terms: [{ id: 1 }],
      posts: [SITE.posts[0], { id: 3, status: 'trash' }],
      comments: [SITE.comments[0]],
    };
    const reported = await run(less, { target: db.url });
    expect(subjects(reported, 'vanished-record')).toEqual(['redirect /rule']);
    expect(await db.lists('select status from posts where id = 2')).toEqual([['draft']]);

    const pruned = await run(less, { target: db.url, prune: true });
    await run(less, { target: fresh.url });
    expect([await db.contents(), subjects(pruned, 'kept-row')]).toEqual([await fresh.contents(), []]);
  });

  test('a row that was edited or deleted in the application is reported, and only a flag writes it again', async () => {
    const db = await create();
    await run(SITE, { target: db.url });
    await db.execute("update posts set title = 'Mine' where id = 1");
    await db.execute('delete from category_post where post_id = 2 and category_id = 2');
    await db.execute('delete from comments where id = 3');
    await db.execute('update redirects set hits = 3');
    const edited = await db.contents();

    const site = withPosts({ content: 'New' });
    const result = await run(site, { target: db.url });
    expect(result.pipelines.posts).toMatchObject({ written: 0, unchanged: 2, skipped: 1 });
    expect([subjects(result, 'edited-row').sort(), await db.contents()]).toEqual([
      ['comment 3', 'post 1', 'post 2'],
      edited,
    ]);

    expect(written(await run(site, { target: db.url, overwriteEdits: true }))).toEqual({ posts: 2, comments: 1 });
    expect(await db.lists('select title, content from posts where id = 1')).toEqual([['post-1', '<p>New</p>']]);
    expect(await db.lists('select distinct hits from redirects')).toEqual([[3]]);
    expect((await run(site, { target: db.url })).warned('edited-row')).toEqual([]);
  });

  test("--prune keeps an edited row, and one that the application's rows refer to, with all that they need", async () => {
    const db = await create();
    await run(SITE, { target: db.url });
    await db.execute(
      "insert into comments (id, post_id, content, type, status) values (90, 2, 'Mine', 'comment', 'approved')",
    );
    await db.execute("update posts set title = 'Mine' where id = 3");
    const less = { terms: [{ id: 1 }], posts: [SITE.posts[0]] };
    const dry = await run(less, { target: db.url, prune: true, dryRun: true });
    const result = await run(less, { target: db.url, prune: true });
    expect(subjects(result, 'kept-row').sort()).toEqual([
      'comment 2',
      'comment 3',
      'post 2',
      'post 3',
      'term 2',
      'user 2',
    ]);
    expect(await db.lists('select id from comments order by id')).toEqual([[2], [3], [90]]);
    expect(
      await db.lists("select id from posts where status = 'draft' and deleted_at is not null order by id"),
    ).toEqual([[2], [3]]);
    expect([subjects(result, 'still-public'), dry.warnings]).toEqual([[], result.warnings]);
    expect(await db.lists('select author_id from posts where id = 2')).toEqual([[2]]);
  });

  test('in tables without a way to unpublish, the row is removed, and its slug is free at once', async () => {
    const db = await create(`create table pages (id SERIAL, slug varchar(20) not null unique);
      create table notes (id SERIAL, page_id int not null, foreign key (page_id) references pages (id))`);
    const mapping = {
      post: (post) =>
        post.status === 'published' ? { table: 'pages', row: { slug: post.slug } } : skip('not published'),
      comment: ({ postId }) => ({ table: 'notes', row: { page_id: ref('post', postId) } }),
    };
    await run(SITE, { target: db.url }, { mapping });
    const site = withPosts({}, { status: 'draft' }, { status: 'trash', slug: 'post-3__trashed' });
    site.posts.push({ id: 4, slug: 'post-3' });
    for (const dryRun of [true, false]) {
      const result = await run(site, { target: db.url, dryRun }, { mapping });
      expect([result.rejects, subjects(result, 'removed-record').sort()]).toEqual([
        [],
        ['comment 2', 'comment 3', 'post 2', 'post 3'],
      ]);
    }
    expect(
      await db.lists(
        'select slug, count(notes.id) from pages left join notes on page_id = pages.id group by slug order by 1',
      ),
    ).toEqual([
      ['post-1', 1],
      ['post-3', 0],
    ]);
  });
});
