import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Postponed } from '../../src/engine/batches/postponed.ts';
import { EntryStore } from '../../src/extract/site-index/entry-store.ts';
import { IndexDatabase } from '../../src/extract/site-index/index-database.ts';
import { defaultMapping } from '../../src/load/mapping/default-mapping.ts';
import { definePlugin } from '../../src/plugin-kit.ts';
import { folder, NO_PROGRESS, run } from '../support/run.ts';
import { hasMysql, mysqlDatabase } from '../support/servers.ts';
import { attachment, insert, menuItem, range, several, siteSql } from '../support/site.ts';

/** Two of these fit into a batch, and three do not. */
const LONG = 'Some words. '.repeat(50_000);
const meta = { notes: LONG };

const SITE = {
  users: range(3, (id) => ({ id, meta })),
  terms: [
    { id: 1, meta },
    { id: 2, description: LONG },
    { id: 3, meta },
    { id: 9, taxonomy: 'nav_menu' },
  ],
  posts: [
    { id: 1, content: LONG },
    { id: 2, meta: { tick: several(...Array(12_000).fill('1')) } },
    ...[3, 4, 5].map((id) => ({ id, type: 'product', meta: { ...meta, _regular_price: '5' } })),
    attachment(11, 'a.jpg', { meta }),
    attachment(12, 'b.jpg', { content: LONG }),
    attachment(13, 'c.jpg', { meta }),
    ...[21, 22, 23].map((id) => menuItem(id, 9, { type: 'custom', url: '/', ...meta })),
  ],
  comments: range(3, (id) => ({ id, post: 1, meta })),
  extra: `CREATE TABLE wp_letters (id int NOT NULL, body longtext, scan longblob, PRIMARY KEY (id));
    ${insert('wp_letters', [
      { id: 1, body: LONG, scan: null },
      { id: 2, body: null, scan: LONG },
      { id: 3, body: LONG, scan: null },
    ])}`,
};

const mapping = {
  ...defaultMapping,
  sourceTables: { letters: ({ id }) => ({ table: 'settings', key: 'key', row: { key: `letter ${id}`, value: id } }) },
};

async function batchesOf(source, config = {}) {
  const batches = {};
  const debug = ({ kind, from, to }, message) => {
    if (message === 'a batch is done') batches[kind] = [...(batches[kind] ?? []), `${from}-${to}`];
  };
  const { rejects } = await run(source, {}, config, NO_PROGRESS, { debug, info() {}, warn() {}, error() {} });
  expect(rejects).toEqual([]);
  return batches;
}

describe.each([
  ['a dump', true, async () => SITE],
  ['a live database', hasMysql, async () => (await mysqlDatabase(siteSql(SITE))).url],
])('from %s', (_, isThere, sourceOf) => {
  test.skipIf(!isThere)('batches of every kind are cut by their text and meta', async () => {
    expect(await batchesOf(await sourceOf(), { mapping })).toMatchObject({
      user: ['1-2', '3-3'],
      term: ['1-2', '3-3'],
      media: ['11-12', '13-13'],
      post: ['1-2', '3-4', '5-5'],
      product: ['3-4', '5-5'],
      comment: ['1-2', '3-3'],
      menu_item: ['21-22', '23-23'],
      'table:letters': ['1-2', '3-3'],
    });
  });
});

test('excerpts count too, which a file may hold at any length', async () => {
  expect((await batchesOf({ posts: range(3, (id) => ({ id, excerpt: LONG })) })).post).toEqual(['1-2', '3-3']);
});

test('the survey reads long patterns and attachments a few at a time, and misses none', async () => {
  const pages = { post: [], media: [] };
  const counting = (kind) => ({ load: (rows) => void pages[kind].push(rows.length) });
  const plugins = [definePlugin({ name: 'Counter', survey: { post: counting('post'), media: counting('media') } })];
  const posts = [
    ...range(15, (id) => ({ id: 2 * id - 1, type: 'wp_block', content: `<p>Pattern ${id}</p><!-- ${LONG} -->` })),
    ...range(15, (id) => ({ id: 2 * id, content: id === 15 ? '<!-- wp:block {"ref":29} /-->' : '' })),
    ...range(15, (id) => attachment(30 + id, `${id}.jpg`, { meta })),
  ];
  const site = await run({ posts }, {}, { plugins });
  expect(pages).toEqual({ post: [13, 2], media: [13, 2] });
  expect(site.row('posts', 30).content).toContain('<p>Pattern 15</p>');
  expect(site.pipelines).toMatchObject({ posts: { written: 15 }, media: { written: 15 } });
});

test("the index's pages and samples end early where its entries are long", () => {
  const db = new IndexDatabase(join(folder(), 'index.sqlite'));
  const index = new EntryStore(db);
  const entries = range(5, (id) => ({ id, type: 'layout', facts: { pattern: LONG } }));
  index.add('post', entries, new Map(entries.map(({ id }) => [id, LONG.length])));
  const idsOf = (some) => some.map(({ id }) => id);
  expect([...index.pages('post')].map(idsOf)).toEqual([[1, 2], [3, 4], [5]]);
  expect(idsOf(index.samples('post'))).toEqual([1, 2, 3]);
  db.close();
});

test('long records that had to wait come back a few at a time, without those that are added meanwhile', () => {
  const postponed = new Postponed(join(folder(), 'postponed.sqlite'));
  for (const id of range(3, String)) {
    postponed.add('post', { change: { sourceId: id, rows: LONG }, reason: 'its author is missing' });
    postponed.add('term', { change: { sourceId: id }, reason: 'its twin is missing' });
  }
  const taken = [];
  for (const held of postponed.take('post')) {
    taken.push(held.map(({ change }) => change.sourceId));
    postponed.add('post', held[0]);
  }
  expect(taken).toEqual([['1', '2'], ['3']]);
  expect([...postponed.peek('post')].flat().map(({ change }) => change.sourceId)).toEqual(['1', '3']);
  expect(postponed.size).toBe(5);
  postponed.close();
});
