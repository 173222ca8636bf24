import { expect, test } from 'vitest';
import { fileWith, run } from '../../support/run.ts';
import { attachment, HOME, siteSql } from '../../support/site.ts';

const twoInstalls = fileWith(
  siteSql({ prefix: 'live_', posts: [{ id: 1 }] }) +
    siteSql({ prefix: 'old7_', options: { home: 'https://archive.example' }, posts: [{ id: 2 }] }),
);

const network = fileWith(
  siteSql({
    users: [
      { id: 1, meta: { wp_capabilities: { administrator: true } } },
      { id: 2, meta: { wp_capabilities: { subscriber: true }, wp_2_capabilities: { editor: true } } },
      { id: 3, meta: { wp_20_capabilities: { editor: true } } },
      { id: 4 },
    ],
    posts: [{ id: 1 }],
    extra: 'CREATE TABLE wp_sitemeta (meta_id int, site_id int, meta_key text, meta_value text);',
  }) +
    siteSql({
      prefix: 'wp_2_',
      users: null,
      options: { home: `${HOME}/lab`, siteurl: `${HOME}/lab` },
      posts: [
        { id: 8, author: 4, content: `<img src="${HOME}/lab/wp-content/uploads/sites/2/a.jpg">` },
        attachment(9, 'a.jpg', { author: 2 }),
      ],
    }),
);

test('detects the prefix, the address and the time zone', async () => {
  const { site } = await run({ prefix: 'x9_', options: { gmt_offset: '-3.5' } });
  expect(site).toEqual({ url: HOME, name: 'Old', table_prefix: 'x9_', time_zone: '-03:30' });
});

test('lists several installs with the flag for each', async () => {
  await expect(run(twoInstalls)).rejects.toThrow(
    `--table-prefix live_  ${HOME}\n  --table-prefix old7_  https://archive.example`,
  );
  await expect(run(twoInstalls, { tablePrefix: 'wp_' })).rejects.toThrow('no site that matches --table-prefix wp_');
  expect((await run(twoInstalls, { tablePrefix: 'old7_' })).rows('select id from posts')).toEqual([{ id: 2 }]);
});

test("lists a network's sites", async () => {
  await expect(run(network)).rejects.toThrow(`--site 1  ${HOME}\n  --site 2  ${HOME}/lab`);
});

test('takes one site of a network with its members, their roles there, and its former authors', async () => {
  const result = await run(network, { site: 2 });
  expect(result.pairs('select id, role from users left join user_roles on id = user_id')).toEqual({
    2: 'editor',
    4: null,
  });
  expect(result.row('users', 2).custom_fields).toBe('{}');
  expect(result.row('posts', 8).content).toContain('src="/storage/uploads/a.jpg"');
  expect((await run(network, { site: 1 })).pairs('select user_id, role from user_roles')).toEqual({
    1: 'administrator',
    2: 'subscriber',
  });
});

test('asks for the address where the source has none', async () => {
  const site = { options: { home: '', siteurl: '' } };
  await expect(run(site)).rejects.toThrow('--site-url');
  expect((await run(site, { siteUrl: 'https://given.example/' })).site.url).toBe('https://given.example');
});
