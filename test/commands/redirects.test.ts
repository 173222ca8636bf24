import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { readVisits } from '../../redirects/check/read-visits.ts';
import { zipOf } from '../support/archives.ts';
import { redirection } from '../support/redirects.ts';
import { etl, filesUnder, fileWith, run } from '../support/run.ts';
import { SAMPLE, siteSql } from '../support/site.ts';
import { serve } from '../support/web-servers.ts';

let target;
beforeAll(async () => {
  ({ target } = await run(SAMPLE.dump, { uploads: SAMPLE.uploads }));
});

const logLine = (url, status = 200, method = 'GET') =>
  `127.0.0.1 - - [01/Jan/2024:10:00:00 +0000] "${method} ${url} HTTP/1.1" ${status} 5 "-" "Browser"\n`;

test('resolve prints one JSON line a URL, in order', async () => {
  const { stdout } = await etl(['redirects', 'resolve', '--target', target], {
    input: 'https://plot-nine.example/?p=11\r\n/about\n/?p=13\n',
  });
  expect(stdout.trim().split('\n').map(JSON.parse)).toEqual([
    { url: 'https://plot-nine.example/?p=11', status: 301, location: '/blog/tomatoes-and-blight' },
    { url: '/about', status: 200, location: null },
    { url: '/?p=13', status: 404, location: null },
  ]);
});

test('export gives the same bytes from a source as from its target, and leaves nothing else', async () => {
  const exported = async (...from) => {
    const { code, cwd } = await etl(['redirects', 'export', '--format', 'all', '--out', 'maps', ...from]);
    return {
      code,
      files: Object.fromEntries(filesUnder(cwd).map((file) => [file, readFileSync(join(cwd, file), 'utf8')])),
    };
  };
  const direct = await exported('--source', SAMPLE.dump);
  expect(direct).toEqual(await exported('--target', target));
  expect(direct.code).toBe(0);
  expect(Object.keys(direct.files)).toEqual(
    expect.arrayContaining(['maps/nginx/nginx-http.conf', 'maps/sitemap/sitemap.xml']),
  );
  expect(Object.keys(direct.files).filter((file) => !file.startsWith('maps/'))).toEqual([]);
});

test.each([
  [
    [
      ['/a', '/b'],
      ['/b', '/a'],
    ],
    /Redirection rule 1: \/a: it leads to \/b, and on without end/,
  ],
  [[['/a', '/nowhere']], /\/a leads to \/nowhere, where the new site has no page/],
])('export fails on the rules %j', async (rules, message) => {
  const { code, stdout } = await etl([
    'redirects',
    'export',
    '--format',
    'csv',
    '--source',
    fileWith(siteSql({ extra: redirection(rules) })),
  ]);
  expect([code, stdout]).toEqual([1, expect.stringMatching(message)]);
});

test.each([
  [['export', '--format', 'iis'], /The formats are nginx/],
  [['export', '--format', 'nginx'], /out\/site.sqlite does not exist/],
  [['export', '--format', 'caddy', '--sections', '/blog'], /needs --format nginx/],
  [['resolve', '--target', fileWith('no database', 'notes.db')], /holds no site/],
])('%j exits 2', async (args, message) => {
  expect(await etl(['redirects', ...args])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.each([
  [
    'list.txt',
    '\uFEFF# mine\nhttps://a.example/x,y\n\n/z\n',
    [
      ['https://a.example/x,y', 1],
      ['/z', 1],
    ],
  ],
  [
    'sitemap.xml',
    '<?xml version="1.0"?><urlset><url><loc>\n/x?a=1&amp;b=2</loc><image:loc>/i</image:loc></url><url><loc><![CDATA[/y]]></loc></url></urlset>',
    [
      ['/x?a=1&b=2', 1],
      ['/y', 1],
    ],
  ],
  [
    'Pages.csv',
    'Top pages,Clicks,Impressions\n/x,"1,200",5\n"/y,z",0.0,9\n',
    [
      ['/x', 1200],
      ['/y,z', 0],
    ],
  ],
  [
    'performance.zip',
    await zipOf({
      'Suchanfragen.csv': 'Häufigste Suchanfragen,Klicks\nkompost,9\nhttps://a.example/typed,1\nbeet,0\n',
      'Seiten.csv': 'Die häufigsten Seiten,Klicks,Impressionen,CTR,Position\nhttps://a.example/x,12,240,5%,8.2\n',
      'Länder.csv': 'Land,Klicks\nSchweiz,12\n',
      'Filter.csv': 'Filter,Wert\nSeite,https://a.example/filter\n',
      '__MACOSX/._Seiten.csv': Buffer.from([0, 5, 0xff]),
    }),
    [['https://a.example/x', 12]],
  ],
  [
    'indexing.zip',
    await zipOf({
      'グラフ.csv': '日付,該当ページ\n2026-08-08,1\n',
      '表.csv': 'URL,前回のクロール\nhttps://a.example/x,2026-08-08\n',
      'メタデータ.csv': 'プロパティ,値\nサイトマップ,https://a.example/sitemap.xml\n',
    }),
    [['https://a.example/x', 1]],
  ],
  [
    'access.log.gz',
    gzipSync(logLine('/x') + logLine('/probe', 404) + logLine('/form', 200, 'POST') + logLine('/y', 301)),
    [
      ['/x', 1],
      ['/y', 1],
    ],
  ],
])('check reads %s', async (name, content, expected) => {
  const visits = [];
  for await (const visit of readVisits(fileWith(content, name))) visits.push(visit);
  expect(visits).toEqual(expected);
});

test.each([
  [{ 'Chart.csv': 'Date,Indexed\n2026-08-08,3\n' }, 'holds no URLs'],
  [{ 'xl/workbook.xml': '<workbook/>' }, 'choose Export > Download CSV'],
  [{ 'Pages.csv': 'Top pages\n/x\n' }, 'download it again', 60],
])('check says what to do about a zip of %j', async (files, advice, bytes = undefined) => {
  const zip = fileWith((await zipOf(files)).subarray(0, bytes), 'export.zip');
  const { code, stderr } = await etl(['redirects', 'check', zip, '--target', target]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(advice)]);
});

test('check lists what would end in 404, most visited first', async () => {
  const urls = [
    '/about/',
    '/rare',
    '/often',
    '/often?utm_source=a',
    '/wp-content/uploads/lost.png',
    '/wp-content/uploads/2023/05/shed.png',
    '/wp-login.php',
  ];
  const { code, stdout } = await etl([
    'redirects',
    'check',
    fileWith(urls.map((url) => logLine(url)).join(''), 'access.log'),
    '--target',
    target,
  ]);
  expect(code).toBe(1);
  expect(stdout.split('\n').map((line) => line.trim())).toEqual([
    'visits  URL',
    '2  /often  404',
    '1  /rare  404',
    '1  /wp-content/uploads/lost.png  404 at /storage/uploads/lost.png',
    '',
    '3 of 5 URLs would fail. 1 more belong to WordPress itself and were passed over.',
    '',
  ]);
});

test('check asks the running site, and never leaves it', async () => {
  const other = await serve((_, response) => response.writeHead(404).end());
  const moves = { '/moved': '/', '/dead': '/nothing', '/loop': '/loop', '/away': other.url };
  const site = await serve(({ url }, response) =>
    response.writeHead(moves[url] ? 301 : url === '/' ? 200 : 404, moves[url] && { location: moves[url] }).end(),
  );
  for (const server of [other, site]) onTestFinished(server.stop);

  const input = Object.keys(moves)
    .map((path) => `https://old.example${path}\n`)
    .join('');
  const { stdout } = await etl(['redirects', 'check', '--base-url', site.url, '--json'], { input });
  expect(JSON.parse(stdout).failures).toEqual([
    { url: '/dead', visits: 1, problem: '404 at /nothing' },
    { url: '/loop', visits: 1, problem: 'redirect loop' },
  ]);
});
