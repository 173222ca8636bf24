import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { defaultMapping, definePlugin, extend } from '../../src/index.ts';
import { convertPost } from '../../transforms/content.ts';
import { folder, run } from '../support/run.ts';
import { attachment, HOME, range, UPLOADS } from '../support/site.ts';

vi.mock('../../transforms/content.ts', { spy: true });

const OWN = {
  1: { content: `<a href="${HOME}/?p=20">There</a>` },
  2: { content: `<a href="${HOME}/2020/later/">Not yet</a>` },
  3: { content: '[gallery]' },
  4: { content: '<!-- wp:block {"ref":400} /-->' },
  5: { content: '[clock]' },
  6: { content: 'Open [members_access role="editor"]Closed[/members_access]' },
};

const siteWith = (change = {}, more = [], options = {}) => ({
  options,
  posts: [
    ...range(30, (id) => ({ id, content: `"Text" [odd a=1] <img src="${UPLOADS}/${id % 2}.jpg">`, ...OWN[id] })),
    attachment(300, 'a.jpg', { parent: 3 }),
    { id: 400, type: 'wp_block', content: '<!-- wp:paragraph --><p>Shared</p><!-- /wp:paragraph -->' },
    ...more,
  ].map((post) => ({ ...post, ...change[post.id] })),
});

function cacheOf({ out }) {
  const kept = join(out, '.etl');
  return join(
    kept,
    readdirSync(kept).find((name) => name.startsWith('converted-')),
  );
}

/** Runs again on the output of `first`, and gives the posts whose content is converted for visitors. */
async function again(first, site, flags = {}, config = {}) {
  convertPost.mockClear();
  const result = await run(site, { ...first.flags, out: first.out, ...flags }, config);
  return {
    ...result,
    converted: convertPost.mock.calls.flatMap(([, post, { reading }]) => (reading.isMember ? [] : post.id)),
  };
}

test('a run with nothing changed converts nothing, and still reports and copies all that the first did', async () => {
  const first = await run(siteWith(), { uploads: folder({ '0.jpg': '0', '1.jpg': '1', 'a.jpg': 'a' }) });
  const comparisons = () => JSON.parse(readFileSync(join(first.out, 'report.json'), 'utf8')).comparisons;
  const shown = comparisons();
  rmSync(join(first.out, 'uploads/1.jpg'));

  const second = await again(first, first.source);
  expect(second).toMatchObject({ converted: [], passwords: first.passwords, files: { written: 1, unchanged: 2 } });
  expect(second.pipelines.posts).toMatchObject({ unchanged: 30, written: 0 });
  expect([second.warned(), comparisons()]).toEqual([first.warned(), shown]);
});

test('a run with files converts again after one that skipped them, and not the other way round', async () => {
  const uploads = folder({ '0.jpg': '0', '1.jpg': '1', 'a.jpg': 'a' });
  const first = await run(siteWith());
  const second = await again(first, first.source, { uploads, skipFiles: false });
  expect([second.converted.length, second.files.written]).toEqual([30, 3]);
  expect((await again(first, first.source)).converted).toEqual([]);
});

test.each([
  ['its text', siteWith({ 20: { content: 'New' } }), [20]],
  ['its meta', siteWith({ 20: { meta: { mood: 'new' } } }), [20]],
  ['the slug of a post that it links to', siteWith({ 20: { slug: 'moved' } }), [1, 20]],
  ['the status of that post', siteWith({ 20: { status: 'draft' } }), [1, 20]],
  ['a new post at a dead link', siteWith({}, [{ id: 500, slug: 'later' }]), [2, 500]],
  ['a new picture in its gallery', siteWith({}, [attachment(301, 'b.jpg', { parent: 3 })]), [3]],
  ["a picture's caption", siteWith({ 300: { excerpt: 'Said' } }), [3]],
  ['a synced pattern', siteWith({ 400: { content: 'Other' } }), [4]],
])('a change to %s converts only the posts that it reaches, to what a first run gives', async (_, site, converted) => {
  const second = await again(await run(siteWith()), site);
  expect(second.converted).toContain(converted[0]);
  expect(second.converted.filter((id) => !converted.includes(id))).toEqual([]);
  const contentOf = ({ pairs }) => pairs("select id, content || coalesce(restricted_content, '') from posts");
  expect(contentOf(second)).toEqual(contentOf(await run(site)));
});

test.each([
  ['a setting', siteWith({}, [], { use_smilies: 0 }), {}, {}],
  ['a flag', siteWith(), { typography: false }, {}],
  ['a new handler', siteWith(), {}, { content: { shortcodes: { odd: () => 'even' } } }],
])('after %s, everything is converted', async (_, site, flags, config) => {
  expect((await again(await run(siteWith()), site, flags, config)).converted).toHaveLength(30);
});

test('a long post is kept like any other, until it is shortened or its copy is damaged', async () => {
  const long = { content: 'Many words. '.repeat(20_000) };
  const first = await run(siteWith({ 7: long, 8: long, 9: { content: `${long.content}Unspoilt` } }));
  const file = cacheOf(first);
  writeFileSync(file, readFileSync(file, 'latin1').replaceAll('Unspoilt', 'Spoiled!'), 'latin1');

  const second = await again(
    first,
    siteWith({ 7: long, 8: { content: 'Short' }, 9: { content: `${long.content}Unspoilt` } }),
  );
  expect(second.converted).toEqual([8, 9]);
  expect(second.pipelines.posts).toMatchObject({ unchanged: 29, written: 1 });
});

test("the user's functions always run", async () => {
  let hour = 1;
  const content = { shortcodes: { clock: () => `${hour} o'clock` } };
  const mapping = {
    ...defaultMapping,
    post: extend(defaultMapping.post, (post) => ({ template: `${hour} ${post.markdown}` })),
  };
  const first = await run(siteWith(), {}, { content, mapping });
  hour = 2;
  // The mapping is first tried on some posts, which are converted for that.
  const second = await again(first, first.source, {}, { content, mapping });
  expect(second.converted.filter((id) => id > 20)).toEqual([]);
  expect([second.row('posts', 5).content, second.row('posts', 30).template]).toEqual([
    expect.stringContaining('2 o'),
    expect.stringMatching(/^2 “Text”/),
  ]);

  const plugins = [definePlugin({ name: 'Own', body: () => `<p>${hour}</p>` })];
  await again(first, first.source, {}, { plugins });
  hour = 3;
  expect((await again(first, first.source, {}, { plugins })).row('posts', 30).content).toBe('<p>3</p>');
});

test('a target that lacks the rows gets them from the cache, and a damaged cache is not believed', async () => {
  const first = await run(siteWith());
  const whole = first.contents();
  rmSync(join(first.out, 'site.sqlite'));
  const second = await again(first, first.source);
  expect([second.converted, second.contents()]).toEqual([[], whole]);

  const file = cacheOf(first);
  writeFileSync(file, readFileSync(file, 'latin1').replaceAll('Shared', 'Sheard'), 'latin1');
  expect(await again(first, first.source)).toMatchObject({ converted: [4], pipelines: { posts: { unchanged: 30 } } });
  writeFileSync(file, 'No database at all, and long enough to be taken for one. '.repeat(20));
  expect((await again(first, first.source)).pipelines.posts.unchanged).toBe(30);
  expect((await again(first, first.source)).converted).toEqual([]);
});
