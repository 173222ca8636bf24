import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { defaultMapping } from '../../src/index.ts';
import { database, etl, fileWith, folder, run } from '../support/run.ts';
import { attachment, range, siteSql } from '../support/site.ts';

const logsIn = (out) => readdirSync(join(out, 'logs')).sort();
const linesOf = (out) =>
  readFileSync(join(out, 'logs', logsIn(out).at(-1)), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

test('the run id is on every line, in the ledger, in the report and on every request', async () => {
  const seen = [];
  const server = createServer(
    (request, response) => seen.push(request.headers['x-correlation-id']) && response.end('bytes'),
  ).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  const source = fileWith(siteSql({ posts: [attachment(1, 'a.jpg')] }));
  const args = [
    'run',
    '--source',
    source,
    '--uploads',
    `http://127.0.0.1:${server.address().port}/uploads`,
    '--log-level',
    'debug',
  ];
  const { cwd, stderr } = await etl(args, { env: { ETL_RUN_ID: 'build-7' } });

  const out = join(cwd, 'out');
  expect([...new Set(linesOf(out).map((line) => line.run_id)), ...new Set(seen)]).toEqual(['build-7', 'build-7']);
  expect(linesOf(out).map(({ level, channel }) => `${level} ${channel}`)).toEqual(
    expect.arrayContaining(['info run', 'debug media', 'info redirects']),
  );
  expect(stderr).toMatch(/^\d\d:\d\d:\d\d build-7 info {2}media: the pipeline is done records=1$/m);
  expect(database(join(out, 'site.sqlite')).pairs('select run_id, 1 from etl_ledger')).toEqual({ 'build-7': 1 });
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('build-7');
});

test("a failed record's trail is written above its level, and no other's, without credentials", async () => {
  const hash = `$P$B${'a'.repeat(30)}`;
  const post = (post) => {
    const mapped = defaultMapping.post(post);
    if (post.id === 2) throw new Error(`no luck at mysql://me:hunter2@db/x?api_key=abc with s3cret-word and ${hash}`);
    return mapped;
  };
  const posts = [1, 2].map((id) => ({ id, content: '[my_box]' }));
  const { out } = await run(
    { posts },
    { logLevel: 'error', uploads: folder(), auth: 'me:s3cret-word' },
    { mapping: { ...defaultMapping, post } },
  );
  const lines = linesOf(out);
  expect(lines.map(({ level, channel, subject, msg }) => [level, channel, subject, msg])).toEqual([
    ['debug', 'posts', 'post 2', 'warning: unhandled-shortcode'],
    ['debug', 'posts', 'post 2', 'it could not be built and mapped'],
    ['error', 'posts', undefined, 'post 2 is rejected'],
  ]);
  expect(lines[1].stack).toContain('logs.test.ts');
  expect(lines[2].reason).toBe('the mapping failed: no luck at mysql://me:***@db/x?api_key=*** with *** and ***');
  expect(JSON.stringify(lines)).not.toMatch(/hunter2|s3cret|aaaa/);
});

test('old logs are pruned, and nothing else in their folder', async () => {
  const old = range(25, (day) => [`logs/2020-01-${String(day).padStart(2, '0')}T000000.000Z-old.jsonl`, '']);
  const { out, run_id } = await run({}, { out: folder({ ...Object.fromEntries(old), 'logs/notes.txt': '' }) });
  const names = logsIn(out);
  expect([names.length, names[0].slice(0, 10), names.at(-2).includes(run_id), names.at(-1)]).toEqual([
    21,
    '2020-01-07',
    true,
    'notes.txt',
  ]);
});
