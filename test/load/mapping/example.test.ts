import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inEachDatabase } from '../../support/databases.ts';
import { etl, folder } from '../../support/run.ts';

const cwd = new URL('../../../examples/own-schema', import.meta.url).pathname;

inEachDatabase(
  (create) => {
    test('the example fills a schema that has rows already', async () => {
      const db = await create(readFileSync(`${cwd}/schema.sql`, 'utf8'));
      const { code, stdout } = await etl(['run', '--target', db.url, '--out', folder(), '--json'], { cwd });
      expect([code, JSON.parse(stdout).pipelines.posts.written]).toEqual([0, 6]);

      expect(
        await db.lists('select headline, display_name from articles join members m on m.id = author_id order by path'),
      ).toEqual([
        ['About the plot', 'Site owner'],
        ['Visiting', 'Site owner'],
        ['A shed at last', 'Site owner'],
        ['Three beds, no digging', 'Head Grower'],
        ['Tomatoes & blight', 'Head Grower'],
        ['Welcome', 'Site owner'],
      ]);
      expect(
        await db.lists(
          "select label, count(*) from topics join article_topics on id = topic_id where slug = 'growing' group by 1",
        ),
      ).toEqual([['Growing things', 1]]);
      expect(
        await db.lists(
          'select method, servings, line from recipes join ingredients on id = recipe_id order by position',
        ),
      ).toEqual([
        ['Chop everything, and simmer for **two hours**.', 12, '1 kg green tomatoes'],
        ['Chop everything, and simmer for **two hours**.', 12, '300 ml vinegar'],
      ]);
    });

    test('enums, arrays, identity columns and other schemas are understood', async () => {
      const db = await create(`create schema blog; create type blog.state as enum ('published');
        create table blog."Entries" (id int generated always as identity primary key, state blog.state, tags text[], day date)`);
      const config = `export default { mapping: { post: (post) => ({ table: 'blog.Entries',
        row: { id: post.id, state: post.status, tags: post.terms.map((term) => term.name), day: post.createdAt.slice(0, 10) } }) } };`;
      const args = [
        'run',
        '--source',
        `${cwd}/../sample-site/dump.sql`,
        '--skip-files',
        '--target',
        `${db.url}?schema=blog`,
        '--json',
      ];
      const { stdout } = await etl(args.with(5, db.url), { cwd: folder({ 'etl.config.ts': config }) });
      expect(JSON.parse(stdout).rejects).toEqual([
        { kind: 'post', id: 13, reason: 'blog.Entries.state takes one of published, and got "draft"' },
      ]);
      expect(await db.lists('select tags, day::text from blog."Entries" where id = 11')).toEqual([
        ['["Fruit & veg","tomatoes"]', '2021-08-22'],
      ]);
      expect(await db.lists('insert into blog."Entries" default values returning id')).toEqual([[22]]);

      expect((await etl(args)).code).toBe(0);
      expect(await db.lists('select count(*) from blog.posts')).toEqual([[6]]);
    });
  },
  ['PostgreSQL'],
);
