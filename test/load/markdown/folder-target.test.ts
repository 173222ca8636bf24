import { appendFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { skip } from '../../../src/index.ts';
import { fileNameOf, keyOfName, problemWithName } from '../../../src/load/markdown/file-name.ts';
import { toYaml } from '../../../src/load/markdown/yaml.ts';
import { etl, filesUnder, fileWith, folder, run, startEtl } from '../../support/run.ts';
import { attachment, HOME, menuItem, siteSql } from '../../support/site.ts';

const siteWith = (changes = {}) => ({
  users: [
    { id: 1, row: { display_name: 'Writer' } },
    { id: 2, login: 'subscriber' },
  ],
  terms: [
    { id: 5, name: 'Bread' },
    { id: 6, taxonomy: 'post_tag', name: '2020' },
    { id: 7, taxonomy: 'nav_menu', name: 'Main' },
  ],
  posts: [
    {
      id: 10,
      slug: 'rye',
      title: 'Rye: "no"',
      content: `Go <a href="${HOME}/about/">there</a>.`,
      terms: [5, 6],
      meta: { _thumbnail_id: 30, note: 'SECRET' },
    },
    { id: 11, type: 'page', slug: 'about', content: 'About us' },
    { id: 12, slug: 'soon', status: 'draft', content: 'A draft' },
    { id: 13, slug: 'mine', status: 'private', content: 'SECRET' },
    { id: 14, slug: 'locked', content: 'SECRET', row: { post_password: 'SECRET' } },
    { id: 15, slug: 'teaser', content: 'Open [members_access role="editor"]SECRET[/members_access]' },
    { id: 16, slug: 'club', status: 'draft', content: 'SECRET', meta: { _members_access_role: 'editor' } },
    attachment(30, '2020/03/a.jpg', { alt: 'A loaf' }),
    menuItem(40, 7, { type: 'post_type', object_id: 11 }),
    menuItem(41, 7, { type: 'custom', url: '/x', menu_item_parent: 40 }, { title: 'Below' }),
  ].flatMap((post) => (changes[post.id] === null ? [] : { ...post, ...changes[post.id] })),
  comments: [
    { id: 1, post: 10, content: 'Nice', row: { comment_author_email: 'v@mail.example' } },
    { id: 2, post: 10, approved: '0', content: 'SECRET' },
    ...[12, 13, 14].map((post) => ({ id: post, post, content: 'SECRET' })),
  ],
});

function project() {
  const [root, out, uploads] = [folder(), folder(), folder({ '2020/03/a.jpg': 'picture' })];
  const target = `markdown:${root}`;
  const files = () => filesUnder(root).filter((file) => !file.startsWith('.wp-etl'));
  const read = (file) => readFileSync(join(root, file), 'utf8');
  return {
    root,
    files,
    read,
    json: (name) => JSON.parse(read(`data/${name}.json`)),
    front: (file) => parse(read(file).split(/^---$/m)[1]),
    contents: () => Object.fromEntries(files().map((file) => [file, read(file)])),
    edit: (file) => appendFileSync(join(root, file), 'Edited\n'),
    run: (changes, flags, markdown) => run(siteWith(changes), { target, out, uploads, ...flags }, { markdown }),
    etl: (...args) => etl([...args, '--target', target, '--out', out]),
  };
}
const pagesOf = (site) => site.files().filter((file) => file.endsWith('.md'));
const written = ({ pipelines }) => Object.values(pipelines).reduce((sum, { written }) => sum + written, 0);

test('writes a file for each post, data files, and nothing that visitors could not see', async () => {
  const site = project();
  const summary = await site.run();
  expect(pagesOf(site)).toEqual(['_unpublished/posts/soon.md', 'pages/about.md', 'posts/rye.md', 'posts/teaser.md']);
  expect(site.front('posts/rye.md')).toMatchObject({
    title: 'Rye: "no"',
    date: '2020-03-04T05:06:07Z',
    draft: false,
    path: '/blog/rye',
    authors: ['Writer'],
    categories: ['Bread'],
    tags: ['2020'],
    image: { src: '/storage/uploads/2020/03/a.jpg', alt: 'A loaf', width: 1200, height: 800 },
    excerpt: 'Go there.',
  });
  expect(site.read('posts/rye.md')).toMatch(/---\n\nGo \[there\]\(\/about\)\.\n$/);
  expect(site.front('_unpublished/posts/soon.md')).toMatchObject({ draft: true, status: 'draft' });
  expect(site.json('authors')).toMatchObject([{ name: 'Writer', path: '/blog/author/user1' }]);
  expect(site.json('comments')).toMatchObject([{ id: 1, post_path: '/blog/rye' }]);
  expect(site.json('menus')).toMatchObject([{ name: 'Main', items: [{ url: '/about', items: [{ title: 'Below' }] }] }]);
  expect(Object.values(site.contents()).join()).not.toMatch(/SECRET|mail\.example|aaaaaaaa|subscriber/);
  expect(summary.pipelines.posts).toMatchObject({ read: 7, written: 4, skipped: 3 });
  expect(readFileSync(join(summary.out, '.gitignore'), 'utf8')).toBe('*\n');

  await site.run({}, {}, { private: true });
  expect(site.front('_unpublished/posts/mine.md')).toMatchObject({ draft: true, status: 'private' });
  expect(site.front('posts/teaser.md').restricted_content).toContain('SECRET');
  await site.run({}, {}, { drafts: false });
  expect(pagesOf(site)).toEqual(['pages/about.md', 'posts/rye.md', 'posts/teaser.md']);
  expect(Object.values(site.contents()).join()).not.toContain('SECRET');
});

test('a dry run writes nothing and counts as the real one, and slices in any order add up', async () => {
  const [whole, sliced] = [project(), project()];
  const dry = await whole.run({}, { dryRun: true });
  expect(filesUnder(whole.root)).toEqual([]);
  expect((await whole.run()).pipelines).toEqual(dry.pipelines);
  for (const offset of [4, 0, 2, 6]) await sliced.run({}, { offset, limit: 2 });
  expect(sliced.contents()).toEqual(whole.contents());
});

test('a rerun touches only what changed, and spares what was edited or deleted', async () => {
  const site = project();
  await site.run();
  const inodes = () => site.files().map((file) => statSync(join(site.root, file)).ino);
  const before = inodes();
  writeFileSync(join(site.root, 'posts/rye.md'), site.read('posts/rye.md').replaceAll('\n', '\r\n'));
  const same = await site.run();
  expect([written(same), same.warned('edited-row'), inodes()]).toEqual([0, [], before]);

  site.edit('pages/about.md');
  site.edit('data/menus.json');
  rmSync(join(site.root, '_unpublished/posts/soon.md'));
  const changes = { 10: { content: 'New' }, 11: { content: 'New', slug: 'us' } };
  const again = await site.run(changes);
  expect(
    again
      .warned('edited-row')
      .map(({ subject }) => subject)
      .sort(),
  ).toEqual(['post 11', 'post 12']);
  expect(again.warned('edited-data-file')).toMatchObject([{ subject: 'file data/menus.json' }]);
  expect(pagesOf(site)).toEqual(['pages/about.md', 'posts/rye.md', 'posts/teaser.md']);
  expect(site.read('posts/rye.md')).toContain('New');

  await site.run(changes, { overwriteEdits: true });
  const fresh = project();
  await fresh.run(changes);
  expect(site.contents()).toEqual(fresh.contents());
});

test('files follow their posts when two swap names, and old paths are redirected', async () => {
  const site = project();
  await site.run();
  const swap = { 10: { slug: 'teaser' }, 15: { slug: 'rye' }, 11: { slug: 'us' } };
  const dry = await site.run(swap, { dryRun: true });
  expect((await site.run(swap)).pipelines).toEqual(dry.pipelines);
  expect(pagesOf(site).map((file) => [file, site.front(file).wp_id])).toEqual([
    ['_unpublished/posts/soon.md', 12],
    ['pages/us.md', 11],
    ['posts/rye.md', 15],
    ['posts/teaser.md', 10],
  ]);
  const input = '/about\n/?p=10\n/us\n/?p=14\n/blog/soon\n';
  const { stdout } = await etl(['redirects', 'resolve', '--target', `markdown:${site.root}`], { input });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .map(({ status, location }) => location ?? status),
  ).toEqual(['/us', '/blog/teaser', 200, 404, 404]);
});

test('a post that stops being public loses its file and comments, and an edited file moves among the drafts', async () => {
  const site = project();
  await site.run();
  site.edit('pages/about.md');
  const hidden = { 10: { status: 'private' }, 11: { status: 'trash' }, 15: null };
  const summary = await site.run(hidden);
  const edited = '_unpublished/pages/about-11.md';
  expect(pagesOf(site)).toEqual([edited, '_unpublished/posts/soon.md']);
  expect([site.json('comments'), site.front(edited).draft, site.read(edited)]).toEqual([
    [],
    true,
    expect.stringContaining('Edited'),
  ]);
  expect(summary.warned('withdrawn-record')).toMatchObject([{ subject: 'post 11' }]);

  await site.run(hidden, { prune: true });
  await site.run();
  expect([pagesOf(site).length, site.json('comments').length, site.read(edited)]).toEqual([
    4,
    1,
    expect.stringContaining('Edited'),
  ]);
});

test('in a clone without the ledger, closed posts lose their pages, and a renamed one does not get two', async () => {
  const site = project();
  await site.run();
  rmSync(join(site.root, '.wp-etl'), { recursive: true });
  const summary = await site.run({ 10: { status: 'private' }, 11: { slug: 'us' }, 15: { status: 'trash' } });
  expect(pagesOf(site).filter((file) => !file.startsWith('_unpublished/'))).toEqual(['pages/about.md']);
  expect([summary.rejects, site.json('comments')]).toEqual([[], []]);
});

test('a post that is unpublished and then fails does not stay built', async () => {
  const site = project();
  await site.run();
  const page = (page, post) => (post.id === 10 ? { ...page, file: '../out.md' } : page);
  const summary = await site.run({ 10: { status: 'draft' } }, {}, { page });
  expect(summary.rejects).toMatchObject([{ id: 10, reason: expect.stringContaining('must be a path within') }]);
  expect(pagesOf(site)).not.toContain('posts/rye.md');
});

test("the user's function names files and changes front matter, and cannot publish a draft or overwrite a file", async () => {
  const site = project();
  writeFileSync(join(site.root, 'about.md'), 'Mine');
  const page = ({ body }, post) =>
    post.id === 10
      ? skip('old')
      : {
          file: post.id === 15 ? '_unpublished/SOON.md' : `${post.slug}.md`,
          frontMatter: { heading: post.title },
          body,
        };
  const summary = await site.run({}, {}, { page });
  expect([pagesOf(site), site.read('about.md')]).toEqual([['_unpublished/soon.md', 'about.md'], 'Mine']);
  expect(site.front('_unpublished/soon.md')).toEqual({ heading: 'soon', draft: true });
  expect(summary.rejects.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('no run wrote it'),
    'its file _unpublished/SOON.md is that of post 12 too',
  ]);
});

test('a lost ledger doubles nothing, and an emptied folder is written again', async () => {
  const site = project();
  await site.run();
  const before = site.contents();
  for (const gone of [['.wp-etl'], ['posts', 'pages', 'data']]) {
    for (const name of gone) rmSync(join(site.root, name), { recursive: true });
    expect((await site.run()).rejects).toEqual([]);
    expect(site.contents()).toEqual(before);
  }
});

test('verify finds edits and lost words, and rollback keeps only what was edited', async () => {
  const site = project();
  const { source, flags } = await site.run();
  const verify = () => site.etl('verify', '--source', source, '--uploads', flags.uploads, '--json');
  const differences = async () => JSON.parse((await verify()).stdout).differences.map(({ subject }) => subject);
  expect(await differences()).toEqual([]);
  writeFileSync(join(site.root, 'pages/about.md'), site.read('pages/about.md').replace(/About us\n$/, 'About'));
  site.edit('data/terms.json');
  expect((await differences()).sort()).toEqual(['file data/terms.json', 'post 11', 'post 11']);

  await site.run({ 13: { status: 'publish', content: 'Out now' } });
  expect((await site.etl('rollback', '--run', 'last', '--yes')).code).toBe(0);
  expect([pagesOf(site).length, site.json('comments').length]).toEqual([4, 1]);
  expect((await site.etl('rollback', '--dry-run')).stdout).toMatch(
    /3 {2}in pages.*post 11: pages\/about.md was edited/s,
  );
  expect((await site.etl('rollback', '--yes')).code).toBe(1);
  expect([site.files(), filesUnder(join(flags.out, 'uploads'))]).toEqual([['data/terms.json', 'pages/about.md'], []]);
  expect((await site.etl('rollback', '--yes', '--remove-edited')).code).toBe(0);
  expect(site.files()).toEqual([]);
});

test('a killed run carries on to the same files, with threads too', async () => {
  const posts = Array.from({ length: 1000 }, (_, at) => ({ id: at + 1, content: `Text ${at}` }));
  const cwd = folder({
    'etl.config.ts': 'export default { markdown: { page: (page) => ({ ...page, body: page.body + "!" }) } };',
  });
  const args = ['run', '--source', fileWith(siteSql({ posts })), '--skip-files', '--target'];
  const { child, ended } = startEtl([...args, 'markdown:killed'], { cwd });
  await vi.waitFor(() => expect(existsSync(join(cwd, 'killed/posts/post-250.md'))).toBe(true), {
    timeout: 40_000,
    interval: 2,
  });
  child.kill('SIGKILL');
  await ended;
  const resumed = await etl([...args, 'markdown:killed', '--json'], { cwd });
  expect(JSON.parse(resumed.stdout)).toMatchObject({ warnings: [], pipelines: { posts: { rejected: 0, skipped: 0 } } });
  expect((await etl([...args, 'markdown:whole', '--workers', '1'], { cwd })).code).toBe(0);
  const contents = (name) =>
    filesUnder(join(cwd, name)).flatMap((file) =>
      file.startsWith('.') ? [] : [[file, readFileSync(join(cwd, name, file), 'utf8')]],
    );
  expect(contents('killed')).toEqual(contents('whole'));
  expect(readFileSync(join(cwd, 'whole/posts/post-9.md'), 'utf8')).toContain('Text 8!');
});

test('what does not go with a folder is refused, with what to do', async () => {
  const root = folder();
  await expect(run(siteWith(), { target: `${root}/` })).rejects.toThrow(/is a folder: .* --target markdown:/);
  await expect(run(siteWith(), { target: `hugo:${root}` }, { mapping: { post: () => null } })).rejects.toThrow(
    /mapping.post is for tables/,
  );
  await expect(run(siteWith(), { target: `markdown:${fileWith('')}` })).rejects.toThrow(/it is a file/);
  await run(siteWith(), { target: `markdown:${root}` });
  const other = { options: { home: 'https://other.example' } };
  await expect(run(other, { target: `markdown:${root}` })).rejects.toThrow(/holds the site https:\/\/old.example/);
});

test('any value comes back from the front matter as it was, in both versions of YAML', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('no', '~', '1e3', '2020-01-01', '<<', '---', '- a'),
  );
  const property = fc.property(fc.dictionary(text, fc.oneof(text, fc.jsonValue()), { minKeys: 1 }), (given) => {
    const fields = JSON.parse(JSON.stringify(given));
    for (const version of ['1.1', '1.2']) expect(parse(toYaml(fields), { version })).toEqual(fields);
  });
  fc.assert(property, { seed: 19, numRuns: 300 });
});

test('different paths get names that differ on any disk, and that Windows allows', () => {
  const slug = fc.oneof(
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 90 }),
    fc.constantFrom('con', 'CON', 'a', 'A', 'a.', 'nul.txt', 'é', 'e\u0301', '..', 'ß', 'ss'),
  );
  const property = fc.property(fc.uniqueArray(slug, { minLength: 2 }), (slugs) => {
    const names = slugs.map(
      (slug, at) =>
        `${fileNameOf({ id: 9000 + at, type: 'post', slug, path: `/blog/${encodeURIComponent(slug)}` }, '/blog')}.md`,
    );
    expect(names.filter(problemWithName)).toEqual([]);
    expect(new Set(names.map(keyOfName)).size).toBe(names.length);
  });
  fc.assert(property, { seed: 19, numRuns: 300 });
});
