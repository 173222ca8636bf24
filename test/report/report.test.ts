import { expect, test } from 'vitest';
import { defaultMapping } from '../../src/load/mapping/default-mapping.ts';
import { excerptsOf } from '../../src/report/excerpts.ts';
import { presentable, redact } from '../../src/report/redact.ts';
import { folder, run } from '../support/run.ts';
import { attachment, HOME } from '../support/site.ts';
import { readReport, reportOnFlaggedPosts } from './support.ts';

const HASH = '$P$B12345678abcdefghijklmnopqrstuv';
const FORM = '[contact_form id="3"]';

test('gives the counts, and the findings by category with rejects first', async () => {
  const posts = [
    { id: 1, title: 'Write to us', content: `${FORM} ${FORM} <a href="${HOME}/gone/">x</a>`, author: 9 },
    { id: 2, status: 'trash' },
    attachment(3, 'lost.jpg'),
  ];
  const { out, run_id, pipelines } = await run({ posts }, { uploads: folder() });
  const report = readReport(out);
  const { read, written, unchanged, skipped, rejected } = report.totals;
  expect(report).toMatchObject({ run_id, pipelines, totals: { skipped: 1, rejected: 1 } });
  expect(read).toBe(written + unchanged + skipped + rejected);
  expect(report.attention.map(({ category, cause, unlisted }) => [category, cause, unlisted])).toEqual([
    ['files', 'rejected-file', 0],
    ['content', 'unhandled-shortcode', 0],
    ['links', 'broken-link', 0],
    ['repairs', 'missing-author', 0],
  ]);
  expect(report.topic('unhandled-shortcode').findings).toEqual([
    {
      name: 'contact_form',
      subject: 'post 1',
      count: 2,
      post: { status: 'published', title: 'Write to us', path: '/blog/post-1' },
    },
  ]);
  expect(report.comparisons.posts[0].passages.map(({ source, result }) => [source.match, result.match])).toEqual([
    ['[contact_form', 'data-shortcode="contact_form"'],
    [`${HOME}/gone/`, `${HOME}/gone/`],
  ]);
  for (const text of [run_id, 'moved, except for 1 file', 'lost.jpg']) expect(report.html).toContain(text);
  expect(report.both).not.toContain(out);
});

test('a dry run says that it was one', async () => {
  const { html, dry_run } = readReport((await run({ posts: [{ id: 1 }] }, { dryRun: true })).out);
  expect(dry_run).toBe(true);
  expect(html).toMatch(/The site can be moved.*nothing was written.*nothing for you to decide.*would have/s);
});

test('tells nothing of posts that are not published but their id and status', async () => {
  const content = `Merger plans ${FORM} <a href="${HOME}/merger/">x</a>`;
  const posts = [
    ...['draft', 'pending', 'private', 'future'].map((status, at) => ({
      id: at + 1,
      status,
      date: '2999-01-01 00:00:00',
    })),
    { id: 5, row: { post_password: 'merger' } },
  ].map((post) => ({ ...post, title: 'Merger', content }));
  const report = readReport((await run({ posts })).out);
  expect(report.comparisons).toEqual({ flagged: 5, withheld: 5, posts: [] });
  expect(report.topic('broken-link').count).toBe(5);
  expect(report.both).not.toMatch(/merger/i);
});

test('holds no hash and no credentials', async () => {
  const content = `[mail_list pass="hunter2"] <a href="${HOME}/gone/?token=hunter2">x</a> ftp://me:hunter2@files.example`;
  const post = (record) => {
    if (record.id === 2) throw new Error(`no room for ${HASH}`);
    return defaultMapping.post(record);
  };
  const site = { users: [{ id: 1, hash: HASH }], posts: [{ id: 1, content }, { id: 2 }] };
  const report = readReport((await run(site, {}, { mapping: { ...defaultMapping, post } })).out);
  expect(report.topic('rejected-record').findings[0].detail).toContain('no room for [hidden]');
  expect(report.comparisons.posts).toHaveLength(1);
  expect(report.both).not.toMatch(/hunter2|12345678abc/);
});

test.each([
  ['{"password":"a \\" b","size":2}', '{"password":"[hidden]","size":2}'],
  ['{&quot;apiKey&quot;:&quot;abc&quot;}', '{&quot;apiKey&quot;:&quot;[hidden]&quot;}'],
  ["[map key='abc' secret=abc zoom=3]", "[map key='[hidden]' secret=[hidden] zoom=3]"],
  ['[login password="" title="Hello"]', '[login password="" title="Hello"]'],
  [`$wp$2y$10$${'a'.repeat(53)} is it`, '[hidden] is it'],
  ['https://social.example/@ann, monkey="yes", $2 a pass', 'https://social.example/@ann, monkey="yes", $2 a pass'],
])('%s is shown as %s', (text, shown) => expect(redact(text)).toBe(shown));

test('a secret that is cut in two stays hidden, however much shorter the hiding makes the text before it', () => {
  const text = `token=${'a'.repeat(2270)} password="hunter2 ${'b'.repeat(100)}"`;
  expect(presentable(text)).not.toContain('hunter2');
  expect(presentable(`token=${'a'.repeat(1000)} and more`)).toBe('token=[hidden] and more');
});

test('lists all findings of a very long post, and points at those in its first part', async () => {
  const content = `${FORM}\n\n${'Some words. '.repeat(25_000)}<a href="${HOME}/gone/">x</a>`;
  const report = readReport((await run({ posts: [{ id: 1, content }] })).out);
  expect(report.topic('broken-link').findings).toMatchObject([{ subject: 'post 1', detail: `${HOME}/gone/` }]);
  expect(report.comparisons.posts[0].passages.map(({ source }) => source.match)).toEqual(['[contact_form', '']);
});

test('shows the same place in the result where a block left nothing', () => {
  const [early, late] = ['<p>x</p>'.repeat(500), '<p>y</p>'.repeat(50)];
  const kept = `${early}<p>The last words before it</p>`;
  const { source, result } = excerptsOf(
    { detail: 'pattern 7 is missing' },
    `${kept}<!-- wp:block {"ref":7} /-->${'<!-- z -->'.repeat(900)}${late}`,
    kept + late,
  );
  expect(source.match).toBe('"ref":7}');
  expect(result.before).toMatch(/^….*The last words before it$/);
});

test('is bounded, says where it is cut, and keeps a rare name that comes last', () => {
  const out = folder();
  reportOnFlaggedPosts(out, 8000, { shortcodeOf: (id) => (id === 8000 ? 'rare' : 'common') });
  const report = readReport(out);
  const { count, findings, unlisted } = report.topic('unhandled-shortcode');
  expect([count, findings.length, unlisted, findings.at(-1).name]).toEqual([8000, 1001, 6999, 'rare']);
  expect(report.comparisons.posts.length).toBeLessThan(300);
  expect(report.comparisons.posts.at(-1).id).toBe(8000);
  expect(report.html).toContain('The other 6,999 of 8,000 are in <code>warnings.jsonl</code>');
  expect(report.html.length).toBeLessThan(1_500_000);
});
