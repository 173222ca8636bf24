import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkedConfig } from '../../src/config/config.ts';
import { defaultMapping } from '../../src/index.ts';
import { acceptLine } from '../../src/report/accept-line.ts';
import { textReport } from '../../src/report/text-report.ts';
import { etl, folder, run } from '../support/run.ts';
import { attachment, range, siteSql } from '../support/site.ts';
import { readReport, verified } from './support.ts';

const reason = 'Lost in 2020';

test('the line that a failed run prints makes run and verify exit with 0, once it has a reason', async () => {
  const posts = [attachment(1, 'a.jpg'), attachment(2, "2019/ann's.jpg")];
  const cwd = folder({ 'site.sql': siteSql({ posts }), 'uploads/a.jpg': 'a' });
  const command = (name, ...flags) => etl([name, '--source', 'site.sql', ...flags], { cwd });
  const accept = (line) => writeFileSync(join(cwd, 'etl.config.mjs'), `export default { accept: [${line}] };`);

  const failed = await command('run', '--uploads', 'uploads');
  const [line] = failed.stdout.match(/\{ cause.*/);
  expect([failed.code, (await command('verify')).code]).toEqual([1, 1]);
  accept(line);
  expect(await command('run')).toMatchObject({ code: 2, stderr: expect.stringContaining('accept.0.reason: say why') });

  accept(line.replace("reason: ''", `reason: '${reason}'`));
  const { code, stdout, stderr } = await command('run', '--uploads', 'uploads');
  expect([code, stderr.includes('is rejected')]).toEqual([0, false]);
  expect(stdout).toContain(`1  rejected-file 2019/ann's.jpg: ${reason}`);
  expect(await command('verify')).toMatchObject({ code: 0, stdout: expect.stringContaining(reason) });

  const report = readReport(join(cwd, 'out'));
  expect(report).toMatchObject({ files: { read: 2, unchanged: 1, rejected: 1 }, attention: [] });
  expect(report.html).toContain('verdict passed');
  expect(report.owner.split(reason)).toHaveLength(2);
  for (const name of ['rejects.jsonl', 'differences.jsonl'])
    expect(JSON.parse(readFileSync(join(cwd, 'out', name), 'utf8')).accepted).toBe(reason);
});

test('accepts only what matches every key, and changes no row', async () => {
  const posts = [
    { id: 1, content: '[old_form a="1"] [old_slider a="1"] [my_map a="1"]' },
    { id: 2, content: '[my_map a="1"]' },
    { id: 3, status: 'archived' },
  ];
  const accept = [
    { cause: 'unhandled-shortcode', name: 'old_*', reason },
    { cause: 'unhandled-shortcode', name: 'my_map', subject: 'post 2', reason },
    { cause: 'unknown-status', reason },
  ];
  const [plain, accepting] = [await run({ posts }), await run({ posts }, {}, { accept })];
  expect(accepting.contents()).toEqual(plain.contents());
  expect(accepting.accepted.map(({ count }) => count)).toEqual([2, 1, 1]);
  expect(accepting.warned().map(({ accepted: _, ...warning }) => warning)).toEqual(plain.warned());
  expect(readReport(accepting.out).attention).toMatchObject([
    { count: 1, unlisted: 0, findings: [{ subject: 'post 1', name: 'my_map' }] },
  ]);
});

test('a new reject is shown, however many old ones are accepted', async () => {
  const posts = [...range(120, (id) => attachment(id, `old/${id}.jpg`)), attachment(121, 'zoo.jpg')];
  const accept = [{ cause: 'rejected-file', subject: 'old/*', reason }];
  const source = join(folder({ 'site.sql': siteSql({ posts }) }), 'site.sql');
  const { out, rejects: _, ...summary } = await run(source, { uploads: folder() }, { accept });
  expect(readReport(out).topic('rejected-file')).toMatchObject({ count: 1, findings: [{ subject: 'zoo.jpg' }] });
  expect(textReport({ ...summary, out, rejects: summary.firstRejects })).toMatch(
    /Rejected\n {2}file zoo.jpg.*1 file rejected/s,
  );
});

test('an entry that matches nothing is reported by the command that looked everywhere for it', async () => {
  const accept = ['broken-link', 'rejected-file', 'lost-words'].map((cause) => ({ cause, subject: 'post 9', reason }));
  const unused = ({ unused_accepts }) => unused_accepts.map(({ cause }) => cause);
  const site = { posts: [{ id: 1 }] };
  const whole = await run(site, {}, { accept });
  expect(unused(whole)).toEqual(['broken-link']);
  expect(unused(await run(site, { uploads: folder() }, { accept }))).toEqual(['broken-link', 'rejected-file']);
  expect(unused(await run(site, { limit: 1 }, { accept }))).toEqual([]);
  expect(unused(await verified(whole, {}, { accept }))).toEqual(['lost-words']);
  expect(readReport(whole.out).html).toMatch(/match nothing.*broken-link.*lost-words/s);
  expect(unused(await verified(whole, { only: ['users'] }, { accept }))).toEqual([]);
});

test("a run's entry covers verify's difference for the same record, and no other", async () => {
  const post = (record) => {
    if (record.id === 2) throw new Error('no room');
    return defaultMapping.post(record);
  };
  const accept = [
    { cause: 'rejected-record', subject: 'post 2', reason },
    { cause: 'edited-row', reason },
  ];
  const config = { mapping: { ...defaultMapping, post }, accept };
  const result = await run({ posts: [{ id: 1 }, { id: 2 }] }, {}, config);
  result.execute("update posts set title = 'Other'");
  const { checks, differences } = await verified(result, {}, config);
  expect(checks.records).toMatchObject({ accepted: 1, differences: 1 });
  expect(differences).toMatchObject([{ cause: 'different-record', subject: 'post 1' }]);
});

test("refuses an unknown cause and a failure without a subject, and knows plugins' causes", async () => {
  const withCause = (cause) => run({}, {}, { accept: [{ cause, reason }] });
  await expect(withCause('broken-links')).rejects.toThrow('Did you mean broken-link?');
  await expect(withCause('file-rejected')).rejects.toThrow('Did you mean rejected-file?');
  expect((await withCause('orders-left')).unused_accepts).toHaveLength(1);
  expect(() => checkedConfig({ accept: [{ cause: 'rejected-file', reason }] }, 'It')).toThrow('accept.0.subject: name');
});

test('a line to paste holds any name as text', () => {
  const subject = "a'b\\c\n\u202E\u001B }, x: process.exit() //";
  const line = acceptLine({ cause: 'rejected-file', subject });
  expect(line).toMatch(/^[ -~]+$/);
  expect(new Function(`return [${line}]`)()).toEqual([{ cause: 'rejected-file', subject, reason: '' }]);
});
