import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { convertPost } from '../../transforms/content.ts';
import { folder, run } from '../support/run.ts';
import { attachment, range, UPLOADS } from '../support/site.ts';

vi.mock('../../transforms/content.ts', { spy: true });

const siteWith = (change = {}, options = {}) => ({
  options: { active_plugins: ['wordpress-seo/wp-seo.php'], wpseo_titles: { 'title-post': '%%title%%' }, ...options },
  posts: [
    ...range(250, (id) => ({ id, content: `"Text" [odd a=1] <img src="${UPLOADS}/${id % 2}.jpg">`, ...change[id] })),
    attachment(300, 'a.jpg'),
  ],
});

/** Runs again on the output of `first`, and counts the posts that are converted. */
async function again(first, site, flags = {}, config = {}) {
  convertPost.mockClear();
  const result = await run(site, { ...first.flags, out: first.out, ...flags }, config);
  return { ...result, converted: convertPost.mock.calls.length };
}

test('a run with nothing changed converts nothing, and still reports and copies all that the first did', async () => {
  const first = await run(siteWith(), { uploads: folder({ '0.jpg': '0', '1.jpg': '1', 'a.jpg': 'a' }) });
  const comparisons = () => JSON.parse(readFileSync(join(first.out, 'report.json'), 'utf8')).comparisons;
  const shown = comparisons();
  rmSync(join(first.out, 'uploads/1.jpg'));

  const second = await again(first, first.source);
  expect(second).toMatchObject({ converted: 0, passwords: first.passwords, files: { written: 1, unchanged: 2 } });
  expect(second.pipelines.posts).toMatchObject({ unchanged: 250, written: 0 });
  expect([second.warned(), comparisons()]).toEqual([first.warned(), shown]);
});

test('a changed text or field has only its batch converted', async () => {
  const first = await run(siteWith());
  const second = await again(first, siteWith({ 240: { meta: { mood: 'new' } } }));
  expect([second.converted, second.pipelines.posts.written]).toEqual([50, 1]);
  expect(second.row('posts', 240).custom_fields).toBe('{"mood":"new"}');
});

test.each([
  ['a slug', siteWith({ 240: { slug: 'moved' } }), {}, {}, 1],
  ["a plugin's setting", siteWith({}, { wpseo_titles: { 'title-post': '%%title%%!' } }), {}, {}, 250],
  ['a flag', siteWith(), { typography: false }, {}, 250],
  ['a handler', siteWith(), {}, { content: { shortcodes: { odd: () => 'even' } } }, 250],
])('after a change to %s, everything is converted', async (_, site, flags, config, written) => {
  const second = await again(await run(siteWith()), site, flags, config);
  expect([second.converted, second.pipelines.posts.written]).toEqual([250, written]);
});

test('rows are made anew for a target that lacks them, for an edit that is overwritten, and from a damaged memo', async () => {
  const first = await run(siteWith());
  const whole = first.contents();
  rmSync(join(first.out, 'site.sqlite'));
  expect((await again(first, first.source)).contents()).toEqual(whole);

  first.execute("update posts set title = 'Edited' where id = 7");
  expect((await again(first, first.source)).warned('edited-row')).toMatchObject([{ subject: 'post 7' }]);
  expect((await again(first, first.source, { overwriteEdits: true })).contents()).toEqual(whole);

  const cache = join(first.out, '.etl');
  const memo = join(
    cache,
    readdirSync(cache).find((name) => name.startsWith('converted-')),
  );
  for (const name of readdirSync(memo)) writeFileSync(join(memo, name), '{"input":');
  expect(await again(first, first.source)).toMatchObject({ converted: 250, pipelines: { posts: { unchanged: 250 } } });
});
