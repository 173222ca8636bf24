import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inEachDatabase } from '../../support/databases.ts';
import { run } from '../../support/run.ts';
import { SAMPLE } from '../../support/site.ts';

inEachDatabase(
  (create) => {
    test("refuses the source's database unless told to share it, and WordPress's tables always", async () => {
      const db = await create();
      await db.execute(readFileSync(SAMPLE.dump, 'utf8'));
      const before = await db.tables();
      await expect(run(db.url, { target: db.url.replace('mysql:', 'mariadb:') })).rejects.toThrow(
        /source's own database.*--share-database/,
      );
      const mapping = { post: (post) => ({ table: 'wp_posts', row: { post_title: post.title } }) };
      await expect(run(db.url, { target: db.url, shareDatabase: true }, { mapping })).rejects.toThrow(
        "WordPress's own tables",
      );
      expect(await db.tables()).toEqual(before);
      expect((await run(db.url, { target: db.url, shareDatabase: true })).pipelines.posts.written).toBe(6);
    });

    test('finishes a migration that was killed halfway, since its statements commit one by one', async () => {
      const db = await create();
      await run({}, { target: db.url });
      await db.execute('delete from etl_schema_migrations; drop table redirects, menu_items');
      expect((await run(SAMPLE.dump, { target: db.url, sameSite: true })).pipelines.menus.written).toBe(4);
    });

    test('splits a batch at the packet limit, and rejects only a row that is past it by itself', async () => {
      const db = await create('create table notes (id int primary key, body longtext)');
      const [[limit]] = await db.lists('select @@max_allowed_packet');
      const sizes = { 1: 0.4, 2: 0.4, 3: 1.1, 4: 0.4 };
      const post = ({ id }) => ({ table: 'notes', row: { id, body: 'x'.repeat(limit * sizes[id]) } });
      const result = await run(
        { posts: [1, 2, 3, 4].map((id) => ({ id })) },
        { target: db.url },
        { mapping: { post } },
      );
      expect(result.rejects).toEqual([{ kind: 'post', id: 3, reason: expect.stringContaining('max_allowed_packet') }]);
      expect(await db.lists('select id from notes order by id')).toEqual([[1], [2], [4]]);
    });

    test.each([true, false])(
      "names what a column's charset, range or blind index refuses (dry run: %s)",
      async (dryRun) => {
        const db = await create(
          'create table notes (id int primary key, title varchar(50) charset utf8mb3, slug varchar(50) unique, at timestamp null, body tinytext)',
        );
        const posts = [
          { id: 1, slug: 'cafe' },
          { id: 2, slug: 'CAFÉ' },
          { id: 3, title: '🥕' },
          { id: 4, date: '2040-01-01 00:00:00' },
          { id: 5, excerpt: 'é'.repeat(200) },
        ];
        const post = ({ id, title, slug, publishedAt, excerpt }) => ({
          table: 'notes',
          row: { id, title, slug, at: publishedAt, body: excerpt },
        });
        const { rejects } = await run({ posts }, { target: db.url, dryRun }, { mapping: { post } });
        expect(Object.fromEntries(rejects.map(({ id, reason }) => [id, reason]))).toEqual({
          2: expect.stringMatching(/refused it.*slug/),
          3: 'notes.title is utf8mb3, which has no 🥕: convert the table to utf8mb4',
          4: expect.stringContaining('notes.at takes times from 1970-01-01 00:00:01 to 2038'),
          5: 'notes.body takes 255 bytes (tinytext), and got 400',
        });
      },
    );

    test('refuses a table without transactions', async () => {
      const db = await create('create table notes (id int primary key) engine = MyISAM');
      const mapping = { post: ({ id }) => ({ table: 'notes', row: { id } }) };
      await expect(run({ posts: [{ id: 1 }] }, { target: db.url }, { mapping })).rejects.toThrow(
        'convert it to InnoDB',
      );
    });
  },
  ['MariaDB'],
);
