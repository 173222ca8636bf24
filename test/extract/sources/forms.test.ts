import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { elements, exportXml, item } from '../../support/export.ts';
import { filesUnder, fileWith, folder, run } from '../../support/run.ts';
import { HOME, range, SAMPLE, siteSql } from '../../support/site.ts';

async function zipOf(members) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(members)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return fileWith(Buffer.concat(await zip.outputStream.toArray()), 'backup');
}

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
const crlf = (text) => text.replaceAll('\n', '\r\n');

describe('a dump gives the same rows', () => {
  const sql = siteSql({
    options: { wp_user_roles: { editor: {} } },
    users: [{ id: 1, meta: { wp_capabilities: { editor: true }, wp_note: 'kept' } }],
    posts: [
      { id: 2, title: 'Café 🍞', content: '100% "rye"\n\nbread', meta: { list: ['50%', 'é'], empty: '' } },
      { id: 1 },
    ],
  });
  const statements = sql.split(/(?<=;\n)/);
  const isInsert = (statement) => statement.trim().startsWith('INSERT');
  const perTable = Object.fromEntries(
    [...new Set(sql.match(/(?<=`)wp_\w+/g))].map((table) => [
      `db/${table}.sql.gz`,
      gzipSync(statements.filter((statement) => statement.includes(`\`${table}\``)).join('')),
    ]),
  );
  const demo = {
    'wp-content/themes/a/demo.xml': exportXml([item({ id: 9 })]),
    'readme.html': '<html>',
    'logo.png': '\x89PNG',
  };
  let clean;
  beforeAll(async () => {
    clean = (await run(fileWith(sql))).contents();
  });

  test.each(
    Object.entries({
      'in UTF-16 with CRLF': () => fileWith(utf16(crlf(sql))),
      'in big-endian UTF-16 without a mark': () => fileWith(Buffer.from(sql, 'utf16le').swap16()),
      'with ANSI quotes and REPLACE': () =>
        fileWith(sql.replaceAll('`', '"').replaceAll('INSERT INTO', 'REPLACE INTO')),
      'with quoted numbers and INSERT IGNORE': () =>
        fileWith(sql.replace(/VALUES \((\d+),/g, "VALUES ('$1',").replaceAll('INSERT', 'INSERT IGNORE')),
      'with hex and binary literals': () =>
        fileWith(
          sql
            .replace("'Café 🍞'", `UNHEX('${Buffer.from('Café 🍞').toString('hex')}')`)
            .replace("'kept'", "_binary 'kept'")
            .replace("'empty',''", "'empty',0x"),
        ),
      "with a plugin's columns and keys added later": () =>
        fileWith(
          `${sql.replace(/(INTO `wp_posts` \()(.*?VALUES \()/g, "$1extra,$2b'1',")}ALTER TABLE wp_posts ADD KEY (post_name);`,
        ),
      "with UpdraftPlus's comments": () =>
        fileWith(
          gzipSync(`# WordPress MySQL database backup\n# Label: it's mine\n${statements.join('# ---\n')}`),
          'backup-db.gz',
        ),
      "after the tool's warnings": () =>
        folder({ 'a.sql': `mysqldump: Couldn't execute\n<br />\n<b>Notice</b>: x\n${sql}` }),
      'from All-in-One WP Migration': () => fileWith(sql.replace(/(?<=[`'])wp_/g, 'SERVMASK_PREFIX_')),
      'with a token for every %': () => fileWith(sql.replaceAll('%', `{${'ab12'.repeat(16)}}`)),
      'as a folder with a file for each table': () => folder({ ...perTable, ...demo }),
      'as a zip of a whole site': () => zipOf({ ...perTable, ...demo }),
      'as rows and tables in two files': () =>
        [true, false].map((rows) => fileWith(statements.filter((statement) => isInsert(statement) === rows).join(''))),
    }),
  )('%s', async (_, make) => {
    expect((await run(await make())).contents()).toEqual(clean);
  });

  test('from one of several databases', async () => {
    const both = fileWith(`USE other;\n${siteSql({ posts: [{ id: 5 }] })}\nUSE \`mine\`;\n${sql}`);
    expect((await run(both, { database: 'mine' })).contents()).toEqual(clean);
    await expect(run(both, { database: 'nine' })).rejects.toThrow('choose one of other, mine');
  });

  test('and a hash in braces stays, as does every repair in the report of a later run', async () => {
    const hash = `{${'0'.repeat(64)}}`;
    expect((await run({ posts: [{ id: 1, title: hash + hash }] })).row('posts', 1).title).toBe(hash + hash);
    const { source, out, warnings } = await run(fileWith(sql.replaceAll('%', hash)));
    expect(warnings).toMatchObject([{ cause: 'backup-placeholder', count: 3 }]);
    expect((await run(source, { out })).warnings).toEqual(warnings);
  });
});

describe('an export gives the same rows', () => {
  const items = range(3, (id) =>
    item({
      id,
      title: 'Café & co',
      content: 'One\n\n<b>two</b>',
      meta: { lines: 'a:1:{i:0;s:3:"a\nb";}' },
      terms: [['category', 'news']],
    }),
  );
  const xml = exportXml(items);
  const warning = '<br>\n<b>Warning</b>: Undefined <i>key in <b>functions.php</b><br />\n';
  let clean;
  beforeAll(async () => {
    clean = (await run(fileWith(xml))).contents();
  });

  test.each(
    Object.entries({
      'with a byte-order mark and CRLF': () => fileWith(`\uFEFF${crlf(xml)}`),
      'in UTF-16': () => fileWith(utf16(xml)),
      'in latin1': () => fileWith(Buffer.from(xml, 'latin1')),
      'in a declared code page': () => fileWith(Buffer.from(xml.replace('UTF-8', 'ISO-8859-15'), 'latin1')),
      'with PHP warnings before, within and after': () =>
        fileWith(`Notice: x\n${warning}${xml.replaceAll('<item>', `${warning}<item>`)}${warning}<item>`),
      'with control characters': () => fileWith(xml.replaceAll('One', 'O\u0000n\u001Be')),
      'with a bare & and HTML entities': () => fileWith(xml.replaceAll('<![CDATA[Café & co]]>', 'Caf&eacute; & co')),
      'with HTML that is not escaped': () =>
        fileWith(xml.replaceAll('<![CDATA[One\n\n<b>two</b>]]>', 'One\n\n<b>two</b>')),
      'without namespaces or a version': () =>
        fileWith(xml.replace(/ xmlns:wp="[^"]+"|<wp:wxr_version>.*?version>/g, '')),
      'joined into one file': () => fileWith(exportXml(items.slice(0, 1)) + exportXml(items.slice(1))),
      'with a post that was edited between two of them': () => [
        fileWith(xml),
        fileWith(xml.replaceAll('One', 'Edited')),
      ],
      'in parts that overlap': () =>
        zipOf({ 'b.xml': exportXml(items.slice(1)), 'a.xml': exportXml(items.slice(0, 2)) }),
    }),
  )('%s', async (_, make) => {
    expect((await run(await make())).contents()).toEqual(clean);
  });

  test('and no declared entity is expanded or fetched', async () => {
    const doctype = `<!DOCTYPE rss [<!ENTITY a "grown"><!ENTITY b SYSTEM "file://${fileWith('secret')}">]><rss`;
    const result = await run(fileWith(xml.replace('<rss', doctype).replace('<![CDATA[Café & co]]>', '&a; &b;')));
    expect(result.row('posts', 1).title).toBe('&a; &b;');
  });

  test("and an old one's scripts and terms without slugs arrive whole", async () => {
    const content = '<script>// <![CDATA[\nx();\n// ]]></script><div>&lt;after&gt;</div>';
    const category = (slug, name, parent) =>
      `<wp:category>${elements({ category_nicename: slug, cat_name: name, category_parent: parent })}</wp:category>`;
    const old = item({ id: 1, content: 'CONTENT' })
      .replace('CONTENT', content)
      .replace('</item>', '<category>Local</category><category domain="tag">Old Tag</category>$&');
    const result = await run(
      fileWith(exportXml([category('news', 'My News'), category('near', 'Local', 'My News'), old])),
    );
    expect(result.row('posts', 1).content).toBe(`<p>${content.replace('<div>', '</p>\n<div>')}`);
    expect(result.rows('select path from categories join category_post on id = category_id')).toEqual([
      { path: '/blog/category/news/near' },
    ]);
    expect(result.pairs('select slug, name from tags join post_tag on id = tag_id')).toEqual({ 'old-tag': 'Old Tag' });
  });

  test("and another platform's few fields are enough", async () => {
    const fields = elements(
      { title: 'Bare', link: '/blog/2019/5/3/bare-one', pubDate: 'Fri, 03 May 2019 10:00:00 +0200' },
      '',
    );
    const result = await run(fileWith(exportXml([`<item>${fields}</item>`])));
    expect(result.rows('select slug, status, published_at from posts')).toEqual([
      { slug: 'bare-one', status: 'published', published_at: '2019-05-03T08:00:00Z' },
    ]);
    expect(result.pairs('select old_url, new_url from redirects')['/blog/2019/5/3/bare-one']).toBe('/blog/bare-one');
  });
});

describe('before any row is written', () => {
  const sample = readFileSync(SAMPLE.dump, 'utf8');
  const xml = exportXml(range(3, (id) => item({ id })));

  test.each([
    [
      'a dump without its last line',
      () => fileWith(`-- Server version\t10.11\n${sample}`),
      /cut short \(line \d+: it lacks mysqldump's last line/,
    ],
    [
      'a damaged row',
      () => fileWith(sample.replace("'Tomatoes &amp; blight'", "'a' 'b'")),
      /damaged at line \d+ \(expected "\)"/,
    ],
    [
      'two dumps of one site',
      () => folder({ 'a.sql': sample, 'b.sql': sample }),
      /a.sql and .*b.sql both hold wp_options/,
    ],
    ['a dump beside an export', () => folder({ 'a.sql': sample, 'b.xml': xml }), /both a dump .* and an export/],
    [
      'exports of two sites',
      () => [fileWith(xml), fileWith(xml.replaceAll(HOME, 'https://else.example'))],
      /files of one site/,
    ],
    [
      'a field that swallows the rest',
      () => fileWith(xml.replace('</content:encoded>', '')),
      /damaged before line \d+ \(<content:encoded> is never closed/,
    ],
    ['endless nesting', () => fileWith(exportXml(['<a>'.repeat(2000)])), /nested more than 1000 deep/],
    ['a folder of other things', () => folder({ 'notes.txt': 'Hello' }), /holds no SQL dump and no WordPress export/],
    [
      'a cut dump after a warning',
      () => fileWith(`mysqldump: [Warning] x\n-- Server version\t8\n${sample}`),
      /lacks mysqldump/,
    ],
    ['an INSERT without VALUES', () => fileWith(`${sample}INSERT INTO wp_posts SET ID = 99;`), /has no VALUES/],
    [
      'a damaged tar',
      () => fileWith(gzipSync(`${'a.sql'.padEnd(257, '\0')}ustar${sample}`)),
      /tar archive that is damaged/,
    ],
    ['a picture', () => fileWith('\x89PNG'), /neither a SQL dump nor/],
    [
      'a cut zip',
      async () => fileWith(readFileSync(await zipOf({ 'a.sql': sample })).subarray(0, 900)),
      /zip that is damaged or cut short/,
    ],
    [
      'a gzip that never ends',
      () => fileWith(Buffer.concat([gzipSync('-- x\n'), ...range(30, () => gzipSync(`/*${' '.repeat(5e6)}*/`))])),
      /more than 500 times/,
    ],
  ])('%s is refused', async (_, make, message) => {
    const out = folder();
    await expect(run(await make(), { out })).rejects.toThrow(message);
    expect(filesUnder(out).map(dirname)).toEqual(['.etl', '.', 'logs']);
  });

  test.each([
    ['dump', sample.slice(0, sample.indexOf('Four years')), 2],
    ['export', xml.slice(0, xml.lastIndexOf('<wp:post_id>')), 2],
    ['gzip', gzipSync(xml).subarray(0, -4), 3],
  ])('--allow-truncated takes what a cut %s holds, and says so', async (_, content, posts) => {
    const result = await run(fileWith(content), { allowTruncated: true });
    expect([result.pipelines.posts.written, result.warned('truncated-source').length]).toEqual([posts, 1]);
  });
});
