import { expect, test } from 'vitest';
import { defaultMapping } from '../../src/load/mapping/default-mapping.ts';
import { inEachDatabase } from '../support/databases.ts';
import { run } from '../support/run.ts';

const runInto = ({ url }, site, flags, config) => run(site, { target: url, ...flags }, config);

const reasons = ({ rejects }) => Object.fromEntries(rejects.map(({ kind, id, reason }) => [`${kind} ${id}`, reason]));
const subjects = (result, cause) => result.warned(cause).map(({ subject }) => subject);

/** As WordPress's converter leaves it: the children of a category that became a tag have no parent. */
function news(isTag, status = 'publish') {
  return {
    terms: [
      { id: 1, slug: 'news', taxonomy: isTag ? 'post_tag' : 'category' },
      { id: 2, parent: isTag ? 0 : 1 },
    ],
    posts: [
      { id: 1, terms: [1, 2], status, meta: { _yoast_wpseo_primary_category: 1 } },
      { id: 2, terms: [1] },
    ],
  };
}

inEachDatabase((create) => {
  test('a category that became a tag takes its posts along, and back', async () => {
    const [db, fresh] = [await create(), await create()];
    await runInto(db, news(false));
    const rehearsed = await runInto(db, news(true, 'private'), { dryRun: true });
    const result = await runInto(db, news(true, 'private'));
    expect([result.rejects, subjects(result, 'edited-row')]).toEqual([[], []]);
    expect(rehearsed.pipelines.posts).toEqual(result.pipelines.posts);

    await runInto(fresh, news(true, 'private'));
    for (const table of ['categories', 'tags', 'category_post', 'post_tag', 'posts'])
      expect(await db.lists(`select * from ${table} order by 1, 2`)).toEqual(
        await fresh.lists(`select * from ${table} order by 1, 2`),
      );
    expect((await runInto(db, news(false))).rejects).toEqual([]);
    expect(await db.lists('select post_id from category_post where category_id = 1 order by 1')).toEqual([[1], [2]]);
  });

  test('while an edited post holds the category, a post that was made private is withdrawn', async () => {
    const db = await create();
    await runInto(db, news(false));
    await db.execute("update posts set title = 'Mine' where id = 2");
    const result = await runInto(db, news(true, 'private'));
    expect(reasons(result)).toEqual({
      'term 1': expect.stringContaining('--overwrite-edits'),
      'post 1': expect.any(String),
    });
    expect(subjects(result, 'withdrawn-record')).toEqual(['post 1']);
    expect(await db.lists('select status from posts order by id')).toEqual([['private'], ['published']]);

    expect((await runInto(db, news(true, 'private'), { overwriteEdits: true })).rejects).toEqual([]);
    expect(await db.lists('select status, deleted_at from posts order by id')).toEqual([
      ['private', null],
      ['published', null],
    ]);
  });

  test('a post whose id the application has taken gets no comments or redirects, until it is written', async () => {
    const db = await create();
    await runInto(db, { posts: [{ id: 1 }] });
    await db.execute("insert into posts (id, type, status, title, slug) values (2, 'post', 'draft', 'Mine', 'mine')");
    const site = {
      posts: [{ id: 1 }, { id: 2 }],
      comments: [
        { id: 1, post: 1 },
        { id: 2, post: 2 },
      ],
    };
    const left = async () => [
      await db.lists('select post_id from comments order by 1'),
      (await db.lists("select 1 from redirects where new_url = '/blog/post-2'")).length > 0,
    ];

    const result = await runInto(db, site);
    expect(Object.keys(reasons(result))).toEqual(['post 2']);
    expect(result.skipped).toContainEqual({ pipeline: 'comments', reason: 'its post is rejected', count: 1 });
    await runInto(db, site, { only: ['comments', 'redirects'] });
    expect(await left()).toEqual([[[1]], false]);
    expect(await db.lists('select id from etl_runs')).toHaveLength(2);

    await db.execute('delete from posts where id = 2');
    await runInto(db, site);
    expect(await left()).toEqual([[[1], [2]], true]);
  });
});

inEachDatabase(
  (create) => {
    const fail = () => {
      throw new Error('no');
    };
    test.each([
      ['its mapping throws', fail],
      ['the target refuses it', (mapped) => ({ ...mapped, row: { ...mapped.row, title: null } })],
    ])('an unpublished post is closed, edited or not, when %s', async (_, spoil) => {
      const db = await create();
      const site = (...changes) => ({ posts: [...changes, {}].map((change, at) => ({ id: at + 1, ...change })) });
      await runInto(db, site({}, {}, {}, {}));
      await db.execute("update posts set title = 'Mine' where id = 3");
      const post = (record) => (record.id < 5 ? spoil(defaultMapping.post(record)) : defaultMapping.post(record));
      const changed = site(
        { status: 'private' },
        { row: { post_password: 'x' } },
        { status: 'draft' },
        { title: 'Still public' },
      );

      const result = await runInto(db, changed, {}, { mapping: { ...defaultMapping, post } });
      expect(subjects(result, 'withdrawn-record').sort()).toEqual(['post 1', 'post 2', 'post 3']);
      expect(await db.lists("select id from posts where status = 'published' order by id")).toEqual([[4], [5]]);
    });
  },
  ['SQLite'],
);
