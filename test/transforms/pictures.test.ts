import { expect, test } from 'vitest';
import { filesUnder, folder, run } from '../support/run.ts';
import { attachment, UPLOADS } from '../support/site.ts';

const SIZES = { thumbnail: '150x150', medium: '300x200', large: '600x400' };
const LAZY = 'loading="lazy" decoding="async"';
const img = (file, more = '') => `<img src="${UPLOADS}/${file}"${more}>`;
const scaled = { width: 2560, height: 1707, sizes: { a: { file: 'big-300x200.jpg', width: 300, height: 200 } } };
const LIBRARY = [
  attachment(1, 'a.jpg', { sizes: SIZES }),
  attachment(2, 'moving.gif', { sizes: SIZES, mime: 'image/gif' }),
  attachment(3, 'big-scaled.jpg', { details: scaled }),
  attachment(4, 'private/plan.jpg', { sizes: SIZES }),
  attachment(5, 'café, 2.jpg', { sizes: { medium: '300x200' } }),
];
const short = (html) => html.replaceAll('/storage/uploads/', '').replace(/<\/?p>/g, '');

test('a picture of the library gets what WordPress adds, and keeps what its author set', async () => {
  const all = 'a-300x200.jpg 300w, a-600x400.jpg 600w, a.jpg 1200w';
  const cases = [
    // The class names another attachment, as it does after an import.
    [
      img('a-300x200.jpg', ' class="wp-image-2"'),
      `width="300" height="200" srcset="${all}" sizes="(max-width: 300px) 100vw, 300px" ${LAZY}>`,
    ],
    [
      img('a-300x200.jpg', ' width=150 /'),
      `width=150 height="100" srcset="${all}" sizes="(max-width: 150px) 100vw, 150px" ${LAZY} />`,
    ],
    [img('a-150x150.jpg', ' style="width:90px"'), `style="width:90px" width="90" height="90" ${LAZY}>`],
    [img('a-150x150.jpg', ' style="height:90px"'), `style="height:90px" ${LAZY}>`],
    [img('a-150x150.jpg', ' width="50%" loading="eager"'), 'width="50%" loading="eager" decoding="async">'],
    [img('moving.gif'), `"moving.gif" width="1200" height="800" ${LAZY}>`],
    [img('moving-300x200.gif'), 'srcset="moving-300x200.gif 300w, moving-600x400.gif 600w"'],
    [img('big-300x200.jpg'), `width="300" height="200" ${LAZY}>`],
    [img('big-scaled.jpg'), 'srcset="big-scaled.jpg 2560w, big-300x200.jpg 300w"'],
    [img('café, 2.jpg'), 'srcset="caf%C3%A9,%202.jpg 1200w, caf%C3%A9,%202-300x200.jpg 300w"'],
    [img('a-300x200.jpg', ` srcset="${UPLOADS}/private/plan.jpg 2x"`), `srcset="${all}"`],
    [img('private/plan.jpg', ' class="wp-image-4"'), `${UPLOADS}/private/plan.jpg" class="wp-image-4">`],
    [img('unlisted.jpg'), '<img src="unlisted.jpg">'],
  ];
  const { row } = await run({ posts: [...LIBRARY, ...cases.map(([content], at) => ({ id: 10 + at, content }))] });
  for (const [at, [, expected]] of cases.entries()) expect(short(row('posts', 10 + at).content)).toContain(expected);
});

test('a run of the posts alone copies all that a srcset names, with the whole picture for a missing size', async () => {
  const site = { posts: [LIBRARY[0], { id: 10, content: img('a-300x200.jpg') }] };
  const uploads = folder({ 'a.jpg': 'whole', 'a-300x200.jpg': 'medium' });
  const { out, row, warned } = await run(site, { uploads, only: ['posts'] });
  expect(filesUnder(`${out}/uploads`)).toEqual(['a-300x200.jpg', 'a-600x400.jpg', 'a.jpg']);
  expect(warned('missing-size')).toHaveLength(1);
  // Otherwise a rerun with --skip-files would rewrite every post with a picture.
  expect((await run(site)).row('posts', 10).content).toBe(row('posts', 10).content);
});

test("an alias for WordPress.com's file host does not make files of the site's own addresses", async () => {
  const content = '<a href="/2020/hello/">Hello</a> [gallery ids="1" link="none"]';
  const site = { posts: [LIBRARY[0], { id: 10, slug: 'hello', content }] };
  const { row } = await run(site, { alias: ['https://old.files.wordpress.com/'] });
  expect(row('posts', 10).content).toMatch(/href="\/blog\/hello".*src="\/storage\/uploads\/a-150x150.jpg"/s);
});
