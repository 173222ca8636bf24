import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { labelOf } from '../../src/engine/new-site/labels.ts';
import { defaultMapping, skip } from '../../src/index.ts';
import { textReport } from '../../src/report/text-report.ts';
import { inEachDatabase } from '../support/databases.ts';
import { folder, run } from '../support/run.ts';
import { attachment, HOME, SAMPLE } from '../support/site.ts';
import { readReport, verified } from './support.ts';

const HASH = '$P$B12345678abcdefghijklmnopqrstuv';
const SITE = {
  users: [
    { id: 1, hash: HASH },
    { id: 2, hash: 'locked' },
  ],
  posts: [
    { id: 1 },
    { id: 2, status: 'draft' },
    { id: 3, type: 'page' },
    { id: 4, type: 'case_study' },
    { id: 5, type: 'revision', status: 'inherit' },
    { id: 6, status: 'auto-draft' },
    { id: 7, status: 'trash' },
    { id: 8, type: 'acf-field' },
  ],
  comments: [{ id: 1, post: 3 }],
};

const shares = ({ new_site }) =>
  Object.fromEntries(new_site.content.map(({ label, present, total }) => [label, `${present} of ${total}`]));
const rowOf = ({ new_site }, type) => new_site.content.find((row) => row.type === type);
const withPost = (post) => ({ mapping: { ...defaultMapping, post } });

test("counts content by type, without WordPress's machinery", async () => {
  const result = await run(SITE);
  expect(shares(result)).toEqual({
    Posts: '2 of 2',
    Pages: '1 of 1',
    'Case studies': '1 of 1',
    Comments: '1 of 1',
    Accounts: '2 of 2',
  });
  const { owner } = readReport(result.out);
  expect(owner).toContain('Posts 2 of 2 1 not public');
  expect(owner).toContain('1 of 2 accounts keeps its WordPress password. 1 cannot log in without a new password.');
  const [{ count }] = result.rows('select count(*) as count from redirects');
  expect(owner).toContain(`${count} of ${count} old addresses have a redirect. 2 pages keep their address.`);
});

inEachDatabase((create) => {
  test('says the same after a dry run, slices, a rerun and one pipeline', async () => {
    const flags = { target: (await create()).url, uploads: SAMPLE.uploads, out: folder() };
    const after = (more) => run(SAMPLE.dump, { ...flags, ...more });
    const { new_site: expected } = await after({ dryRun: true });
    expect(shares({ new_site: expected })).toMatchObject({ Menus: '1 of 1', 'Pictures and files': '3 of 3' });

    const first = await after({ limit: 1 });
    expect(rowOf(first, 'post')).toMatchObject({ present: 1, pending: rowOf(first, 'post').total - 1, missing: 0 });
    expect(readReport(flags.out).owner).toContain('Part of the site has been moved');
    for (const more of [{ offset: 1 }, { only: ['menus'] }])
      expect((await after(more)).new_site).toEqual({ ...expected, is_whole_run: false });
    const again = await after({});
    expect(again.new_site).toEqual(expected);
    expect(textReport(again) + readReport(flags.out).owner).not.toMatch(/\b0 (?:written|of)|\d+ read/);
  });
});

test('tells what is left out on purpose from what is missing', async () => {
  const post = (record) => {
    if (record.id === 2) throw new Error('no room');
    return record.id === 3 ? skip('not wanted') : defaultMapping.post(record);
  };
  const result = await run(SITE, { excludeTypes: ['case_study'] }, withPost(post));
  expect(rowOf(result, 'post')).toMatchObject({ total: 2, present: 1, missing: 1 });
  for (const type of ['page', 'case_study', 'comment'])
    expect(rowOf(result, type)).toMatchObject({ total: 1, left_out: 1 });
});

test('a row that the application deleted is missing, and one that it edited is not', async () => {
  const { source, out, execute } = await run(SITE);
  execute("delete from posts where id = 2; update posts set title = 'Mine' where id = 1");
  expect(rowOf(await run(source, { out }), 'post')).toMatchObject({ present: 1, missing: 1 });
});

test('a picture counts only with its file, and the owner is told where it is used', async () => {
  const content = `<img src="${HOME}/wp-content/uploads/lost.jpg">`;
  const posts = [
    attachment(1, 'a.jpg'),
    attachment(2, 'lost.jpg'),
    { id: 3, title: 'Beans', content },
    { id: 4, title: 'Merger', status: 'draft', content },
  ];
  const result = await run({ posts }, { uploads: folder({ 'a.jpg': 'a' }) });
  expect(shares(result)['Pictures and files']).toBe('1 of 2');
  const { owner, both } = readReport(result.out);
  expect(owner).toContain('lost.jpg Used in “Beans”');
  expect(both).not.toContain('Merger');
});

test('promises no login that the mapping drops, and none on a Markdown site', async () => {
  const user = (record) => defaultMapping.user({ ...record, passwordHash: null });
  const logins = async (...given) => (await run(SITE, ...given)).new_site.logins;
  expect(await logins({}, { mapping: { ...defaultMapping, user } })).toMatchObject({ accounts: 2, keep_password: 0 });
  const wrapped = (record) => defaultMapping.user(record);
  expect(await logins({}, { mapping: { ...defaultMapping, user: wrapped } })).toMatchObject({ keep_password: 1 });
  expect(await logins({ target: `markdown:${folder()}` })).toBeNull();
});

test.each([
  ['class', 'Classes'],
  ['news', 'News'],
  ['product_cat', 'Product categories'],
  ['constructor', 'Constructors'],
  ['my_event', 'Gigs'],
])('%s is called %s', (type, label) => expect(labelOf('post', type, { my_event: 'Gigs' })).toBe(label));

test("puts the owner's decisions worst first, and leaves out what visitors never saw", async () => {
  const content = `<!-- wp:latest-posts /--><!-- wp:block {"ref":99} /-->[gallery ids="98"]<script src="https://odd.example/a.js"></script>`;
  const { out } = await run({ posts: [{ id: 1, content }, attachment(2, 'lost.jpg')] }, { uploads: folder() });
  const report = readReport(out);
  expect(report.owner).toMatch(/3 things for you to decide.*Scripts that load.*Files that could not.*Dynamic blocks/);
  for (const cause of ['missing-pattern', 'missing-media'])
    expect(report.owner).not.toContain(report.topic(cause).title);
  expect(report.owner).not.toMatch(/--\w|etl\.config|data-block/);
});

test('has what verify found, until a run changes something', async () => {
  const result = await run(SITE);
  const { source, out, target } = result;
  const says = () => readReport(out).owner;
  expect(says()).toContain('Not yet verified');
  await verified(result, { target: relative('.', target) });
  expect(says()).toContain('No differences found');

  await run(source, { out, dryRun: true });
  expect(says()).toContain('Not yet verified');
  expect((await verified(result)).report).toBeNull();
  await run(source, { out });
  expect(says()).toContain('No differences found');

  await run({ ...SITE, posts: SITE.posts.filter(({ id }) => id !== 4) }, { out, prune: true });
  expect(says()).toContain('Not yet verified');
});

test('names the records that differ, and quotes none of them', async () => {
  const posts = [
    { id: 1, title: 'Beans' },
    { id: 2, title: 'Merger', content: 'Merger plans', status: 'private' },
  ];
  const result = await run({ posts });
  result.execute("update posts set content = 'Takeover'");
  await verified(result);
  const report = readReport(result.out);
  expect(report.html).toContain('verdict failed');
  expect(report.owner).toMatch(/differs from WordPress.*Beans.*post 2 private/);
  expect(report.both).not.toMatch(/merger|takeover/i);
});

test("leaves another target's report alone, and needs none", async () => {
  const [mine, other] = [await run(SITE), await run(SITE)];
  expect((await verified(mine, { target: other.target })).report).toBeNull();
  expect(readReport(mine.out).verification).toBeNull();
  rmSync(join(mine.out, 'report.json'));
  expect(await verified(mine)).toMatchObject({ report: null, differences: [] });
});

test('what a Markdown site leaves out is not missing', async () => {
  const result = await run(SITE, { target: `markdown:${folder()}` });
  expect(rowOf(result, 'user')).toMatchObject({ present: 1, left_out: 1, missing: 0 });
});

test('does not quote a link from the part of a post that only members saw', async () => {
  const content = `Open. [su_members]<a href="${HOME}/merger/">Closed</a>[/su_members]`;
  const result = await run({ posts: [{ id: 1, content }] });
  expect(result.warned().map(({ cause }) => cause)).toEqual(expect.arrayContaining(['restricted-part', 'broken-link']));
  expect(readReport(result.out).both).not.toContain('merger');
});
