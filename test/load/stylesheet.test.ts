import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WRITERS } from '../support/archives.ts';
import { etl, folder, run } from '../support/run.ts';
import { attachment, block, siteSql, UPLOADS } from '../support/site.ts';

const palette = (colors) =>
  JSON.stringify({
    settings: { color: { palette: Object.entries(colors).map(([slug, color]) => ({ slug, color })) } },
  });
const globalStyles = (id, theme, colors) => ({
  id,
  type: 'wp_global_styles',
  slug: `wp-global-styles-${theme}`,
  content: palette(colors),
});
const SITE = {
  options: { stylesheet: 'child', template: 'parent' },
  posts: [
    attachment(1, '2020/01/a.jpg'),
    { id: 2, content: '<p class="has-sea-color">A</p>' },
    {
      id: 3,
      content: block('paragraph', {}, '<p class="has-sky-color has-sand-background-color" style="top:0">B</p>'),
    },
    globalStyles(8, 'child', { sea: '#00f' }),
    globalStyles(9, 'former', { sea: '#f00' }),
  ],
};
const sheetOf = ({ out }) => readFileSync(join(out, 'content.css'), 'utf8');
const coloursOf = (result) =>
  Object.fromEntries([...sheetOf(result).matchAll(/--color--(sea|sky|sand): (#\w+)/g)].map((found) => found.slice(1)));
const unknownIn = ({ warned }) => warned('unknown-preset').map(({ subject, name }) => `${subject} ${name}`);

test("the sheet has the site's presets, the same in a slice, a dry run, a rerun and threads", async () => {
  const whole = await run(SITE);
  expect(coloursOf(whole)).toEqual({ sea: '#00f' });
  expect(sheetOf(whole)).toContain('.wp-content .has-sea-color { color: var(--wp--preset--color--sea); }');
  expect(unknownIn(whole)).toEqual(['post 3 --wp--preset--color--sky', 'post 3 --wp--preset--color--sand']);
  for (const flags of [{ offset: 1, limit: 1 }, { only: ['users'] }, { dryRun: true }])
    expect(sheetOf(await run(whole.source, flags))).toBe(sheetOf(whole));

  const { cwd } = await etl(['run', '--source', whole.source, '--skip-files', '--workers', '1']);
  expect(sheetOf({ out: join(cwd, 'out') })).toBe(sheetOf(whole));

  const before = sheetOf(whole);
  writeFileSync(join(whole.out, 'content.css'), '');
  const again = await run(whole.source, { out: whole.out });
  expect([sheetOf(again), unknownIn(again)]).toEqual([before, unknownIn(whole)]);
});

test('content.clean takes classes and styles out of posts, and with them the need for presets', async () => {
  const result = await run(SITE, {}, { content: { clean: true } });
  expect([result.row('posts', 3).content, unknownIn(result)]).toEqual(['<p>B</p>', []]);
});

test("content.stylesheet gets a copy, but not in a dry run, and never over the application's own", async () => {
  const stylesheet = join(folder(), 'public/css/content.css');
  const runWith = (flags = {}) => run(SITE, flags, { content: { stylesheet } });
  await runWith({ dryRun: true });
  expect(existsSync(stylesheet)).toBe(false);
  expect(sheetOf(await runWith())).toBe(readFileSync(stylesheet, 'utf8'));
  writeFileSync(stylesheet, 'p {}');
  expect((await runWith()).warned('own-stylesheet')).toHaveLength(1);
  expect(readFileSync(stylesheet, 'utf8')).toBe('p {}');
});

const THEMES = {
  'wp-content/themes/parent/theme.json': palette({ sea: '#111', sky: '#111', sand: '#111' }),
  'wp-content/themes/child/theme.json': `\uFEFF${palette({ sky: '#222' })}`,
  'wp-content/themes/other/theme.json': palette({ sand: '#333' }),
  'wp-content/uploads/2020/01/a.jpg': 'picture',
};

test.each(['a folder', 'beside the uploads', 'zip', 'tar.gz'])("the theme's presets are found: %s", async (form) => {
  const files = { 'dump.sql': siteSql(SITE), ...THEMES };
  const root = WRITERS[form] ? folder({ [`site.${form}`]: await WRITERS[form](files) }) : folder(files);
  const result =
    form === 'beside the uploads'
      ? await run(SITE, { uploads: join(root, 'wp-content/uploads') })
      : await run(WRITERS[form] ? join(root, `site.${form}`) : root, { skipFiles: false });
  expect([coloursOf(result), unknownIn(result)]).toEqual([{ sea: '#00f', sky: '#222', sand: '#111' }, []]);
});

test('a given theme.json counts in a rerun, a wrong one stops the run, and a damaged one that is found does not', async () => {
  const root = folder({ ...THEMES, 'wp-content/themes/child/theme.json': '{' });
  const [sound, damaged] = ['parent', 'child'].map((theme) => join(root, `wp-content/themes/${theme}/theme.json`));
  const { source, out } = await run(SITE);
  const given = await run(source, { out }, { content: { themeJson: sound } });
  expect([coloursOf(given), unknownIn(given)]).toEqual([{ sea: '#00f', sky: '#111', sand: '#111' }, []]);
  await expect(run(SITE, {}, { content: { themeJson: [damaged] } })).rejects.toThrow(/child.theme.json cannot be read/);
  expect((await run(SITE, { uploads: join(root, 'wp-content/uploads') })).warned('damaged-theme-json')).toHaveLength(1);
});

test('a missing picture that a srcset names gets a stand-in, and fails until it turns up', async () => {
  const content = `<img src="${UPLOADS}/b-300x200.jpg">`;
  const site = {
    posts: [attachment(1, 'b.jpg', { sizes: { crop: '900x900', medium: '300x200' } }), { id: 2, content }],
  };
  const uploads = folder({ 'b-300x200.jpg': 'medium', 'b-900x900.jpg': 'cropped' });
  const { source, out, rejects } = await run(site, { uploads });
  const copy = () => readFileSync(join(out, 'uploads/b.jpg'), 'utf8');
  expect([copy(), rejects.length]).toEqual(['medium', 1]);
  expect((await run(source, { uploads, out })).rejects).toHaveLength(1);
  writeFileSync(join(uploads, 'b.jpg'), 'whole');
  expect([(await run(source, { uploads, out })).rejects, copy()]).toEqual([[], 'whole']);
});
