import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BUSY_SITE } from '../support/busy-site.ts';
import { database, etl, fileWith, folder, run } from '../support/run.ts';
import { hasMysql, mysqlDatabase } from '../support/servers.ts';
import { SAMPLE, siteSql } from '../support/site.ts';

const sql = siteSql(BUSY_SITE);
const dump = fileWith(sql);

const CONFIG = `
  import { writeFileSync } from 'node:fs';
  import { threadId } from 'node:worker_threads';
  import { defaultMapping, extend } from 'wp-etl';
  const post = extend(defaultMapping.post, ({ id, title }) => {
    if (id === 333) throw new Error('not this one');
    if (id === 334) return { acf_fields: { views: 1n } };
    if (id % 200 === 150) writeFileSync('thread-' + threadId, '');
    return { template: title.toUpperCase(), acf_fields: { link: new URL('http://a.example/' + id), no() {} } };
  });
  export default {
    content: { shortcodes: { note: ({ html }) => '<aside>' + html + '</aside>' } },
    mapping: { ...defaultMapping, post },
  };`;

async function outputOf(source, workers, files) {
  const cwd = folder(files);
  const { stdout } = await etl(['run', '--source', source, '--skip-files', '--json', '--workers', workers], { cwd });
  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  const { run_id, seconds, ...summary } = JSON.parse(stdout);
  const target = database(join(cwd, 'out/site.sqlite'));
  return {
    threads: readdirSync(cwd).filter((name) => name.startsWith('thread-')),
    fields: target.rows('select acf_fields, custom_fields from posts where id = 1')[0],
    same: {
      summary,
      rows: target.contents(),
      ledger: target.rows('select kind, source_id, checksum, fingerprint from etl_ledger order by rowid'),
      findings: [read('warnings.jsonl'), read('rejects.jsonl'), JSON.parse(read('report.json')).comparisons],
    },
  };
}

test("any number of threads gives the same output, with the user's handlers and mapping", async () => {
  const files = { 'etl.config.ts': CONFIG };
  const [alone, three] = await Promise.all(['0', '3'].map((workers) => outputOf(dump, workers, files)));
  expect(alone.threads).toEqual(['thread-0']);
  expect(three.threads.filter((name) => name !== 'thread-0').length).toBeGreaterThan(0);
  expect(three.same).toEqual(alone.same);
  expect(three.same.rows.posts.join()).toMatch(/<aside>850<\/aside>.*POST-851/);
  expect(alone.fields).toEqual({
    acf_fields: '{"link":"http://a.example/1"}',
    custom_fields: '{"ordered":{"5":{"9":1,"8":1},"2":1}}',
  });
  expect(three.fields).toEqual(alone.fields);
  expect(three.same.summary.rejects.slice(0, 2)).toMatchObject([
    { id: 333, reason: 'the mapping failed: not this one' },
    { id: 334, reason: expect.stringContaining('BigInt') },
  ]);
});

test.skipIf(!hasMysql)('threads read a live database through its one snapshot', async () => {
  const { url } = await mysqlDatabase(sql);
  const [alone, two] = await Promise.all(['0', '2'].map((workers) => outputOf(url, workers)));
  expect(two.same).toEqual(alone.same);
  expect(two.same.summary.warnings.map(({ cause }) => cause)).toContain('unhandled-shortcode');
});

test('a thread that dies ends the run with advice', async () => {
  const config = `
    import { isMainThread } from 'node:worker_threads';
    export default { content: { shortcodes: { note: () => (isMainThread ? '' : process.exit(1)) } } };`;
  const cwd = folder({ 'etl.config.mjs': config });
  expect(await etl(['run', '--source', dump, '--skip-files', '--workers', '1'], { cwd })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/A thread failed on .*the post records from \d+ to \d+ .*--workers 0/),
  });
});

test('functions that are in no file are not sent to threads', async () => {
  const config = { content: { shortcodes: { note: () => '' } } };
  await expect(run(SAMPLE.dump, { workers: 1 }, config)).rejects.toThrow('cannot go to other threads');
});

test('a mapping that does not fit is refused, though a thread has begun to convert', async () => {
  const config = `import { defaultMapping, extend } from 'wp-etl';
    export default { mapping: { ...defaultMapping, post: extend(defaultMapping.post, () => ({ no_such: 1 })) } };`;
  const cwd = folder({ 'etl.config.ts': config });
  const { code, stderr } = await etl(['run', '--source', dump, '--skip-files', '--workers', '1'], { cwd });
  expect(code).toBe(2);
  expect(stderr).toMatch(/does not fit the target, so nothing was written:\n.*no_such/);
});
