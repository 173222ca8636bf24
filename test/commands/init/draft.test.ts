import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { inEachDatabase, newDatabase } from '../../support/databases.ts';
import { etl, fileWith, folder } from '../../support/run.ts';
import { attachment, siteSql } from '../../support/site.ts';
import { tsc } from '../../support/tsc.ts';

const schemaFile = (name) => readFileSync(new URL(`schemas/${name}`, import.meta.url), 'utf8');

const SITE = {
  users: [
    { id: 1, email: 'Owner@mail.example', meta: { wp_capabilities: { administrator: true } } },
    { id: 2, email: '' },
  ],
  terms: [{ id: 1 }, { id: 2, parent: 1 }, { id: 3, taxonomy: 'post_tag' }],
  posts: [
    { id: 1, terms: [2, 3], content: 'Hello', meta: { subtitle: 'Below', _thumbnail_id: 9 } },
    { id: 2, status: 'draft', author: 2 },
    { id: 3, status: 'private' },
    { id: 4, row: { post_password: 'secret' } },
    { id: 5, status: 'future', date: '2036-01-01 00:00:00' },
    { id: 6, type: 'page' },
    { id: 7, type: 'page', status: 'private' },
    { id: 8, type: 'recipe' },
    attachment(9, '2020/03/a.jpg'),
  ],
  comments: [
    { id: 1, post: 1, content: 'Seen' },
    { id: 2, post: 1, content: 'Reply', parent: 1, row: { user_id: 1 } },
    { id: 3, post: 1, content: 'Held', approved: '0' },
    { id: 4, post: 6, content: 'On a page' },
  ],
};

/** Runs `etl init` in a project with these files. */
async function init(target, files = {}, flags = []) {
  const cwd = folder(files);
  const result = await etl(['init', '--source', fileWith(siteSql(SITE)), '--target', target, ...flags], { cwd });
  expect(result.code, result.stderr).toBe(0);
  const path = join(cwd, 'etl.config.ts');
  return {
    ...result,
    config: existsSync(path) && readFileSync(path, 'utf8'),
    compile: () => tsc(cwd, ['etl.config.ts']),
    edit: (old, text) => writeFileSync(path, readFileSync(path, 'utf8').replace(old, text)),
    async run(...flags) {
      const { code, stdout, stderr } = await etl(['run', '--skip-files', '--json', ...flags], { cwd });
      expect(code, stderr + stdout).toBe(0);
      return Object.values(JSON.parse(stdout).pipelines).reduce((sum, { written }) => sum + written, 0);
    },
  };
}

inEachDatabase(
  (create, name) => {
    test("the draft for Prisma's and Better Auth's tables compiles and runs as it is, and opens nothing", async () => {
      const db = await create();
      await db.execute(schemaFile(`prisma-${name.toLowerCase()}.sql`));
      const project = await init(db.url, {
        '.env': `DATABASE_URL="${name === 'SQLite' ? 'file:' : ''}${db.url}"`,
        'prisma/schema.prisma': schemaFile('blog.prisma'),
      });
      expect(project.config).toContain('target: process.env.DATABASE_URL,');
      expect(project.config).toContain('// TODO: No table was found for the post type recipe (1).');
      expect(project.stdout).toContain('  post → Post, _CategoryToPost, _PostToTag\n');
      expect(project.stdout.includes('In prisma.config.ts, add')).toBe(name === 'SQLite');
      expect(await project.compile()).toBe('');
      expect([await project.run('--dry-run'), await project.run(), await project.run()]).toEqual([13, 13, 0]);
      expect(await etl(['verify', '--skip-files'], project)).toMatchObject({ code: 0 });

      expect(await db.lists('select slug, status, "publishedAt" from "Post" order by slug')).toEqual([
        ['post-1', 'PUBLISHED', expect.anything()],
        ...[2, 3, 4, 5].map((id) => [`post-${id}`, 'DRAFT', null]),
      ]);
      expect(await db.lists('select title from "Page"')).toEqual([['page-6']]);
      expect(await db.lists('select body from "Comment" order by body')).toEqual([['<p>Reply</p>'], ['<p>Seen</p>']]);
      expect(
        await db.lists(`select email, role, "emailVerified", "providerId", password
          from "user" u join account on "userId" = u.id and "accountId" = u.id order by email`),
      ).toEqual([
        ['owner@mail.example', 'USER', 0, 'credential', '1'.padStart(32, 'a')],
        ['user-2@wordpress.invalid', 'USER', 0, 'credential', '2'.padStart(32, 'a')],
      ]);
      expect(
        await db.lists(`select p.slug, c.slug as category, t.name from "Post" p
          join "_CategoryToPost" pc on pc."B" = p.id join "Category" c on c.id = pc."A"
          join "_PostToTag" pt on pt."A" = p.id join "Tag" t on t.id = pt."B"`),
      ).toEqual([['post-1', 'term-2', 'term-3']]);
    });
  },
  ['PostgreSQL', 'SQLite'],
);

inEachDatabase((create) => {
  test('a schema with a prefix, flags and no foreign keys needs one edit, which the draft and the editor name', async () => {
    const db = await create(`
      create table app_users (id SERIAL, email varchar(80) not null unique, password_hash text, is_admin boolean not null default true);
      create table app_articles (id varchar(25) primary key, kind varchar(20) not null, headline text not null, body_markdown text not null,
        is_draft boolean not null default false, author_id int, category_id int, cover_id int, subtitle text, tags JSON,
        tenant varchar(9) not null, updated_at TIME not null);
      create table app_categories (id SERIAL, title varchar(80) not null);
      create table app_images (id SERIAL, url text not null, width int not null);
      create table app_comments (id SERIAL, article_id varchar(25) not null, message text not null, approved boolean not null default true);
      create table app_redirects (id SERIAL, source text not null, destination text not null, permanent boolean not null);`);
    const project = await init(db.url);
    expect(project.config).toMatch(/\/\/ TODO: tenant \(.*\) is required/);
    expect(project.config).toContain("Perhaps post.customFields['subtitle']");
    expect(await project.compile()).toContain("Property 'tenant' is missing");

    project.edit(/\/\/ TODO: tenant.*/, "tenant: 'main',");
    expect(await project.compile()).toBe('');
    expect(await project.run('--dry-run')).toBe(await project.run());
    expect(await db.lists('select id, kind from app_articles where not is_draft order by id')).toEqual([
      ['wp-post-1', 'post'],
      ['wp-post-6', 'page'],
      ['wp-post-8', 'recipe'],
    ]);
    expect(
      await db.lists(`select title, tags, email from app_articles
        join app_categories c on c.id = category_id join app_users u on u.id = author_id`),
    ).toEqual([['term-2', '["term-3"]', 'owner@mail.example']]);
    expect(await db.lists('select message from app_comments where not approved')).toEqual([['<p>Held</p>']]);
    expect(await db.lists('select is_admin from app_users')).toEqual([[0], [0]]);
    expect(await db.lists('select source, permanent from app_redirects')).toContainEqual(['/2020/post-1/', 1]);
  });
});

test("Drizzle's SQLite tables get times as numbers, and only what is public where a status has unknown values", async () => {
  const db = await newDatabase(
    'SQLite',
    `create table users (id text primary key, name text not null, role text not null default 'admin', created_at integer not null);
     create table posts (id SERIAL, title text not null, status text not null default 'LIVE', published_at integer);
     create table comments (id SERIAL, post_id integer not null references posts, user_id text not null references users,
       body text not null, status text not null default 'OK');`,
  );
  const project = await init(db.url, { 'drizzle.config.ts': '' });
  expect(project.stdout).toContain("tablesFilter: ['!etl_*']");
  expect(await project.compile()).toBe('');
  await project.run();
  expect(await db.lists('select title, published_at from posts')).toEqual([['post-1', 1583298367]]);
  expect(await db.lists('select body from comments')).toEqual([['<p>Reply</p>']]);
  expect(await db.lists('select distinct role from users')).toEqual([['user']]);
});

test("no user is written while a role's default is all that could be given", async () => {
  const db = await newDatabase(
    'SQLite',
    `create table roles (id SERIAL); insert into roles values (1);
     create table users (id SERIAL, name text, role_id integer not null default 1 references roles);`,
  );
  const project = await init(db.url);
  expect([await project.compile(), await project.run()]).toEqual(['', 0]);
  expect(project.config).toContain('// TODO: Give role_id a value, and delete this.');
});

test('a JavaScript config gets the draft without types, and Node-style resolution gets an ending', async () => {
  const { url } = await newDatabase('SQLite', 'create table posts (id SERIAL, title text, created_at integer)');
  const plain = await init(url, {}, ['--config', 'etl.config.mjs']);
  expect([await plain.run(), existsSync(join(plain.cwd, 'etl.types.ts'))]).toEqual([1, false]);
  const { config } = await init(url, { 'tsconfig.json': '{ "compilerOptions": { "module": "NodeNext" } }' });
  expect(config).toContain("import type { Tables } from './etl.types.js';");
});

test.each(['postgres://me:hunter2@host/app', 'postgres://me@host/app?password=hunter2'])(
  'the password of %s stays out of the config, which is written although the target is down',
  async (url) => {
    const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const { config, stdout } = await init(url.replace('host', `127.0.0.1:${server.address().port}`));
    expect(config + stdout).not.toContain('hunter2');
    expect(config).toContain("target: 'env:ETL_TARGET_URL',");
    expect(stdout).toContain('No mapping was drafted.');
  },
);

test('an empty target, and one with the default schema, get no draft', async () => {
  const empty = await init('site.db');
  await empty.run();
  const filled = await init(join(empty.cwd, 'site.db'));
  for (const { config } of [empty, filled]) expect(config).not.toMatch(/^ {2}mapping:/m);
});
