import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fileWith, folder, run } from '../support/run.ts';
import { attachment, menuItem, range, SAMPLE, siteSql } from '../support/site.ts';

const { uploads } = SAMPLE;
const total = (result, outcome) => Object.values(result.pipelines).reduce((sum, counts) => sum + counts[outcome], 0);

/** Parents and replies point forwards and backwards, and every fifth post is in the trash. */
const tangled = fileWith(
  siteSql({
    terms: [{ id: 1, parent: 2 }, { id: 2 }, { id: 3, taxonomy: 'post_tag' }, { id: 4, taxonomy: 'nav_menu' }],
    posts: [
      ...range(15, (id) => ({
        id,
        type: 'page',
        status: id % 5 ? 'publish' : 'trash',
        parent: id < 8 ? 16 - id : 0,
        terms: [1, 3],
        content: `<a href="/?page_id=${15 - id}">other</a>`,
        meta: { _thumbnail_id: 50 },
      })),
      attachment(50, 'a.jpg'),
      menuItem(60, 4, { type: 'post_type', object_id: 1 }),
    ],
    comments: range(30, (id) => ({ id, post: Math.ceil(id / 2), parent: id % 2 ? id + 1 : 0 })),
  }),
);

describe('a rerun', () => {
  test('on an unchanged source leaves the target byte for byte as it was', async () => {
    const first = await run(SAMPLE.dump, { uploads });
    const before = readFileSync(first.target);
    const second = await run(SAMPLE.dump, { uploads, out: first.out });
    expect([total(second, 'written'), total(second, 'unchanged')]).toEqual([0, total(first, 'written')]);
    expect(second.files).toMatchObject({ written: 0, unchanged: 9 });
    expect(readFileSync(first.target).equals(before)).toBe(true);
  });

  test('writes what changed, and keeps what the application added', async () => {
    const site = (terms) => ({
      terms: [{ id: 1 }, { id: 2 }],
      posts: [{ id: 1, terms }, { id: 2 }],
      comments: [{ id: 1, post: 1 }],
    });
    const first = await run(site([1]));
    first.execute('update redirects set hits = 5');
    const second = await run(site([2]), { out: first.out });
    expect(total(second, 'written')).toBe(1);
    expect(second.pairs('select post_id, category_id from category_post')).toEqual({ 1: 2 });
    expect(second.rows('select distinct hits from redirects')).toEqual([{ hits: 5 }]);
    expect(second.row('comments', 1).post_id).toBe(1);
  });

  test('lets a path or an email pass from one record to another', async () => {
    const site = (slugs, emails, status) => ({
      users: emails.map((email, position) => ({ id: position + 1, email })),
      posts: slugs.map((slug, position) => ({ id: position + 1, slug, status: position === 2 ? status : 'publish' })),
    });
    const { out } = await run(site(['a', 'b', 'c'], ['x@mail.example', 'y@mail.example'], 'publish'));
    const again = await run(site(['b', 'a', 'c__trashed', 'c'], ['y@mail.example', 'x@mail.example'], 'trash'), {
      out,
    });
    expect(again.rejects).toEqual([]);
    expect(again.pairs('select id, path from posts')).toEqual({ 1: '/blog/b', 2: '/blog/a', 3: null, 4: '/blog/c' });
    expect(again.pairs('select id, email from users')).toEqual({ 1: 'y@mail.example', 2: 'x@mail.example' });
  });

  test("with --skip-files keeps the files' checksums", async () => {
    const first = await run(SAMPLE.dump, { uploads });
    const before = first.contents();
    expect((await run(SAMPLE.dump, { out: first.out })).contents()).toEqual(before);
  });
});

describe('a dry run', () => {
  test("gives the real run's counts and warnings, and creates neither target nor files", async () => {
    const dry = await run(SAMPLE.dump, { uploads, dryRun: true });
    const real = await run(SAMPLE.dump, { uploads });
    expect([dry.pipelines, dry.files, dry.warnings]).toEqual([real.pipelines, real.files, real.warnings]);
    expect([dry.target, join(dry.out, 'uploads'), join(dry.out, 'report.html')].map(existsSync)).toEqual([
      false,
      false,
      true,
    ]);
  });

  test('on a half-filled target counts what is left, and changes nothing', async () => {
    const { out, target } = await run(SAMPLE.dump, { uploads, limit: 2 });
    const before = readFileSync(target);
    const dry = await run(SAMPLE.dump, { uploads, out, dryRun: true });
    expect(readFileSync(target).equals(before)).toBe(true);
    expect(dry.pipelines.posts).toMatchObject({ written: 4, unchanged: 2 });
    expect(dry.pipelines).toEqual((await run(SAMPLE.dump, { uploads, out })).pipelines);
  });
});

describe('parts of a run', () => {
  test('a slice counts migrated posts, and takes their comments and redirects along', async () => {
    const result = await run(tangled, { offset: 3, limit: 2 });
    expect(result.pairs('select id, count(*) from posts group by 1')).toEqual({ 4: 1, 6: 1 });
    expect(result.pairs('select post_id, count(*) from comments group by 1')).toEqual({ 4: 2, 6: 2 });
    expect(
      result.rows("select old_url from redirects where old_url like '/?page_id=%'").flatMap(Object.values).sort(),
    ).toEqual(['/?page_id=4', '/?page_id=6']);
    expect([result.pipelines.terms.written, result.pipelines.media.written]).toEqual([3, 1]);
  });

  test('a slice past the end, or of nothing, is empty', async () => {
    for (const slice of [{ offset: 12 }, { limit: 0 }])
      expect((await run(tangled, slice)).pipelines.posts.read).toBe(0);
  });

  test("with --only, a slice counts that pipeline's records", async () => {
    const result = await run(SAMPLE.dump, { only: ['users'], offset: 1, limit: 1 });
    expect(Object.keys(result.pipelines)).toEqual(['users']);
    expect(result.rows('select id from users')).toEqual([{ id: 2 }]);
  });

  test('slices in any order add up to one whole run, counts included', async () => {
    const whole = await run(tangled);
    const slicings = fc.integer({ min: 2, max: 7 }).chain((limit) => {
      const slices = range(Math.ceil(12 / limit), (number) => ({ offset: (number - 1) * limit, limit }));
      return fc.shuffledSubarray(slices, { minLength: slices.length });
    });
    await fc.assert(
      fc.asyncProperty(slicings, async (slices) => {
        const out = folder();
        const results = [];
        for (const slice of slices) results.push(await run(tangled, { out, ...slice }));
        expect(results[0].contents()).toEqual(whole.contents());
        for (const name of ['posts', 'comments']) {
          expect(results.reduce((sum, result) => sum + result.pipelines[name].read, 0)).toBe(
            whole.pipelines[name].read,
          );
        }
      }),
      { seed: 2, numRuns: 6 },
    );
  });

  test('single pipelines add up to one whole run, even backwards', async () => {
    const whole = await run(tangled);
    const out = folder();
    for (const name of Object.keys(whole.pipelines).reverse()) await run(tangled, { out, only: [name] });
    const again = await run(tangled, { out });
    expect(total(again, 'written')).toBe(0);
    expect(again.contents()).toEqual(whole.contents());
    expect([...again.rows('select * from etl_waiting'), ...again.rows('pragma foreign_key_check')]).toEqual([]);
  });
});
