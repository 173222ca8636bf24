import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkedConfig } from '../../src/config/config.ts';
import { database, etl, folder, run } from '../support/run.ts';
import { range } from '../support/site.ts';

const EXAMPLE = new URL('../../examples/own-plugin', import.meta.url).pathname;
const withPlugins = (site, ...plugins) => run(site, {}, { plugins });
const fail = () => {
  throw new Error('no luck');
};

test.each(['0', '2'])('the example runs as its page says, with %s threads', async (workers) => {
  const out = folder();
  const command = (...args) => etl([...args, '--out', out], { cwd: EXAMPLE });
  expect((await command('schema', 'up')).code).toBe(0);
  const { code, stdout } = await command('run', '--json', '--workers', workers);
  expect([code, JSON.parse(stdout).pipelines.rota_shifts]).toEqual([
    0,
    { read: 3, written: 2, unchanged: 0, skipped: 1, rejected: 0 },
  ]);

  const db = database(join(out, 'site.sqlite'));
  expect(db.row('posts', 50)).toMatchObject({
    content: expect.stringContaining('<p class="season">June to August, mornings &amp; evenings</p>'),
    custom_fields: '{"places":{"least":4,"most":6}}',
  });
  expect(db.pairs("select old_url, new_url from redirects where old_url like '%summer%'")).toEqual({
    '/summer-rota/': '/rota',
  });
  expect(db.pairs('select task, login from shifts join users on users.id = user_id')).toEqual({
    'Water the greenhouse': 'grower',
    'Turn the compost': 'neighbour',
  });
  expect((await command('verify')).code).toBe(0);
  expect(JSON.parse((await command('audit', '--json')).stdout).tables).toEqual([]);
});

test('a plugin with the name of a built-in one replaces all of it', async () => {
  const site = {
    posts: [
      { id: 1, content: '[table id=1 /]' },
      { id: 2, type: 'tablepress_table' },
    ],
  };
  const result = await withPlugins(site, { name: 'tablepress', shortcodes: { table: () => '<p>Mine</p>' } });
  expect(result.pairs('select type, content from posts')).toEqual({ post: '<p>Mine</p>', tablepress_table: '' });
});

test.each([
  ['a shortcode', { shortcodes: { odd: fail } }],
  ['a block', { blocks: { 'acme/*': fail } }],
  ['body', { body: fail }],
  ['site', { site: fail }],
  ['redirects', { redirects: fail }],
  ['settings', { settings: fail }],
])('a failure in %s is a warning that names the plugin, and the text stays', async (_, hooks) => {
  const content = '<!-- wp:acme/box --><p>[odd]Kept[/odd]</p><!-- /wp:acme/box -->';
  const result = await withPlugins({ posts: [{ id: 1, content }] }, { name: 'Acme', ...hooks });
  expect(result.warned('plugin-failed')).toMatchObject([{ name: 'Acme', detail: expect.stringContaining('no luck') }]);
  expect([result.rejects, result.row('posts', 1).content]).toEqual([[], expect.stringContaining('Kept')]);
});

test.each(['survey', 'fields'])('a failure in %s rejects that record alone, and names the plugin', async (hook) => {
  const plugin = { name: 'Acme', [hook]: { post: ({ row }) => (row.ID === 2 ? fail() : undefined) } };
  const result = await withPlugins({ posts: range(3, (id) => ({ id })) }, plugin);
  expect(result.rejects).toMatchObject([
    { id: 2, reason: expect.stringContaining(`the plugin Acme failed in ${hook}.post: no luck`) },
  ]);
  expect(result.pipelines.posts.written).toBe(2);
});

test.each([
  [{ fields: { post: () => ({ customField: {} }) } }, /returned customField.*Did you mean customFields/],
  [{ fields: { post: async () => ({}) } }, /returned a promise/],
  [
    { fields: { post: { load: (_, { reader }) => reader.rows('rides') } } },
    /reads the table rides, and has to name that under tables/,
  ],
  [{ setup: fail, fields: { post() {} } }, /failed in setup: no luck/],
])('a mistake in a plugin is explained: %#', async (hooks, reason) => {
  const result = await withPlugins({ posts: [{ id: 1 }] }, { name: 'Acme', ...hooks });
  expect(result.rejects).toMatchObject([{ reason: expect.stringMatching(reason) }]);
});

test('a hook under a mistyped name is refused with the config', () => {
  expect(() => checkedConfig({ plugins: [{ name: 'Acme', shortcode: {} }] }, 'It')).toThrow(
    /plugins.0.shortcode: unknown key. Did you mean shortcodes/,
  );
});

test("a plugin's own warning reaches the summary with its explanation", async () => {
  const plugin = {
    name: 'Acme',
    warnings: { 'odd-box': { title: 'Odd boxes', advice: 'Look at them.' } },
    fields: { post: (_, { warn }) => warn('odd-box') },
  };
  const { warnings } = await withPlugins({ posts: [{ id: 1 }] }, plugin);
  expect(warnings).toMatchObject([{ cause: 'odd-box', examples: ['post 1'], explanation: { title: 'Odd boxes' } }]);
});
