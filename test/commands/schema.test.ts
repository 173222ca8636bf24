import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inEachDatabase } from '../support/databases.ts';
import { etl, fileWith, folder, run } from '../support/run.ts';
import { SAMPLE, siteSql } from '../support/site.ts';

const CONFIG = `import { defaultMapping, extend } from 'wp-etl';
  export default { source: '${SAMPLE.dump}', skipFiles: true,
    mapping: { ...defaultMapping, post: extend(defaultMapping.post, (post) => ({ rating: post.id })) } };`;

test('a column is added by a migration, filled by a run, and taken away again', async () => {
  const cwd = folder({ 'etl.config.ts': CONFIG });
  const command = (line, input) => etl(line.split(' '), { cwd, input });
  expect((await command('run --dry-run')).stderr).toContain('posts has no column rating');

  await command('schema make AddRating');
  const [file] = readdirSync(join(cwd, 'etl-migrations'));
  expect(file).toMatch(/^\d{4}-\d\d-\d\d-\d{6}-add-rating\.ts$/);
  const path = join(cwd, 'etl-migrations', file);
  writeFileSync(path, readFileSync(path, 'utf8').replaceAll('// ', ''));
  expect(await command('run')).toMatchObject({ code: 2, stderr: expect.stringContaining('Run etl schema up first') });

  expect((await command('schema up')).stdout).toMatch(/create-default-schema\n.*add-rating\n$/s);
  expect((await command('run')).code).toBe(0);
  expect((await command('schema down')).stdout).toContain('add-rating');
  expect((await command('schema status')).stdout).toMatch(/applied +default schema .*\npending +yours .*add-rating\n$/);
  expect(await command('schema down', 'n\n')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/drops data from .*posts/),
  });

  await command('schema up');
  expect(JSON.parse((await command('run --json')).stdout).pipelines.posts.written).toBe(6);
});

inEachDatabase((create) => {
  test('a run adds access and guid to a target from before them, and keeps its rows', async () => {
    const db = await create();
    const schema = (...args) => etl(['schema', ...args, '--target', db.url]);
    await schema('up');
    for (let said = ''; !said.includes('add-access-and-guid'); )
      said = (await schema('down', '--yes')).stdout || expect.fail('down failed');
    await db.execute("insert into tags (id, name, slug) values (900, 'Own', 'own')");

    await run({ posts: [{ id: 1, row: { guid: 'urn:one' } }] }, { target: db.url });
    expect(await db.lists('select name from tags where id = 900')).toEqual([['Own']]);
    expect(await db.lists('select guid, access from posts')).toEqual([['urn:one', null]]);
  });

  test('the printed SQL sets up a database that a run accepts, and down empties it', async () => {
    const db = await create();
    const own = `import { sql } from 'kysely';
      export const up = (db) => sql\`insert into tags (id, name, slug) values (900, \${"it's"}, 'a')\`.execute(db);
      export const down = async () => {};`;
    const cwd = folder({ 'etl-migrations/2030-01-01-000000-seed.ts': own });
    await db.execute((await etl(['schema', 'sql', '--target', db.url], { cwd })).stdout);
    expect(await db.lists('select name from tags')).toEqual([["it's"]]);
    expect(
      (await run(SAMPLE.dump, { target: db.url }, { migrations: join(cwd, 'etl-migrations') })).pipelines.posts.written,
    ).toBe(6);

    for (let said = ''; !said.includes('create-default-schema'); )
      said = (await etl(['schema', 'down', '--yes', '--target', db.url], { cwd })).stdout || expect.fail('down failed');
    expect(await db.contents()).toEqual({});
    expect((await run(SAMPLE.dump, { target: db.url })).pipelines.posts.written).toBe(6);
  });
});

test('init writes a config that runs, also with its example switched on, and overwrites none', async () => {
  const source = fileWith(
    siteSql({
      options: { blogname: 'Old\u2028process.exit(9)' },
      posts: [{ id: 1, type: 'my-recipe', meta: { template: "it's" } }],
    }),
  );
  const { cwd, code } = await etl(['init', '--source', source]);
  const text = readFileSync(join(cwd, 'etl.config.ts'), 'utf8');
  expect([code, (await etl(['init', '--source', source], { cwd })).code]).toEqual([0, 2]);
  expect(text).toContain(
    "// 'my-recipe': '/{type}/{slug}', // 1, such as /my-recipe/my-recipe-1/ → /my-recipe/my-recipe-1",
  );

  writeFileSync(
    join(cwd, 'etl.config.ts'),
    text.replace(/\/\/ mapping: \{.*?\n {2}\/\/ \},/s, (lines) => lines.replaceAll('// ', '')),
  );
  expect((await etl(['run', '--skip-files'], { cwd })).code).toBe(0);
  expect(readFileSync(join(cwd, 'out/site.sqlite')).includes("it's")).toBe(true);
});
