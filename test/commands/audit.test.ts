import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { auditOf } from '../../src/commands/audit/audit.ts';
import { auditText } from '../../src/commands/audit/text.ts';
import { settingsFrom } from '../../src/config/settings.ts';
import { DumpParser } from '../../src/extract/sources/dump/dump-parser.ts';
import { exportXml, item } from '../support/export.ts';
import { etl, fileWith, folder, NO_PROGRESS, run } from '../support/run.ts';
import { hasMysql, mysqlDatabase } from '../support/servers.ts';
import { attachment, range, SAMPLE, siteSql, UPLOADS } from '../support/site.ts';
import { serve } from '../support/web-servers.ts';

function audit(site, flags = {}, config = {}) {
  const source = typeof site === 'string' ? site : fileWith(siteSql(site));
  return auditOf(settingsFrom({ source, out: folder(), ...flags }, {}, config), NO_PROGRESS);
}
const handlings = (uses) => Object.fromEntries(uses.map(({ name, handling }) => [name, handling]));
const decision = ({ decisions }, topic) => decisions.find((one) => one.topic === topic);

test('the command prints text or JSON, and leaves the last run alone', async () => {
  const cwd = folder({ 'out/warnings.jsonl': 'earlier' });
  const args = ['audit', '--source', SAMPLE.dump, '--uploads', SAMPLE.uploads];
  const [text, json] = await Promise.all([etl(args, { cwd }), etl([...args, '--json'])]);
  expect([text.code, json.code]).toEqual([0, 0]);
  expect(text.stdout).toMatch(/Content\n.*Users\n.*Media\n.*Blocks\n.*deci/s);
  expect(readdirSync(join(cwd, 'out')).sort()).toEqual(['.etl', '.gitignore', 'warnings.jsonl']);

  const { records, files } = JSON.parse(json.stdout);
  const real = await run(SAMPLE.dump, { uploads: SAMPLE.uploads });
  expect([records.post, records.user, records.redirect, files.count]).toEqual(
    [real.pipelines.posts, real.pipelines.users, real.pipelines.redirects, real.files].map(({ written }) => written),
  );
});

test('counts content, terms, users and custom fields', async () => {
  const target = join(folder(), 'site.sqlite');
  const found = await audit(
    {
      users: [
        { id: 1, meta: { wp_capabilities: { editor: true } } },
        { id: 2, hash: '$argon2id$x' },
      ],
      terms: [{ id: 1 }, { id: 2, taxonomy: 'post_tag' }],
      posts: [
        { id: 1, meta: { mood: 'fine', _edit_lock: '1' } },
        { id: 2, status: 'draft', meta: { mood: 'low' } },
        { id: 3, status: 'trash' },
        { id: 4, type: 'wpforms' },
      ],
    },
    {},
    { target },
  );
  expect(found).toMatchObject({
    types: [{ type: 'post', count: 2, statuses: { published: 1, draft: 1 } }],
    taxonomies: [{ taxonomy: 'category' }, { taxonomy: 'post_tag' }],
    roles: [{ name: 'editor' }, { name: '(none)' }],
    passwords: { md5: 1, argon2: 1 },
    custom_fields: [{ of: 'post', key: 'mood', count: 2 }],
  });
  expect(found.skipped).toContainEqual({ pipeline: 'posts', reason: 'trash', count: 1 });
  expect(decision(found, 'storage-type').examples).toEqual(['wpforms']);
  expect(decision(found, 'unverifiable-password').count).toBe(1);
  expect(existsSync(target)).toBe(false);
});

const BLOCKS = `<!-- wp:paragraph --><p>a</p><!-- /wp:paragraph --><!-- wp:latest-posts /--><!-- wp:acme/box /-->
  <!-- wp:acme/box /--><!-- wp:spacer {"metadata":{"blockVisibility":false}} /--><!-- wp:divi/text /--><!-- wp:divi/novel /-->`;
const SHORTCODES = '[caption]a[/caption] [map id="1"] [form id="2"] [sic] [vc_row][vc_novel][/vc_row]';
const posts = [BLOCKS, BLOCKS, SHORTCODES].map((content, position) => ({ id: position + 1, content }));

test('tells what the conversion does with each block and shortcode', async () => {
  const found = await audit({ posts });
  expect(handlings(found.blocks)).toEqual({
    'core/paragraph': 'built-in',
    'core/latest-posts': 'placeholder',
    'core/spacer': 'hidden',
    'acme/box': 'unhandled',
    'divi/text': 'built-in',
    'divi/novel': 'unhandled',
  });
  expect(found.blocks[0]).toMatchObject({ name: 'acme/box', count: 4, records: 2, example: 'post 1' });
  expect(handlings(found.shortcodes)).toEqual({
    caption: 'built-in',
    map: 'unhandled',
    form: 'unhandled',
    vc_row: 'built-in',
    vc_novel: 'unhandled',
  });
  expect(decision(found, 'unhandled-block').action).toContain('content.blocks');
  expect(decision(found, 'unhandled-widget').examples).toEqual(['divi/novel', 'vc_novel']);
});

test("a user's handler counts as handled, unless it declines", async () => {
  const blocks = { 'acme/box': () => '<hr>', 'core/latest-posts': () => undefined };
  const found = await audit({ posts }, {}, { content: { blocks, shortcodes: { map: () => '', form: 'mark' } } });
  expect(handlings(found.blocks)).toMatchObject({ 'acme/box': 'own', 'core/latest-posts': 'placeholder' });
  expect(handlings(found.shortcodes)).toMatchObject({ map: 'own', form: 'placeholder' });
  expect(found.decisions.map(({ topic }) => topic)).toEqual(['unhandled-widget', 'live-block']);
});

const MEDIA = [
  attachment(1, 'a.jpg', { details: { filesize: 700, sizes: { small: { file: 'a-1x1.jpg', filesize: 30 } } } }),
  attachment(2, 'lost.jpg'),
  { id: 3, content: `<a href="${UPLOADS}/linked.pdf">a</a>` },
];

test('a folder gives real sizes and missing files', async () => {
  const found = await audit({ posts: MEDIA }, { uploads: folder({ 'a.jpg': '12345', 'linked.pdf': '12' }) });
  expect(found.files).toEqual({
    count: 4,
    bytes: 12,
    unknown_sizes: 0,
    sizes_from: 'folder',
    missing: { count: 1, examples: ['lost.jpg (media 2)'] },
  });
  expect(decision(found, 'missing-file').action).toContain('--uploads');
  await expect(audit({}, { uploads: join(folder(), 'none') })).rejects.toThrow(/does not exist/);
});

test('without a folder, sizes come from metadata and no server is asked', async () => {
  let requests = 0;
  const server = await serve((_, response) => response.end(String(++requests)));
  const found = await audit({ posts: MEDIA }, { uploads: server.url }).finally(server.stop);
  expect(found.files).toEqual({ count: 4, bytes: 730, unknown_sizes: 2, sizes_from: 'metadata', missing: null });
  expect(requests).toBe(0);
});

const PLUGIN_ROWS = `INSERT INTO wp_bookings VALUES (1,'a),(b;'),(2,CONCAT('it''s', '(')) ON DUPLICATE KEY UPDATE id = VALUES(id);
  INSERT INTO wp_bookings (id, note) VALUES (3, NULL);`;
const WITH_PLUGINS = {
  options: { active_plugins: ['wordpress-seo-premium/a.php', 'bookings/b.php', 'akismet/c.php'] },
  extra: `CREATE TABLE wp_bookings (id int, note text); ${PLUGIN_ROWS}
    CREATE TABLE wp_yoast_indexable (id int); INSERT INTO wp_yoast_indexable VALUES (1);
    CREATE TABLE wp_wc_orders (id int, status text, currency text, type text);
    CREATE TABLE wp_redirection_groups (id int, name text, status text, position int);`,
};
const TABLES = [
  { name: 'wp_bookings', rows: 3, bookkeeping: false },
  { name: 'wp_yoast_indexable', rows: 1, bookkeeping: true },
  { name: 'wp_wc_orders', rows: 0, bookkeeping: false },
];

test("lists plugins and a dump's other tables, also from the kept copy", async () => {
  const [source, out] = [fileWith(siteSql(WITH_PLUGINS)), folder()];
  const found = await audit(source, { out });
  expect(found.plugins.map(({ data }) => data)).toEqual(['carried', 'unknown', 'none']);
  expect(found.tables).toEqual(TABLES);
  expect(found.decisions.map(({ examples }) => examples)).toEqual([['bookings'], ['wp_bookings']]);
  expect(await audit(source, { out })).toEqual(found);
});

test.skipIf(!hasMysql)("counts a live database's other tables", async () => {
  const { url } = await mysqlDatabase(siteSql(WITH_PLUGINS));
  expect((await audit(url)).tables).toEqual(TABLES);
});

test('rows that are passed over are counted once, wherever a chunk ends', () => {
  const text = Buffer.from(PLUGIN_ROWS);
  for (let cut = 0; cut < text.length; cut++) {
    let rows = 0;
    const parser = new DumpParser({ insertInto() {}, skippedRow: () => rows++ });
    parser.write(text.subarray(0, cut));
    parser.write(text.subarray(cut));
    parser.flush();
    expect([rows, parser.cut]).toEqual([3, undefined]);
  }
});

test("another site's tables and another database's are not this site's", async () => {
  const other = 'USE mysql; CREATE TABLE help (id int); INSERT INTO help VALUES (1);';
  const source = fileWith(`USE site; ${siteSql({})} ${siteSql({ ...WITH_PLUGINS, prefix: 'old_', extra: other })}`);
  expect(await audit(source, { tablePrefix: 'wp_' })).toMatchObject({
    tables: [],
    other_sites: ['--table-prefix old_'],
  });
});

test('an export says what it cannot tell', async () => {
  const found = await audit(fileWith(exportXml([item({ id: 1 })]), 'export.xml'));
  expect(found).toMatchObject({ plugins: null, tables: null, decisions: [{ topic: 'export-limits' }] });
});

test('endless names share a row, and control characters are not printed', async () => {
  const meta = Object.fromEntries(range(2100, (id) => [`\u001B[2Jkey${id}`, 'a']));
  const found = await audit({ options: { blogname: 'a\u0007b' }, posts: [{ id: 1, meta }] });
  expect(found.custom_fields).toHaveLength(2001);
  expect(auditText(found).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  expect(auditText(found)).toMatch(/Nothing needs a decision.*\n$/);
});
