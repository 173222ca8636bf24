import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { inEachDatabase, newDatabase } from '../support/databases.ts';
import { etl, folder } from '../support/run.ts';
import { tsc } from '../support/tsc.ts';

const typesIn = (cwd, file = 'etl.types.ts') => readFileSync(join(cwd, file), 'utf8').replace(/^ *\/\*\*.*\n/gm, '');

inEachDatabase((create, name) => {
  test('the types tell required columns, defaults, nulls and enums, and leave bookkeeping out', async () => {
    const state = { PostgreSQL: 'state', MariaDB: "enum('DRAFT', 'it''s')", SQLite: 'text' }[name];
    const { url } = await create(`
      ${name === 'PostgreSQL' ? "create type state as enum ('DRAFT', 'it''s');" : ''}
      create table notes (id SERIAL, title varchar(80) not null, body text, state ${state} not null default 'DRAFT',
        seen TIME not null, twice int generated always as (2) stored);
      create table _prisma_migrations (id SERIAL);
      create table etl_ledger (id SERIAL);`);
    const { cwd, code, stdout } = await etl(['types', '--target', url, '--file', 'src/db.ts']);

    expect([code, stdout]).toEqual([0, expect.stringMatching(/^Wrote src\/db.ts with 1 table of /)]);
    expect(typesIn(cwd, 'src/db.ts')).toContain(`export interface Tables {
  notes: {
    id?: ${name === 'SQLite' ? 'number | boolean' : 'number'};
    title: string;
    body?: string | null;
    state?: ${name === 'SQLite' ? 'string' : `'DRAFT' | "it's"`};
    seen: Date | string;
  };
}`);
  });
});

test("on SQLite, enums come from Prisma's schema, and odd names stay names", async () => {
  const { url } = await newDatabase('SQLite', `create table "a*/b" (the_kind text not null, "x'y" "t */ t", n text)`);
  const schema = `enum Kind {\n  // A comment\n  BIG @map("big")\n  SMALL\n  @@map("kinds")\n}
    model Thing {\n  kind Kind @map("the_kind") @default(BIG)\n  n String\n  @@map("a*/b")\n}`;
  const { cwd } = await etl(['types', '--target', url], { cwd: folder({ 'prisma/models/thing.prisma': schema }) });
  expect(typesIn(cwd)).toContain("the_kind: 'big' | 'SMALL';");
  expect(await tsc(cwd, ['etl.types.ts'])).toBe('');
});

test("types replaces its own file but not the user's, and refuses a target without tables", async () => {
  const { url } = await newDatabase('SQLite', 'create table notes (id SERIAL)');
  const cwd = folder({ 'mine.ts': 'mine' });
  const types = (...flags) => etl(['types', ...flags], { cwd });
  expect([(await types('--target', url)).code, (await types('--target', url)).code]).toEqual([0, 0]);
  expect((await types('--target', url, '--file', 'mine.ts')).stderr).toContain('was not written by etl types');
  expect(readFileSync(join(cwd, 'mine.ts'), 'utf8')).toBe('mine');
  expect((await types('--target', 'none.db')).stderr).toContain('none.db (from --target) has no tables to describe');
  expect(existsSync(join(cwd, 'none.db'))).toBe(false);
});

describe('under tsc --strict', () => {
  const TABLES = `export interface Tables {
    User: { id?: string; email: string; name?: string | null; emailVerified?: boolean; role?: 'USER' | 'ADMIN'; updatedAt: Date | string };
    Post: { id?: string; title: string; status?: 'DRAFT' | 'LIVE'; authorId?: string | null };
    Page: { id?: number; heading: string; ownerId?: string };
    account: { id?: string; userId: string; providerId: string; accountId: string };
    _CategoryToPost: { A: string; B: string };
  }`;
  const typed = (mapping, rest = '') => `import * as etl from 'wp-etl';
    import type { Tables } from './etl.types';
    export const { NOW, ref, skip } = etl;
    export default etl.defineConfig<Tables>()({ mapping: { ${mapping} } });
    ${rest}`;
  const user = (row, rest = '') => `user: (user) => ({ table: 'User', row: { updatedAt: NOW, ${row} }, ${rest} })`;
  const links = (set) => `post: (post) => ({ table: 'Post', row: { title: post.title }, children: [{ ${set} }] })`;
  const inBlock = (result) =>
    `post: (post) => { if (post.sticky) return skip('no'); if (post.id) return { table: 'Page', row: { heading: '' } }; return ${result}; }`;

  // biome-ignore format: a table of cases reads best with one a line
  const MISTAKES = [
    ['a wrong table', "post: (post) => ({ table: 'Posts', row: { title: post.title } })", `Type '"Posts"' is not assignable to type '"Page" | "Post" | "User" |`],
    ['a wrong column', user('email: user.name, emailVerfied: true'), 'User has no column emailVerfied'],
    ['a wrong option', user('email: user.name', 'childs: []'), 'a mapping has no option childs'],
    ['a missing column', user('name: user.name'), "Property 'email' is missing"],
    ['a wrong enum value', user("email: user.name, role: 'admin'"), `Did you mean '"ADMIN"'?`],
    ['a null', user('email: user.email'), "Type 'null' is not assignable to type 'string | Ref'"],
    ['undefined where there is a default', "post: (post) => ({ table: 'Page', row: { heading: '', ownerId: post.author?.name } })", "Type 'undefined' is not assignable"],
    ['a reference that may be null', "post: (post) => ({ table: 'Page', row: { heading: '', ownerId: ref('user', post.authorId) } })", "Type 'null' is not assignable"],
    ['a wrong column to match', user('email: user.name', "match: 'mail'"), `Type '"mail"' is not assignable`],
    ['a wrong kind', 'post: () => null, posts: () => null', 'posts is no kind of record'],
    ['a wrong column in one of several returns', inBlock("{ table: 'Post', row: { title: '', titel: '' } }"), 'Post has no column titel'],
    ["another table's column in one of several returns", inBlock("{ table: 'Post', row: { title: '', heading: '' } }"), 'Post has no column heading'],
    ['a wrong option in one of several returns', inBlock("{ table: 'Post', row: { title: '' }, childs: [] }"), 'a mapping has no option childs'],
    ['a wrong column to withdraw', inBlock("{ table: 'Post', row: { title: '' }, withdraw: { state: 'DRAFT' } }"), 'Post has no column state'],
    ['a wrong child table', links("table: '_PostToCategory', foreignKey: 'B', rows: []"), '"_CategoryToPost"'],
    ['a wrong foreign key', links("table: '_CategoryToPost', foreignKey: 'postId', rows: []"), `'"A" | "B"'`],
    ["a child's wrong column", links("table: '_CategoryToPost', foreignKey: 'B', rows: post.terms.map(() => ({ A: '', C: '' }))"), '_CategoryToPost has no column C'],
    ["a child's missing column", links("table: 'account', foreignKey: 'userId', rows: [{ accountId: '' }]"), "Property 'providerId' is missing"],
    ['a wrong column for a source table', "sourceTables: { rides: () => ({ table: 'Page', row: { heading: '', km: 1 } }) }", 'Page has no column km'],
    ['a wrong column beside a named function', `term: etl.defaultMapping.term, ${user('email: user.name, emailVerfied: true')}`, 'User has no column emailVerfied'],
    ['an empty result', 'post: (post) => ({})', 'table, row'],
    ['a function that returns a promise', "post: async () => ({ table: 'Post', row: { title: '' } })", 'Promise<'],
  ];
  const SOUND = {
    'typed.ts': typed(
      `user: (user) => user.email === null ? skip('no email') : {
        table: 'User', match: 'email', row: { email: user.email, name: undefined, role: 'USER', updatedAt: new Date(0) },
        children: [{ table: 'account', foreignKey: 'userId', scope: { providerId: 'credential' }, rows: user.passwordHash ? [{ accountId: ref('user', user.id) }] : [] }],
      },
      ${inBlock(`{ table: 'Post', row: { title: '', status: post.id ? 'LIVE' : 'DRAFT', authorId: ref('user', post.authorId) }, withdraw: { status: 'DRAFT' },
        children: [
          { table: '_CategoryToPost', foreignKey: 'B', rows: post.terms.map((term) => ({ A: ref('term', term.id) })) },
          { table: 'account', foreignKey: 'userId', scope: { providerId: '' }, rows: [] },
        ] }`)},
      term: outside, media: () => null, comment: etl.defaultMapping.comment, renameTerm: (term) => ({ slug: term.slug }),
      menu: etl.extend(etl.defaultMapping.menu, (menu) => ({ label: menu.name })),
      sourceTables: { rides: (ride: { name: string }) => ({ table: 'Page', row: { heading: ride.name } }) }`,
      `function outside(term: etl.Term): etl.MappedTo<Tables> | etl.Skip { return { table: 'Page', row: { heading: term.name } }; }`,
    ),
    'untyped.ts': `import { type Config, defaultMapping, defineConfig, extend, type Mapping, NOW, ref } from 'wp-etl';
      const mapping: Mapping = { post: (post) => ({ table: post.type, row: { any: ref('user', post.authorId) }, withdraw: { at: NOW } }) };
      export const configs: Config[] = [{}, { mapping }].map(defineConfig);
      export const given: Parameters<typeof defineConfig>[0] = { source: 'site.sql' };
      export default defineConfig({ mapping: { ...defaultMapping, post: extend(defaultMapping.post, (post) => ({ a: post.customFields.a })) } });`,
    'example.ts': readFileSync('examples/own-schema/etl.config.ts', 'utf8'),
  };

  let messages: string[];
  const saidOf = (file) => messages.filter((message) => message.startsWith(`${file}(`)).join('');
  beforeAll(async () => {
    const cwd = folder({ 'etl.types.ts': TABLES, ...SOUND });
    for (const [at, [, mapping]] of MISTAKES.entries()) writeFileSync(join(cwd, `${at}.ts`), typed(mapping));
    messages = (await tsc(cwd, [...Object.keys(SOUND), ...MISTAKES.map((_, at) => `${at}.ts`)])).split(/^(?=\S)/m);
  });

  test.each(MISTAKES.map(([name, , said], at) => [name, said, at]))('%s does not compile', (_, said, at) => {
    expect(saidOf(`${at}.ts`)).toContain(said);
  });

  test('sound configs compile, with types and without', () => {
    expect(messages.filter((message) => !/^\d+\.ts\(/.test(message))).toEqual([]);
  });
});
