import { expect, test } from 'vitest';
import { z } from 'zod';
import { ref, skip } from '../../../src/index.ts';
import { inEachDatabase } from '../../support/databases.ts';
import { run } from '../../support/run.ts';
import { range } from '../../support/site.ts';

const APP = `
  create table people (id SERIAL, email varchar(60) not null unique, name varchar(20) not null, is_admin boolean not null default false);
  create table labels (id SERIAL, slug varchar(60) not null unique);
  create table stories (
    id UUID primary key, title varchar(20) not null, author_id int not null, parent_id UUID, shown_at TIME, extra JSON, price decimal(6,2),
    foreign key (author_id) references people (id), foreign key (parent_id) references stories (id));
  create table story_labels (story_id UUID not null, label_id int not null, primary key (story_id, label_id));
  create table steps (id UUID primary key, story_id UUID not null, line varchar(20), see_id UUID);
  insert into people (id, email, name) values (1, 'Owner@Mail.example', 'Owner'), (7, 'seventh@mail.example', 'Seventh');
  insert into labels (slug) values ('news')`;

const mapping = {
  user: ({ email, name }) => ({ table: 'people', match: 'email', row: { email, name } }),
  term: ({ slug }) => ({ table: 'labels', match: 'slug', row: { slug: slug.replace(/^js$/, 'javascript') } }),
  post: (post) => ({
    table: 'stories',
    row: {
      title: post.title,
      author_id: ref('user', post.authorId),
      parent_id: ref('post', post.parentId),
      shown_at: post.publishedAt,
      extra: post.customFields.extra,
      price: post.customFields.price,
    },
    children: [
      {
        table: 'story_labels',
        foreignKey: 'story_id',
        rows: post.terms.map(({ id }) => ({ label_id: ref('term', id) })),
      },
      {
        table: 'steps',
        foreignKey: 'story_id',
        rows: (post.customFields.steps ?? []).map(({ line, see }) => ({ line, see_id: ref('post', see) })),
      },
    ],
  }),
};

const SITE = {
  users: [{ id: 1 }, { id: 2, email: 'owner@mail.example' }],
  terms: [
    { id: 1, slug: 'news' },
    { id: 2, slug: 'js' },
    { id: 3, slug: 'javascript', taxonomy: 'post_tag' },
  ],
  posts: [
    { id: 1, title: 'First', author: 2, parent: 3, terms: [1, 2, 3], meta: { extra: { a: [1] }, price: '9.50' } },
    { id: 2, title: 'Second', meta: { steps: [{ line: 'Mix', see: 3 }, { line: 'Bake' }, { line: 'Wait', see: 99 }] } },
    { id: 3, title: 'Third' },
  ],
  comments: [{ id: 1, post: 1 }],
};

const STORIES = `select stories.title, name, parent.title as parent from stories join people on people.id = stories.author_id
  left join stories parent on parent.id = stories.parent_id order by 1`;
const reasons = ({ rejects }) => Object.fromEntries(rejects.map(({ id, reason }) => [id, reason]));

inEachDatabase((create) => {
  test('generates ids, matches rows, merges terms, fans out a repeater and resolves references', async () => {
    const db = await create(APP);
    const dry = await run(SITE, { target: db.url, dryRun: true }, { mapping });
    const result = await run(SITE, { target: db.url }, { mapping });
    expect([result.rejects, dry.pipelines, dry.warnings]).toEqual([[], result.pipelines, result.warnings]);
    expect(result.pipelines.users).toMatchObject({ written: 1, unchanged: 1 });
    expect(result.skipped).toContainEqual({
      pipeline: 'comments',
      reason: 'the mapping has no function for comment',
      count: 1,
    });

    expect(await db.lists('select id, name from people order by id')).toEqual([
      [1, 'Owner'],
      [7, 'Seventh'],
      [8, 'user1'],
    ]);
    expect(await db.lists(STORIES)).toEqual([
      ['First', 'Owner', 'Third'],
      ['Second', 'user1', null],
      ['Third', 'user1', null],
    ]);
    expect(await db.lists('select slug from story_labels join labels on id = label_id order by 1')).toEqual([
      ['javascript'],
      ['news'],
    ]);
    expect(await db.lists('select line, title from steps left join stories on stories.id = see_id order by 1')).toEqual(
      [
        ['Bake', null],
        ['Mix', 'Third'],
        ['Wait', null],
      ],
    );
    const [first] = await db.rows("select * from stories where title = 'First'");
    expect([first.extra, Number(first.price), first.shown_at]).toEqual(['{"a":[1]}', 9.5, '2020-03-04T05:06:07Z']);
    expect(result.warned('unresolved-reference')).toMatchObject([{ subject: 'post 2', count: 1 }]);

    await db.execute("insert into people (email, name) values ('next@mail.example', 'Next')");
    const before = await db.contents();
    const changed = { ...SITE, users: [{ id: 1 }, { id: 2, login: 'renamed' }] };
    expect((await run(changed, { target: db.url }, { mapping })).pipelines.posts.written).toBe(0);
    expect(await db.contents()).toEqual(before);
  });

  test('slices in any order end with the rows of a whole run', async () => {
    const [whole, sliced] = [await create(APP), await create(APP)];
    await run(SITE, { target: whole.url }, { mapping });
    const early = await run(SITE, { target: sliced.url, only: ['posts'], limit: 1 }, { mapping });
    expect(reasons(early)).toEqual({ 1: 'stories.author_id is required, and user 2 is not in the target' });
    for (const offset of [1, 0, 2]) await run(SITE, { target: sliced.url, offset, limit: 1 }, { mapping });
    expect(await sliced.contents()).toEqual(await whole.contents());
  });

  test('a record waits for one that it cannot do without, wherever that comes in the run', async () => {
    const db = await create(`create table pages (id SERIAL, title varchar(20), next_id int not null);
      create table owners (id SERIAL, home_id int not null, foreign key (home_id) references pages (id))`);
    const own = {
      user: () => ({ table: 'owners', row: { home_id: ref('post', 1) } }),
      post: ({ id, title }) => ({ table: 'pages', row: { title, next_id: id < 3 ? ref('post', id + 1) : 0 } }),
    };
    const result = await run({ posts: range(3, (id) => ({ id })) }, { target: db.url }, { mapping: own });
    expect([result.rejects, result.pipelines.posts.written, result.pipelines.users.written]).toEqual([[], 3, 1]);
    expect(
      await db.lists('select b.title from owners join pages a on a.id = home_id join pages b on b.id = a.next_id'),
    ).toEqual([['post-2']]);
  });

  test.each([true, false])('a failure names the record, the field and the rule (dry run: %s)', async (dryRun) => {
    const db = await create(APP);
    const validate = z.looseObject({
      parent_id: z.string().nullable(),
      author_id: z.number().nullable(),
      title: z.string().regex(/^[A-Z]/, 'must start with a capital'),
    });
    const post = (post) => ({ ...mapping.post(post), validate });
    const posts = [
      { id: 1, title: 'Twenty characters: 🥕' },
      { id: 2, title: 'Twenty-one characters' },
      { id: 3, title: 'Orphan', author: 99 },
      { id: 4, title: 'Exact', meta: { price: '1.005' } },
      { id: 5, title: 'lower' },
      { id: 6, title: 'Child', meta: { steps: [{ line: 'x'.repeat(21) }] } },
    ];
    const result = await run({ posts }, { target: db.url, dryRun }, { mapping: { ...mapping, post } });
    expect(reasons(result)).toEqual({
      2: expect.stringMatching(/^stories.title takes 20 characters \(.*\(20\)\), and got 21$/),
      3: 'stories.author_id is required (NOT NULL), and got no value',
      4: expect.stringMatching(/^stories.price takes 4 digits before the point and 2 after it .*"1.005"$/),
      5: 'stories.title: must start with a capital',
      6: expect.stringContaining('steps.line takes 20 characters'),
    });
    expect(await db.lists('select title from stories')).toEqual(dryRun ? [] : [['Twenty characters: 🥕']]);
  });

  test.each([true, false])(
    "a kept id or a unique value never takes the application's row (dry run: %s)",
    async (dryRun) => {
      const db = await create(APP);
      const users = [{ id: 1 }, { id: 2, email: 'seventh@mail.example' }, { id: 3 }, { id: 7 }, { id: 8 }];
      const user = ({ id, email, name }) => ({ table: 'people', renumber: id === 7, row: { id, email, name } });
      const result = await run({ users }, { target: db.url, dryRun }, { mapping: { user } });
      expect(reasons(result)).toEqual({
        1: expect.stringContaining('people already has a row whose id is 1'),
        2: expect.stringMatching(/refused it.*email/),
      });
      const names = await db.lists('select name from people order by id');
      expect(names.flat()).toEqual(dryRun ? ['Owner', 'Seventh'] : ['Owner', 'user3', 'Seventh', 'user8', 'user7']);
    },
  );

  test('the mapping is checked against the tables before anything is written', async () => {
    const db = await create(APP);
    const before = await db.tables();
    const wrong = {
      user: (user) => ({ table: 'people', row: { emial: user.email, is_admin: user.role } }),
      term: () => ({ table: 'label', row: {} }),
      post: (post) => (post.type === 'page' ? undefined : skip('later')),
    };
    const site = { terms: [{ id: 1 }], posts: [...range(30, (id) => ({ id })), { id: 31, type: 'page' }] };
    const { message } = await run(site, { target: db.url }, { mapping: wrong }).catch((error) => error);
    expect(message.replace(/\((character varying|varchar).*?\)\) /, '').split('\n')).toEqual([
      'The mapping does not fit the target, so nothing was written:',
      '  mapping.user: it reads role, which the record does not have. Did you mean roles? (seen with user 1)',
      '  mapping.user: people has no column emial. Did you mean email? (seen with user 1)',
      '  mapping.user: people.name is required and has no default: add it to the row. (seen with user 1)',
      '  mapping.term: The target has no table label. Did you mean labels? (seen with term 1)',
      "  mapping.post: it must return { table, row }, skip('why') or null, and returned undefined. (seen with post 31)",
    ]);
    expect(await db.tables()).toEqual(before);
  });

  test.each([
    [
      (post) => ({ row: { owner_id: post.authorId } }),
      "things.owner_id refers to owners, and gets WordPress's own authorId: wrap it in ref()",
    ],
    [
      () => ({ row: {}, children: [{ table: 'marks', foreignKey: 'of_id', rows: [{ of_type: 'thing' }] }] }),
      'give of_type in scope',
    ],
    [(post) => ({ row: { owner_id: ref('user', post.authorId) }, match: 'owner_id' }), 'not a ref()'],
  ])('a slip that would pass for data is refused (%#)', async (map, message) => {
    const db = await create(`create table owners (id SERIAL); create table marks (of_type varchar(9), of_id int);
      create table things (id SERIAL, owner_id int, foreign key (owner_id) references owners (id))`);
    const post = (post) => ({ table: 'things', ...map(post) });
    await expect(run({ posts: [{ id: 1 }] }, { target: db.url }, { mapping: { post } })).rejects.toThrow(message);
  });

  test('a record follows its mapping to another table unless it is held, and no reference leads into the wrong one', async () => {
    const db =
      await create(`create table a (id SERIAL, title varchar(20)); create table b (id SERIAL, title varchar(20));
      create table notes (id SERIAL, a_id int, foreign key (a_id) references a (id) on delete cascade)`);
    const site = (...posts) => ({
      posts: range(3, (id) => ({ id })),
      comments: posts.map((post) => ({ id: 10 + post, post })),
    });
    const own = (others) => ({
      post: ({ id, title }) => ({ table: id === 1 ? 'a' : others, row: { title } }),
      comment: ({ postId }) => ({ table: 'notes', row: { a_id: ref('post', postId) } }),
    });
    await run(site(3), { target: db.url }, { mapping: own('a') });
    const moved = await run(site(2, 3), { target: db.url }, { mapping: own('b') });
    expect([await db.lists('select title from a order by 1'), await db.lists('select title from b')]).toEqual([
      [['post-1'], ['post-3']],
      [['post-2']],
    ]);
    expect(reasons(moved)).toEqual({
      3: expect.stringContaining('notes.a_id refers to its row in a'),
      12: 'notes.a_id refers to a, but post 2 is in b',
    });
    expect(moved.warned('moved-record')).toMatchObject([{ subject: 'post 2' }]);
  });

  test("a scope keeps a polymorphic table's other rows, and many children fit into one batch", async () => {
    const db =
      await create(`create table things (id SERIAL, title varchar(20)); create table marks (of_type varchar(9), of_id int, n int);
      insert into marks values ('video', 1, 0)`);
    const own = (count) => ({
      post: ({ title }) => ({
        table: 'things',
        row: { title },
        children: [
          { table: 'marks', foreignKey: 'of_id', scope: { of_type: 'thing' }, rows: range(count, (n) => ({ n })) },
        ],
      }),
    });
    const marks = 'select of_type, count(*) from marks group by 1 order by 1';
    await run({ posts: [{ id: 5 }] }, { target: db.url }, { mapping: own(23_000) });
    expect(await db.lists(marks)).toEqual([
      ['thing', 23_000],
      ['video', 1],
    ]);
    await run({ posts: [{ id: 5 }] }, { target: db.url }, { mapping: own(2) });
    expect(await db.lists(marks)).toEqual([
      ['thing', 2],
      ['video', 1],
    ]);
  });
});

test('a target without tables is named, with the advice to run the migrations', async () => {
  const mapping = { user: (user) => ({ table: 'user', row: { email: user.email } }) };
  await expect(run({}, {}, { mapping })).rejects.toThrow(
    /^The target \S+site.sqlite \(the default\) has no tables, .*: run your application's migrations first/,
  );
});
