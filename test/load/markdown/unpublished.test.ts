import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { etl, filesUnder, folder, run } from '../../support/run.ts';
import { attachment, UPLOADS } from '../../support/site.ts';

const link = (name) => `<a href="${UPLOADS}/2020/03/${name}">Download</a>`;
const SHOWN = ['both.pdf', 'course.jpg', 'unused.pdf'];
const UNSHOWN = ['attached.pdf', 'course.pdf', 'draft-150x150.jpg', 'draft.jpg', 'part.pdf'];
const siteWith = (status = 'private') => ({
  terms: [{ id: 1, taxonomy: 'topic', name: 'SECRET' }],
  posts: [
    { id: 1, content: `${link('both.pdf')} ${link('course.jpg')} [restrict]${link('part.pdf')}[/restrict]` },
    { id: 2, status, content: `SECRET ${link('both.pdf')} ${link('course.pdf')}` },
    { id: 3, status: 'draft', content: 'SECRET', meta: { _thumbnail_id: 20 } },
    { id: 4, status: 'future', content: 'SECRET' },
    { id: 5, type: 'acme_submission', title: 'SECRET', terms: [1] },
    attachment(20, '2020/03/draft.jpg', { sizes: { thumbnail: '150x150' } }),
    attachment(21, '2020/03/attached.pdf', { parent: 2 }),
    ...[...SHOWN, 'course.pdf', 'part.pdf'].map((name, at) => attachment(22 + at, `2020/03/${name}`)),
  ],
});

function project() {
  const root = folder();
  const uploads = folder(Object.fromEntries([...SHOWN, ...UNSHOWN].map((name) => [`2020/03/${name}`, name])));
  const flags = { target: `hugo:${root}`, out: join(root, 'out'), uploads };
  const git = (...args) => execFileSync('git', ['-c', 'core.excludesFile=', ...args], { cwd: root, encoding: 'utf8' });
  git('init', '-q');
  const taken = () => git('ls-files', '--others', '--exclude-standard').split('\n').filter(Boolean);
  const names = (files) => files.filter((file) => file.includes('2020/03/')).map((file) => file.replace(/.*\//, ''));
  return {
    root,
    flags,
    text: () =>
      taken()
        .map((file) => readFileSync(join(root, file), 'utf8'))
        .join(),
    files: () => [names(taken()), names(filesUnder(join(root, 'out/private')))],
  };
}

test('Git takes no draft, and no file that only unpublished or restricted text uses', async () => {
  const site = project();
  const { source } = await run(siteWith(), site.flags);
  expect(site.files()).toEqual([SHOWN, UNSHOWN]);
  expect(site.text()).not.toMatch(/SECRET|attached|course\.pdf|draft\.jpg|part\.pdf/);
  expect(filesUnder(join(site.root, 'content/_unpublished'))).toEqual([
    '.gitignore',
    'posts/post-3.md',
    'posts/post-4.md',
  ]);
  const flags = Object.entries(site.flags).flatMap(([name, value]) => [`--${name}`, value]);
  expect(await etl(['verify', source, ...flags])).toMatchObject({ code: 0 });
});

test('slices decide as a whole run does', async () => {
  const site = project();
  for (const offset of [4, 2, 0, 6]) await run(siteWith(), { ...site.flags, offset, limit: 2 });
  expect(site.files()).toEqual([SHOWN, UNSHOWN]);
});

test('the files of a post follow it when it is closed, and when it is published', async () => {
  const site = project();
  await run(siteWith('publish'), site.flags);
  expect(site.files()[0]).toContain('course.pdf');
  expect((await run(siteWith(), site.flags)).warned('public-file')).toHaveLength(2);
  expect(site.files()).toEqual([SHOWN, UNSHOWN]);
  await run(siteWith('publish'), site.flags);
  expect(site.files()[0]).toEqual(expect.arrayContaining(['attached.pdf', 'course.pdf']));
});
