import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { auditOf } from '../../../src/commands/audit/audit.ts';
import { surveySite } from '../../../src/commands/init/survey-site.ts';
import { verify } from '../../../src/commands/verify/verify.ts';
import { settingsFrom } from '../../../src/config/settings.ts';
import { dafOf, tarOf, WRITERS, wpressOf, zipOf } from '../../support/archives.ts';
import { filesUnder, fileWith, folder, NO_PROGRESS, run } from '../../support/run.ts';
import { attachment, menuItem, siteSql } from '../../support/site.ts';

let requests = 0;
const server = createServer((_, response) => response.end(`download ${++requests}`)).listen(0, '127.0.0.1');
await once(server, 'listening');
const home = `http://127.0.0.1:${server.address().port}`;
afterAll(() => server.close());
beforeEach(() => {
  requests = 0;
});

const sqlOf = (options = {}, more = {}) =>
  siteSql({
    options: { home, siteurl: home, ...options },
    posts: [attachment(1, '2020/01/café.jpg', { sizes: { thumbnail: '150x150' } }), attachment(2, 'members/plan.pdf')],
    ...more,
  });
const uploadsAt = (root) => ({
  [`${root}members/plan.pdf`]: 'a plan',
  [`${root}2020/01/${'café'.normalize('NFD')}.jpg`]: 'a picture',
  [`${root}2020/01/unused.jpg`]: 'unused',
  [`${root}members/.htaccess`]: 'Deny from all',
});
const COPIED = ['private/members/plan.pdf', 'uploads/2020/01/café-150x150.jpg', 'uploads/2020/01/café.jpg'];
const copied = ({ out }) => filesUnder(out).filter((file) => /^(?:uploads|private)\//.test(file));
const withFiles = (source, flags = {}) => run(source, { skipFiles: false, ...flags });
const nameOf = ({ site }) => site.name;
const config = (name, more = '') => `<?php define('DB_NAME', '${name}'); define('DB_PASSWORD', 'hunter2'); ${more}`;

describe.each(['compressed wpress', 'daf', 'zip', 'tar.gz'])('one --source that is a %s', (format) => {
  test('gives the rows and the files to every command, as a folder does', async () => {
    const source = fileWith(await WRITERS[format]({ ...uploadsAt('site/wp-content/uploads/'), 'db.sql': sqlOf() }));
    const out = folder();
    const rehearsal = await withFiles(source, { out, dryRun: true });
    expect([rehearsal.files.written, copied(rehearsal)]).toEqual([3, []]);
    const first = await withFiles(source, { out });
    expect([copied(first), first.rejects, first.warned('missing-size').length]).toEqual([COPIED, [], 1]);
    rmSync(join(out, COPIED[2]));
    expect((await withFiles(source, { out })).files).toMatchObject({ written: 1, unchanged: 2 });
    expect(readFileSync(join(out, COPIED[2]), 'utf8')).toBe('a picture');

    const settings = settingsFrom({ source, out, workers: 0 }, {}, {});
    expect((await verify(settings, NO_PROGRESS)).differences).toEqual([]);
    expect((await auditOf(settings, NO_PROGRESS)).files).toMatchObject({ bytes: 24, missing: { count: 0 } });
    const rowsOnly = await run(source);
    expect([rowsOnly.rows('select * from posts'), copied(rowsOnly), requests]).toEqual([
      first.rows('select * from posts'),
      [],
      0,
    ]);
    expect(rowsOnly.rows('select id, file from media')).toEqual(first.rows('select id, file from media'));
  });
});

test("--uploads takes an archive, with or without a folder around the files, and a network's site its own", async () => {
  const dump = fileWith(sqlOf());
  for (const root of ['', 'app/media/'])
    expect(copied(await run(dump, { uploads: fileWith(await zipOf(uploadsAt(root))) }))).toEqual(COPIED);
  await expect(run(dump, { uploads: fileWith(tarOf({ 'a.txt': '' })) })).rejects.toThrow(/holds no uploads folder/);

  const network = `${sqlOf()}CREATE TABLE wp_blogs (blog_id int, site_id int, domain text, path text);${sqlOf({}, { prefix: 'wp_2_', users: null })}`;
  const files = { 'uploads/2020/01/café.jpg': 'of site 1', ...uploadsAt('uploads/sites/2/'), 'db.sql': network };
  const second = await withFiles(fileWith(tarOf(files)), { site: 2 });
  expect([copied(second), readFileSync(join(second.out, COPIED[2]), 'utf8')]).toEqual([COPIED, 'a picture']);
});

test("All-in-One's manifest gives back the prefix, the theme and the plugins", async () => {
  const options = {
    stylesheet: '',
    template: '',
    active_plugins: [],
    theme_mods_plain: { nav_menu_locations: { top: 5 } },
  };
  const more = {
    terms: [{ id: 5, taxonomy: 'nav_menu' }],
    posts: [menuItem(9, 5, { type: 'custom', url: '/' }, { title: 'Home' })],
  };
  const dump = sqlOf(options, { ...more, prefix: 'SERVMASK_PREFIX_' });
  const manifest = {
    SiteURL: home,
    Database: { Prefix: 'x7_' },
    Plugins: ['shop/shop.php'],
    Template: 'plain',
    Stylesheet: 'plain',
  };
  const files = {
    'package.json': JSON.stringify(manifest),
    'plugins/a/demo.sql': sqlOf(),
    'old.sql': sqlOf(),
    'database.sql': dump,
  };
  const source = fileWith(wpressOf(files));
  const whole = await run(source);
  expect([whole.site.table_prefix, whole.row('menus', 5).locations, whole.warned('emptied-options')]).toEqual([
    'x7_',
    '["top"]',
    [],
  ]);
  expect(
    (await surveySite(settingsFrom({ source, out: folder() }, {}, {}), NO_PROGRESS)).inventory.active_plugins,
  ).toEqual(['shop']);
  expect((await run(join(folder(files), 'database.sql'))).row('menus', 5).locations).toBe('["top"]');
  expect((await run(fileWith(dump))).warned('emptied-options')).toHaveLength(1);
});

test("Duplicator's manifest chooses among the installs in its dump", async () => {
  const files = {
    'dup-installer/dup-database__a1-22.sql': sqlOf() + sqlOf({ blogname: 'Meant' }, { prefix: 'b_' }),
    'dup-installer/dup-archive__a1-22.txt': '{"wp_tableprefix":"b_"}',
    'stale.sql': sqlOf(),
  };
  expect(nameOf(await run(fileWith(dafOf(files), 'site.daf')))).toBe('Meant');
});

describe('an UpdraftPlus set', () => {
  const stem = 'backup_2024-05-06-0708_A_site_0123456789ab-';
  const makeSet = async () => {
    const [plan, picture, ...rest] = Object.entries(uploadsAt('uploads/'));
    return folder({
      [`${stem}db.gz`]: gzipSync(sqlOf()),
      [`${stem}uploads.zip`]: await zipOf(Object.fromEntries([plan])),
      [`${stem}uploads2.zip`]: await zipOf(Object.fromEntries([picture])),
      [`${stem}uploads3.zip`]: await zipOf(Object.fromEntries(rest)),
      [`${stem}others.zip`]: await zipOf({ 'old.sql': sqlOf() }),
    });
  };

  test.each([[['']], [['db.gz']], [['others.zip']], [['uploads2.zip', 'db.gz', 'uploads.zip']]])(
    'is whole from %j',
    async (parts) => {
      const set = await makeSet();
      const result = await withFiles(parts.map((part) => join(set, part && stem + part)));
      expect([copied(result), requests]).toEqual([COPIED, 0]);
    },
  );

  test('names what it lacks', async () => {
    const set = await makeSet();
    rmSync(join(set, `${stem}uploads2.zip`));
    await expect(withFiles(set)).rejects.toThrow(`lacks ${stem}uploads2.zip`);
    expect((await run(set)).warned('missing-part')).toHaveLength(1);
    rmSync(join(set, `${stem}db.gz`));
    await expect(run(join(set, `${stem}uploads.zip`))).rejects.toThrow(/lacks its database/);
  });
});

describe("a host's archive", () => {
  const dumps = {
    'mysql/live.sql': sqlOf({ blogname: 'Live' }),
    'mysql/test.sql.gz': gzipSync(sqlOf({ blogname: 'Test' })),
  };

  test('gives the dump that wp-config.php or --database names, and keeps no password', async () => {
    const source = fileWith(
      WRITERS['tar.gz']({
        ...dumps,
        'www/wp-config.php': config('live', "define('WP_HOME', 'https://real.example');"),
        'www/a-copy/wp-config.php': config('test'),
        'www/a-copy/wp-content/uploads/members/plan.pdf': 'stale',
        'www/wp-content/uploads/backups/old.sql': sqlOf(),
        ...uploadsAt('www/wp-content/uploads/'),
      }),
    );
    const result = await withFiles(source);
    expect([nameOf(result), copied(result)]).toEqual(['Live', COPIED]);
    expect(result.warned('dump-passed-over')[0].detail).toMatch(/^mysql\/test.sql.gz in /);
    expect(result.warned('other-home')[0].detail).toBe('https://real.example');
    for (const file of filesUnder(result.out))
      expect(readFileSync(join(result.out, file), 'latin1')).not.toContain('hunter2');
    expect(nameOf(await run(source, { database: 'test' }))).toBe('Test');
  });

  test('takes an earlier backup only where there is no other dump, and says so', async () => {
    const old = { 'wp-content/backups/db.sql': sqlOf({ blogname: 'Earlier' }) };
    expect(nameOf(await run(fileWith(tarOf({ ...old, 'wp-content/mysql.sql': sqlOf() }))))).toBe('Old');
    expect((await run(fileWith(tarOf(old)))).warned('old-backup')).toHaveLength(1);
  });

  test('without uploads has them downloaded, and says so', async () => {
    const result = await withFiles(fileWith(tarOf({ 'db.sql': sqlOf(), 'wp-content/uploads/index.php': '' })));
    expect([requests, result.warned('no-uploads-in-source').length]).toEqual([3, 1]);
  });

  const closed = (opening, closing) => `${opening}\n${closing}\n${sqlOf()}`;
  test.each([
    ['two dumps', () => fileWith(tarOf(dumps)), /both hold wp_\w+: .*--database its file name/],
    [
      'no dump',
      () => fileWith(tarOf({ 'wp-config.php': config('a') })),
      /no SQL dump.*give a dump as another --source/,
    ],
    ['a backup inside', () => fileWith(tarOf({ 'a.wpress': wpressOf(dumps) })), /if a.wpress in it is the backup/],
    [
      'an encrypted .wpress',
      () => fileWith(wpressOf({ 'package.json': '{"Encrypted":true}' })),
      /is encrypted: export/,
    ],
    ["BackWPup's encryption", () => fileWith('BACKWPUP\x02\x01...'), /is encrypted: download/],
    [
      "UpdraftPlus's",
      () => folder({ 'backup_2024-05-06-0708_A_0123456789ab-db.gz.crypt': '\x01' }),
      /is encrypted: decrypt/,
    ],
    ['a cut .wpress', () => fileWith(wpressOf(dumps).subarray(0, -4377)), /cut short \(it lacks its end marker/],
    [
      "BackWPup's cut dump",
      () => fileWith(closed('-- Backup with BackWPup ver.: 5', '')),
      /lacks BackWPup's last line/,
    ],
    [
      "Duplicator's",
      () => fileWith(closed('/* DUPLICATOR-LITE (PHP BUILD MODE) */', '')),
      /lacks Duplicator's last line/,
    ],
    [
      "UpdraftPlus's, after a table from mysqldump",
      () =>
        fileWith(closed('# Created by UpdraftPlus', '/*!40101 SET COLLATION_CONNECTION=@OLD_COLLATION_CONNECTION */;')),
      /lacks UpdraftPlus's last line/,
    ],
  ])('is refused with %s', async (_, make, message) => {
    await expect(run(make())).rejects.toThrow(message);
  });
});

describe('a folder with a dump', () => {
  test('gives the uploads beside it, unpacked or not, and its wp-config.php opens no database', async () => {
    const unpacked = await withFiles(
      folder({ 'db.sql': sqlOf(), 'wp-config.php': '<?php', ...uploadsAt('wp-content/uploads/') }),
    );
    expect([copied(unpacked), unpacked.warned('dump-beside-config').length]).toEqual([COPIED, 1]);
    const files = {
      'db.sql': sqlOf(),
      'files.tar': tarOf(uploadsAt('uploads/')),
      'old.wpress': wpressOf({ a: 'b' }).subarray(0, 5000),
    };
    const packed = await withFiles(folder(files));
    expect([copied(packed), packed.warned('archive-passed-over').length, requests]).toEqual([COPIED, 1, 0]);
  });

  test("does not take a run's own output for the old uploads", async () => {
    const source = folder({ 'db.sql': sqlOf() });
    const out = join(source, 'out');
    await withFiles(source, { out });
    rmSync(join(out, COPIED[2]));
    expect((await withFiles(source, { out })).files).toMatchObject({ written: 1, rejected: 0 });
  });
});
