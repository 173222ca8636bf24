import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { fileOptions } from '../../../src/config/file-options.ts';
import { settingsFrom } from '../../../src/config/settings.ts';
import { migrate } from '../../../src/engine/migrate.ts';
import { connectionFrom } from '../../../src/load/files/stores/bucket/connection.ts';
import { explain } from '../../../src/load/files/stores/bucket/failures.ts';
import { bucketEnv, newBucket, refuse, startEmulator } from '../../support/bucket.ts';
import { newDatabase } from '../../support/databases.ts';
import { hasRedis, startRedis } from '../../support/redis.ts';
import { filesUnder, folder, NO_PROGRESS, startEtl } from '../../support/run.ts';
import { freePort, hasMysql, mysqlDatabase } from '../../support/servers.ts';
import { attachment, siteSql } from '../../support/site.ts';

let emulator;
beforeAll(async () => {
  emulator = await startEmulator();
});
afterAll(() => emulator.stop());

const PUBLIC = { '2020/a.jpg': 'picture', '2020/Größe 日本+1 100%.pdf': 'paper', '2020/a%20b.unheard': 'other' };
const PRIVATE = 'woocommerce_uploads/book.pdf';
const MEBIBYTE = 1024 * 1024;
const keysOf = (prefix, files) => files.map((file) => `${prefix}/${file}`).sort();

/** A project whose config sends these files to a new bucket. */
async function project(files = { ...PUBLIC, [PRIVATE]: 'secret' }) {
  const bucket = await newBucket(emulator);
  const sql = siteSql({ posts: Object.keys(files).map((file, at) => attachment(at + 1, file)) });
  const [cwd, uploads] = [folder({ 'site.sql': sql }), folder(files)];
  const configure = (options = {}, more = {}) => {
    const config = { uploads, files: { folder: `s3://${bucket.name}/site/`, retries: 0, ...options }, ...more };
    writeFileSync(join(cwd, 'etl.config.mjs'), `export default ${JSON.stringify(config)};`);
  };
  configure();
  const start = (args, env = {}) => {
    const started = startEtl(args, { cwd, env: { ...bucket.env, ...env } });
    onTestFinished(() => void started.child.kill('SIGKILL'));
    return started;
  };
  const json = async (...args) => {
    const { code, stdout, stderr } = await start([...args, '--json']).ended;
    return { code, stderr, ...JSON.parse(stdout || '{}') };
  };
  const lines = (name) =>
    readFileSync(join(cwd, 'out', name), 'utf8')
      .split('\n')
      .filter(Boolean)
      .map(JSON.parse);
  return {
    bucket,
    cwd,
    uploads,
    sql,
    configure,
    start,
    lines,
    run: (...more) => json('run', '--source', 'site.sql', ...more),
    verify: () => json('verify', '--source', 'site.sql'),
    rollback: (...more) => json('rollback', '--yes', ...more),
    causes: () => lines('warnings.jsonl').map(({ cause }) => cause),
  };
}

test('a dry run, a run, a rerun, verify and rollback, with no download and no private file in the bucket', async () => {
  const { bucket, cwd, configure, run, verify, rollback, causes } = await project();
  expect(await run('--dry-run')).toMatchObject({ code: 0, files: { written: 4 } });
  expect(bucket.requests.filter((line) => !/^(?:GET|HEAD)/.test(line))).toEqual([]);
  expect(causes()).toContain('bucket-address');
  bucket.counts();

  configure({}, { paths: { uploads: 'https://cdn.example/site' } });
  expect(await run()).toMatchObject({ code: 0, files: { written: 4 } });
  expect(causes()).not.toContain('bucket-address');
  expect(bucket.counts()).toEqual({ HEAD: 6, PUT: 3 });
  expect(await bucket.keys()).toEqual(keysOf('site', Object.keys(PUBLIC)));
  const objects = await Promise.all(Object.keys(PUBLIC).map((file) => bucket.get(`site/${file}`)));
  expect(objects.map(({ body, type }) => `${body} ${type}`)).toEqual([
    'picture image/jpeg',
    'paper application/pdf',
    'other application/octet-stream',
  ]);
  expect(filesUnder(cwd).filter((file) => /\.(?:pdf|jpg)$/.test(file))).toEqual([`out/private/${PRIVATE}`]);

  expect(await run()).toMatchObject({ code: 0, files: { written: 0, unchanged: 4 } });
  expect(bucket.counts()).toEqual({ HEAD: 4 });
  expect(await verify()).toMatchObject({ code: 0, differences: [] });
  expect(bucket.counts()).toEqual({ HEAD: 4 });

  await bucket.put('site/own.txt', "the application's");
  expect(await rollback()).toMatchObject({ code: 0, files: 4 });
  // Once for the plan, and once more just before each object goes.
  expect(bucket.counts()).toEqual({ HEAD: 8, DELETE: 3 });
  expect([await bucket.keys(), filesUnder(join(cwd, 'out/private'))]).toEqual([['site/own.txt'], []]);
});

test('a replaced object is noticed and kept, even with its old size and metadata, and a lost one comes again', async () => {
  const { bucket, uploads, run, verify, rollback, causes } = await project(PUBLIC);
  const [first, second, third] = Object.keys(PUBLIC);
  await run();
  await bucket.put(`site/${first}`, 'PICTURE', (await bucket.get(`site/${first}`)).metadata);
  await bucket.remove(`site/${second}`);
  expect((await verify()).differences.map(({ subject }) => subject)).toEqual([`file ${first}`, `file ${second}`]);

  for (const file of [first, third]) writeFileSync(join(uploads, file), 'new in WordPress');
  expect(await run()).toMatchObject({ files: { written: 2, skipped: 1 } });
  expect(causes()).toContain('edited-file');
  expect(await rollback('--dry-run')).toMatchObject({ files: 2, kept: [{ subject: `file ${first}` }] });
  expect(String((await bucket.get(`site/${first}`)).body)).toBe('PICTURE');
  await run('--overwrite-edits');
  expect(await verify()).toMatchObject({ code: 0, differences: [] });
});

test('a rollback with another prefix forgets no file', async () => {
  const { bucket, configure, run, rollback } = await project();
  await run();
  configure({ folder: `s3://${bucket.name}/other` });
  expect(await rollback()).toMatchObject({ code: 1, kept_count: 3 });
  configure();
  expect(await rollback()).toMatchObject({ code: 0, files: 3 });
});

test('a file that turns private leaves the public prefix, and verify notices one that is there', async () => {
  const { bucket, configure, run, verify, causes } = await project({ [PRIVATE]: 'secret' });
  configure({ public: ['woocommerce_uploads/*'] });
  await run();
  expect(await bucket.keys()).toEqual([`site/${PRIVATE}`]);
  configure({ privateFolder: `s3://${bucket.name}/site-private` });
  expect(JSON.stringify((await verify()).differences)).toContain('is private, but is in s3://');
  expect(await run('--prune')).toMatchObject({ code: 0, files: { unchanged: 1 } });
  expect(causes()).toEqual(expect.arrayContaining(['public-file', 'shared-bucket']));
  expect(await bucket.keys()).toEqual([`site-private/${PRIVATE}`]);
  expect(await verify()).toMatchObject({ code: 0, differences: [] });
});

test('a large file goes in parts, and an upload that fails, is stopped or was killed is aborted', async () => {
  const film = randomBytes(17 * MEBIBYTE);
  const { bucket, cwd, uploads, run, verify, rollback, lines } = await project({ 'film.mp4': film });
  const aborted = () => bucket.requests.splice(0).filter((line) => /^DELETE .*film\.mp4.*uploadId=/.test(line));

  bucket.intercept = (line, response) => line.includes('partNumber=2') && refuse(response, 500, 'InternalError');
  expect(await run()).toMatchObject({ code: 1, files: { rejected: 1 } });
  expect(lines('rejects.jsonl')[0].reason).toContain('answered 500 to s3:PutObject');
  expect([aborted().length, await bucket.keys()]).toEqual([1, []]);

  const stop = new AbortController();
  bucket.intercept = (line) => {
    if (line.includes('partNumber=2')) stop.abort(new Error('stopped'));
    return line.includes('partNumber=2');
  };
  for (const [name, value] of Object.entries(bucket.env)) vi.stubEnv(name, value);
  vi.stubEnv('AWS_ENDPOINT_URL_S3', bucket.env.AWS_ENDPOINT_URL);
  onTestFinished(() => void vi.unstubAllEnvs());
  const flags = { source: join(cwd, 'site.sql'), out: folder(), uploads, workers: 0 };
  const settings = settingsFrom(flags, {}, { files: { folder: `s3://${bucket.name}/site` } });
  await expect(migrate(settings, { progress: NO_PROGRESS, signal: stop.signal })).rejects.toThrow('stopped');
  expect([aborted().length, await bucket.keys()]).toEqual([1, []]);

  // The emulator does not list unfinished uploads.
  const left = '<Upload><Key>site/film.mp4</Key><UploadId>killed</UploadId></Upload>';
  bucket.intercept = (line, response) =>
    /^GET .*[?&]uploads/.test(line) && response.end(`<ListMultipartUploadsResult>${left}</ListMultipartUploadsResult>`);
  await rollback();
  expect(aborted()).toEqual([expect.stringContaining('uploadId=killed')]);
  expect(await run()).toMatchObject({ code: 0, files: { written: 1 } });
  expect(bucket.requests.filter((line) => line.includes('partNumber='))).toHaveLength(3);
  expect(aborted()).toEqual([expect.stringContaining('uploadId=killed')]);
  const { body, type } = await bucket.get('site/film.mp4');
  expect([body.equals(film), type]).toEqual([true, 'video/mp4']);
  expect(await verify()).toMatchObject({ code: 0, differences: [] });
  expect(bucket.counts()).toEqual({ HEAD: 1 });

  // Unlike the emulator, S3 gives such an object the MD5 of its parts' MD5s.
  const md5 = (bytes) => createHash('md5').update(bytes).digest();
  const parts = [0, 8, 16].map((at) => md5(film.subarray(at * MEBIBYTE, (at + 8) * MEBIBYTE)));
  const { metadata } = await bucket.get('site/film.mp4');
  expect(metadata['etl-etags'].split(' ')).toContain(`${md5(Buffer.concat(parts)).toString('hex')}-3`);
});

const WITHOUT_SDK = `import { register } from 'node:module';
  register('data:text/javascript,export const resolve = (name, context, next) => next(name.replace(/^@aws-sdk/, "@absent"), context)');`;
const always = (...answer) => ({ intercept: (_, response) => refuse(response, ...answer) });

test.each([
  ['key', () => ({ env: { AWS_ACCESS_KEY_ID: 'other' } }), /does not know the key .*AWS_ACCESS_KEY_ID/],
  ['secret', () => always(403, 'SignatureDoesNotMatch'), /check AWS_SECRET_ACCESS_KEY/],
  ['bucket', () => ({ files: { folder: 's3://absent' } }), /has no bucket absent/],
  ['private bucket', () => ({ files: { privateFolder: 's3://absent' } }), /has no bucket absent/],
  [
    'region',
    () => always(400, 'AuthorizationHeaderMalformed', '<Region>eu-west-1</Region>'),
    /AWS_REGION to eu-west-1/,
  ],
  [
    'region, by a redirect',
    () => ({
      intercept: (_, response) =>
        refuse(response.setHeader('x-amz-bucket-region', 'eu-west-2'), 301, 'PermanentRedirect'),
    }),
    /AWS_REGION to eu-west-2/,
  ],
  [
    'permission',
    () => ({ intercept: (line, response) => /^P/.test(line) && refuse(response, 403, 'AccessDenied') }),
    /denies s3:PutObject/,
  ],
  [
    'port',
    async () => ({ env: bucketEnv(`http://127.0.0.1:${await freePort()}`) }),
    /cannot be reached .*ECONNREFUSED/,
  ],
  ['server, which is silent', () => ({ intercept: () => true, files: { timeoutSeconds: 0.3 } }), /cannot be reached/],
  [
    'server, which sends a page',
    () => ({ intercept: (_, response) => response.end('<html><p>Hello</p></html>') }),
    /does not answer as S3/,
  ],
  [
    'server, which sends a 404',
    () => ({ intercept: (_, response) => response.writeHead(404).end('Not found') }),
    /does not answer as S3/,
  ],
  [
    'installation',
    () => ({ env: { NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(WITHOUT_SDK)}` } }),
    /run npm install @aws-sdk\/client-s3/,
  ],
])('a wrong %s is one sentence, before there is a target', async (_, fault, sentence) => {
  const { bucket, cwd, configure, start } = await project();
  const { env, files, intercept } = await fault();
  configure(files);
  bucket.intercept = intercept;
  const { code, stderr } = await start(['run', '--source', 'site.sql'], env).ended;
  expect([code, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(sentence)]]);
  expect(existsSync(join(cwd, 'out/site.sqlite'))).toBe(false);
});

test('missing credentials and a missing region are named', () => {
  const missing = Object.assign(new Error('Could not load credentials'), { name: 'CredentialsProviderError' });
  expect(explain(missing, '', 'b', {})).toContain('set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY');
  expect(explain(new Error('Region is missing'), '', 'b', {})).toContain('set AWS_REGION');
});

test('the variables of the SDK and of Laravel are read, and an endpoint must be a URL', () => {
  const endpoint = 'http://127.0.0.1:9000';
  expect(connectionFrom({ AWS_ENDPOINT_URL: endpoint })).toEqual({
    endpoint,
    region: 'us-east-1',
    forcePathStyle: true,
  });
  expect(
    connectionFrom({ AWS_ENDPOINT: endpoint, AWS_DEFAULT_REGION: 'auto', AWS_USE_PATH_STYLE_ENDPOINT: 'false' }),
  ).toEqual({ endpoint, region: 'auto', forcePathStyle: false });
  expect(() => connectionFrom({ AWS_ENDPOINT_URL: '127.0.0.1:9000' })).toThrow('AWS_ENDPOINT_URL is not a URL');
});

test.each([
  ...['gs://b/p', 'https://b.example/p', 'r2://b', 's3:/b', 's3:b'].map((folder) => [
    { folder },
    'neither a folder nor',
  ]),
  [{ privateFolder: 'gs://b' }, 'files.privateFolder starts with gs:'],
  ...['s3://', 's3://key:secret@b/p', 's3://b/p?region=x'].map((folder) => [{ folder }, "only a bucket's name"]),
  [{ folder: 's3://b/p/../q' }, 'in its prefix'],
  ...[
    ['s3://b', 's3://b/private'],
    ['s3://b/p/', 'S3://b/p'],
    ['s3://b/p', 's3://b/p/private'],
  ].map(([folder, privateFolder]) => [{ folder, privateFolder }, 'inside the public']),
  [{ folder: 's3://b/p', privateFolder: 's3://b' }, 'among the private'],
])('%j is refused', (files, message) => {
  expect(() => fileOptions({}, { files })).toThrow(message);
});

test.skipIf(!hasRedis || !hasMysql)('a worker fills the bucket, and one with a wrong key does not start', async () => {
  const { bucket, sql, start } = await project();
  const [queue, wordpress, target] = await Promise.all([startRedis(), mysqlDatabase(sql), newDatabase('MariaDB')]);
  const shared = ['--queue', queue, '--source', wordpress.url, '--target', target.url];
  const refused = await start(['worker', ...shared], { AWS_ACCESS_KEY_ID: 'other' }).ended;
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('AWS_ACCESS_KEY_ID') });
  start(['worker', ...shared]);
  expect((await start(['run', ...shared]).ended).code).toBe(0);
  expect(await bucket.keys()).toEqual(keysOf('site', Object.keys(PUBLIC)));
});
