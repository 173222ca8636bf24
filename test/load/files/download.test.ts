import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bucketUrl } from '../../../plugins/records/offload-media.ts';
import { Hosts } from '../../../src/load/files/http/hosts.ts';
import { etl, filesUnder, fileWith, folder, run, startEtl } from '../../support/run.ts';
import { freePort } from '../../support/servers.ts';
import { attachment, insert, range, siteSql } from '../../support/site.ts';
import { serve } from '../../support/web-servers.ts';

const PICTURE = Buffer.concat([Buffer.from([0xff, 0xd8, 0xff, 0xe0, 0]), Buffer.alloc(3000, 'picture')]);
const send = (status, headers, body) => (response) => response.writeHead(status, headers).end(body);
const picture = send(200, {}, PICTURE);

/** A server that gives each file its listed replies in turn, and repeats the last. */
async function host(replies, otherwise = send(404)) {
  const requests = [];
  const server = await serve((request, response) => {
    const name = decodeURIComponent(request.url.replace(/.*\//, ''));
    const listed = [replies[name] ?? otherwise].flat();
    const earlier = requests.filter((earlier) => earlier.name === name).length;
    requests.push({ name, url: request.url, headers: request.headers, at: performance.now() });
    listed[Math.min(earlier, listed.length - 1)](response, request);
  });
  onTestFinished(server.stop);
  return {
    ...server,
    requests,
    host: `127.0.0.1:${server.port}`,
    uploads: `${server.url}/uploads`,
    names: () => requests.map(({ name }) => name),
  };
}

const siteWith = (names) => ({ posts: names.map((name, position) => attachment(position + 1, name)) });
const stored = ({ out }) => filesUnder(join(out, 'uploads'));
const reasons = ({ rejects }) => Object.fromEntries(rejects.map(({ id, reason }) => [id, reason]));

test('gets a file through errors, resets, cut bodies, stalls, redirects and compression', async () => {
  const cut = (response) =>
    response
      .writeHead(200, { 'content-length': PICTURE.length })
      .write(PICTURE.subarray(0, 900), () => response.destroy());
  const drip = (response) => {
    const timer = setInterval(() => response.write('x'), 20);
    response.writeHead(200).on('close', () => clearInterval(timer));
  };
  const replies = {
    'error.jpg': [send(500), send(503), picture],
    'reset.jpg': [(response) => response.destroy(), picture],
    'cut.jpg': [cut, picture],
    'silent.jpg': [() => {}, picture],
    'drip.jpg': [drip, picture],
    'moved.jpg': send(302, { location: '/other/a%20b%20%C3%A9.jpg' }),
    'a b é.jpg': picture,
    'gzip.jpg': [
      send(200, { 'content-encoding': 'gzip' }, gzipSync(PICTURE).subarray(0, 30)),
      send(200, { 'content-encoding': 'gzip' }, gzipSync(PICTURE)),
    ],
    'brotli.jpg': send(200, { 'content-encoding': 'br' }, brotliCompressSync(PICTURE)),
    'mislabelled.jpg': send(200, { 'content-type': 'text/html' }, PICTURE),
    ['décomposé.jpg'.normalize('NFD')]: picture,
  };
  const names = Object.keys(replies).map((name) => name.normalize('NFC'));
  const result = await run(siteWith(names), { uploads: (await host(replies)).uploads, timeout: 0.5 });
  expect([result.rejects, stored(result)]).toEqual([[], names.sort()]);
  for (const name of names) expect(readFileSync(join(result.out, 'uploads', name)).equals(PICTURE)).toBe(true);
});

test('says why each file failed, retries only what may pass, and leaves no part of it', async () => {
  const server = await host({
    'ok.jpg': picture,
    'page.jpg': send(200, { 'content-type': 'image/jpeg' }, '\n<!DOCTYPE html><title>Log in</title>'),
    'text.jpg': send(200, { 'content-type': 'text/html' }, 'Not found'),
    'denied.jpg': send(403),
    'broken.jpg': send(500),
    'circle.jpg': send(301, { location: 'circle.jpg' }),
    'bomb.jpg': send(200, { 'content-encoding': 'gzip' }, gzipSync(Buffer.alloc(2e6))),
  });
  const result = await run(
    siteWith(['ok', 'page', 'text', 'denied', 'broken', 'circle', 'bomb', 'gone'].map((name) => `${name}.jpg`)),
    {
      uploads: server.uploads,
      retries: 1,
      maxFileSize: 1,
      concurrency: 1,
    },
  );
  expect(reasons(result)).toEqual({
    'page.jpg': 'the server sent a web page in its place',
    'text.jpg': 'the server sent a web page in its place',
    'denied.jpg': 'the server answered 403',
    'broken.jpg': 'the server answered 500',
    'circle.jpg': 'the server redirects without end',
    'bomb.jpg': expect.stringContaining('larger than 1 MB'),
    'gone.jpg': 'the server answered 404',
  });
  expect(
    server
      .names()
      .filter((name) => /denied|broken|gone/.test(name))
      .sort(),
  ).toEqual(['broken.jpg', 'broken.jpg', 'denied.jpg', 'gone.jpg']);
  expect(stored(result)).toEqual(['ok.jpg']);
});

test("no error page or empty reply is stored, and a bucket's 403 for a size falls back to the picture", async () => {
  const page = (type, body) => send(200, { 'content-type': type }, body);
  const replies = {
    'a.docx': page('text/html', '<br /><b>Warning</b>'),
    'a.svg': page('text/html', '<script>challenge()</script>'),
    'b.jpg': page('text/plain', 'File not found.'),
    'c.jpg': page('image/jpeg', ''),
    'real.svg': page('text/html', '<svg></svg>'),
    'real.jpg': picture,
  };
  const site = siteWith(Object.keys(replies));
  site.posts.push({ id: 9, content: '<img src="/wp-content/uploads/real-30x20.jpg">' });
  const result = await run(site, { uploads: (await host(replies, send(403))).uploads });
  expect(stored(result)).toEqual(['real-30x20.jpg', 'real.jpg', 'real.svg']);
});

test('waits as long as Retry-After asks, and keeps to the rate and the concurrency', async () => {
  const patient = await host({ 'a.jpg': [send(429, { 'retry-after': '1' }), picture] });
  expect((await run(siteWith(['a.jpg']), { uploads: patient.uploads })).files.written).toBe(1);
  expect(patient.requests[1].at - patient.requests[0].at).toBeGreaterThan(950);

  const site = siteWith(range(9, (id) => `${id}.jpg`));
  const paced = await host({}, picture);
  const started = performance.now();
  await run(site, { uploads: paced.uploads, rate: 10 });
  expect(paced.requests.at(-1).at - started).toBeGreaterThan(790);

  // Answers only when three are waiting, so fewer would hang and more would show.
  const waiting = [];
  let most = 0;
  const crowded = await host({}, (response) => {
    most = Math.max(most, waiting.push(response));
    if (waiting.length === 3) setTimeout(() => waiting.splice(0).forEach(picture), 30);
  });
  expect([(await run(site, { uploads: crowded.uploads, concurrency: 3 })).files.written, most]).toEqual([9, 3]);
});

test('stops asking a host that is down, and names the ways out', async () => {
  const source = fileWith(siteSql(siteWith(range(300, (id) => `${id}.jpg`))));
  const failing = await host({}, send(503));
  for (const uploads of [failing.uploads, `http://127.0.0.1:${await freePort()}`]) {
    const { code, stdout } = await etl(['run', '--source', source, '--uploads', uploads, '--retries', '1']);
    expect([code, stdout]).toEqual([1, expect.stringMatching(/stopped answering.*--uploads.*--skip-files/)]);
    expect(stdout).toMatch(/0 of 300 +Pictures and files/);
  }
  expect(failing.requests.length).toBeLessThan(80);
});

test('a run of bad files does not condemn a host that answers', async () => {
  const server = await host({ 'first.jpg': picture, 'last.jpg': picture }, send(403));
  const result = await run(siteWith(['first.jpg', ...range(40, (id) => `${id}.jpg`), 'last.jpg']), {
    uploads: server.uploads,
    concurrency: 1,
  });
  expect([stored(result), result.warned('host-down')]).toEqual([['first.jpg', 'last.jpg'], []]);
});

test("the user's headers go to the old site only, and other hosts are asked only if named", async () => {
  const [named, stranger] = [await host({}, picture), await host({}, picture)];
  const old = await host({
    'a.jpg': picture,
    'cdn.jpg': send(302, { location: `${named.url}/cdn.jpg` }),
    'away.jpg': send(302, { location: `${stranger.url}/away.jpg` }),
  });
  const result = await run(siteWith(['a.jpg', 'cdn.jpg', 'away.jpg']), {
    uploads: old.uploads.replace('//', '//me:p%40ss@'),
    header: { Cookie: 'pass=1' },
    userAgent: 'Mover',
    fileHost: [named.host],
  });
  expect(old.requests[0].headers).toMatchObject({
    authorization: `Basic ${btoa('me:p@ss')}`,
    cookie: 'pass=1',
    'user-agent': 'Mover',
  });
  expect(named.requests.map(({ headers }) => [headers.authorization, headers.cookie, headers['user-agent']])).toEqual([
    [undefined, undefined, 'wp-etl'],
  ]);
  expect([stranger.requests, reasons(result)]).toEqual([
    [],
    { 'away.jpg': expect.stringContaining(`${stranger.host}, which --file-host would allow`) },
  ]);
  expect(readFileSync(join(result.out, 'report.html'), 'utf8')).not.toMatch(/p%40ss|p@ss|pass=1/);
});

test("by default files come from the old site's uploads, but not from wherever its options point", () => {
  const uploadsUrl = (stored) =>
    new Hosts({ hosts: [], headers: {} }, { home: 'https://www.old.example', uploadUrls: [stored] }, []).uploadsUrl;
  expect(uploadsUrl('https://static.old.example/up')).toBe('https://static.old.example/up');
  expect(uploadsUrl('https://notold.example/up')).toBe('https://www.old.example/wp-content/uploads');
});

test('copies hotlinked pictures from the hosts that the user names', async () => {
  const [named, stranger] = [await host({}, picture), await host({}, picture)];
  const content = `<img src="${named.url}/p/a.jpg"><a href="${named.url}/page"></a><img src="${stranger.url}/b.jpg">`;
  const site = { posts: [{ id: 1, content }, attachment(2, `${named.url}/c.jpg`)] };
  const result = await run(
    site,
    { uploads: folder(), fileHost: [named.host] },
    { paths: { uploads: 'https://cdn.example/files' } },
  );
  const external = `external/127.0.0.1-${named.port}`;
  expect([stored(result), stranger.requests]).toEqual([[`${external}/c.jpg`, `${external}/p/a.jpg`], []]);
  expect(result.row('posts', 1).content).toBe(
    `<p>${content.replace(`${named.url}/p`, `https://cdn.example/files/${external}/p`)}</p>`,
  );
});

test("follows WP Offload Media's records to a bucket that the user names", async () => {
  const [old, bucket] = [await host({}), await host({}, picture)];
  const site = {
    options: { home: old.url, tantan_wordpress_s3: { 'enable-delivery-domain': true, 'delivery-domain': bucket.host } },
    posts: [
      attachment(1, '2020/a.jpg', { sizes: { medium: '30x20' } }),
      attachment(2, 'b.jpg', { meta: { amazonS3_info: { bucket: 'b', key: 'up/b.jpg' } } }),
    ],
    extra: insert('wp_as3cf_items', [
      { id: 1, provider: 'aws', bucket: 'b', path: 'up/2020/0815/a.jpg', source_type: 'media-library', source_id: 1 },
    ]),
  };
  expect(reasons(await run(site, { uploads: old.uploads }))['b.jpg']).toContain(
    `${bucket.host}, which --file-host would allow`,
  );
  expect(stored(await run(site, { uploads: old.uploads, fileHost: [bucket.host] }))).toEqual([
    '2020/a-30x20.jpg',
    '2020/a.jpg',
    'b.jpg',
  ]);
  expect(bucket.requests.map(({ url }) => url).sort()).toEqual([
    '/up/2020/0815/a-30x20.jpg',
    '/up/2020/0815/a.jpg',
    '/up/b.jpg',
  ]);
  expect(bucketUrl({ provider: 'aws', region: 'eu-west-1', bucket: 'b', path: 'a b.jpg' }, {}, old.url)).toBe(
    'https://b.s3.eu-west-1.amazonaws.com/a%20b.jpg',
  );
});

test('a dry run counts the files without asking for any', async () => {
  const server = await host({}, picture);
  const result = await run(
    { posts: [attachment(1, 'a.jpg', { sizes: { medium: '30x20' } })] },
    { uploads: server.uploads, dryRun: true },
  );
  expect([result.files.written, server.requests, stored(result)]).toEqual([2, [], []]);
});

test('a rerun fetches only what is missing or changed', async () => {
  const tagged =
    (etag, body) =>
    (response, { headers }) =>
      (headers['if-none-match'] === etag ? send(304) : send(200, { etag }, body))(response);
  const server = await host(
    { 'same.jpg': tagged('"1"', PICTURE), 'edited.jpg': [tagged('"1"', PICTURE), tagged('"2"', 'new')] },
    picture,
  );
  const { uploads } = server;
  const { source, out } = await run(siteWith(['same.jpg', 'edited.jpg', 'plain.jpg', 'deleted.jpg']), { uploads });
  rmSync(join(out, 'uploads/deleted.jpg'));

  const again = await run(source, { uploads, out });
  expect(again.files).toMatchObject({ written: 2, unchanged: 2 });
  expect(server.names().slice(4).sort()).toEqual(['deleted.jpg', 'edited.jpg', 'same.jpg']);
  expect(again.row('media', 2).bytes).toBe(3);
});

test('rows are written while files move, a kill leaves no half file, and the next run fetches only the rest', async () => {
  const half = (response) =>
    response.writeHead(200, { 'content-length': PICTURE.length }).write(PICTURE.subarray(0, 900));
  const server = await host({ 'slow.jpg': [half, picture] }, picture);
  const cwd = folder();
  const args = [
    'run',
    '--source',
    fileWith(siteSql(siteWith(['quick.jpg', 'slow.jpg']))),
    '--uploads',
    server.uploads,
    '--json',
  ];
  const { child, output, ended } = startEtl(args, { cwd });
  await vi.waitFor(() => {
    expect([output.stderr.includes('redirects:'), server.requests.length, stored({ out: join(cwd, 'out') })]).toEqual([
      true,
      2,
      ['quick.jpg'],
    ]);
  }, 30_000);
  child.kill('SIGKILL');
  await ended;

  expect(JSON.parse((await etl(args, { cwd })).stdout).files).toMatchObject({ written: 1, unchanged: 1 });
  expect(server.names().slice(2)).toEqual(['slow.jpg']);
  expect(filesUnder(join(cwd, 'out/.etl')).filter((file) => file.startsWith('run-'))).toEqual([]);
});
