import { join } from 'node:path';
import { decodeHTML } from 'entities/decode';
import { serialize } from 'php-serialize';
import { describe, expect, test } from 'vitest';
import { readAcfGroups } from '../../../plugins/acf/options.ts';
import { defaultMapping, extend } from '../../../src/index.ts';
import { exportXml, item } from '../../support/export.ts';
import { fileWith, folder, run } from '../../support/run.ts';
import { attachment, HOME, range, several } from '../../support/site.ts';

const field = (name, type = 'text', settings = {}) => ({ key: `field_${name}`, name, type, ...settings });
const defining = (...fields) => ({ acf: { groups: [{ key: 'group_main', fields }] } });
const stored = (name, value, key = name) => ({ [name]: value, [`_${name}`]: `field_${key}` });
const fieldsOf = (result, id, table = 'posts') => JSON.parse(result.row(table, id).acf_fields);

describe('definitions', () => {
  const definition = (id, parent, name, settings) => ({
    id,
    parent,
    type: 'acf-field',
    slug: `field_${name}`,
    excerpt: name,
    content: serialize(settings),
  });
  const layouts = ['first', 'second'].map((name) => ({ key: `layout_${name}`, name }));
  const posts = [
    { id: 1, type: 'acf-field-group', slug: 'group_main', status: 'acf-disabled' },
    definition(2, 1, 'parts', { type: 'flexible_content', layouts }),
    definition(3, 2, 'count', { type: 'number', parent_layout: 'layout_second' }),
    definition(4, 2, 'shown', { type: 'true_false' }),
  ];
  const meta = {
    ...stored('parts_0_count', '7', 'count'),
    ...stored('parts_1_shown', '1', 'shown'),
    ...stored('parts', serialize(['second', 'first'])),
  };
  const parts = [
    { layout: 'second', count: 7 },
    { layout: 'first', shown: true },
  ];

  test('come from the database', async () => {
    expect(fieldsOf(await run({ posts: [...posts, { id: 9, meta }] }), 9)).toEqual({ parts });
  });

  test('come from an export, even one without their group', async () => {
    const items = posts
      .slice(1)
      .map(({ id, slug, content, type, parent, excerpt }) =>
        item({ id, slug, content, post_type: type, post_parent: parent }).replace(
          '</item>',
          `<excerpt:encoded>${excerpt}</excerpt:encoded></item>`,
        ),
      );
    const result = await run(fileWith(exportXml([...items, item({ id: 9, meta })]), 'export.xml'));
    expect(fieldsOf(result, 9)).toEqual({ parts });
  });

  test('in a folder beat those in the database', async () => {
    const json = folder({
      'group_main.json': JSON.stringify({ key: 'group_main', fields: [field('size', 'number')] }),
      'post_type_a.json': '{"key": "post_type_a"}',
      'index.php': '<?php',
    });
    const site = { posts: [definition(2, 0, 'size', { type: 'text' }), { id: 9, meta: stored('size', '3') }] };
    expect(fieldsOf(await run(site, {}, { acf: { json } }), 9)).toEqual({ size: 3 });
  });

  test('that cannot be read are refused by name', () => {
    const root = folder({ 'broken/group_a.json': '{"key":', 'theme/theme.json': '{}' });
    expect(() => readAcfGroups([join(root, 'absent')])).toThrow(/absent: there is no such file/);
    expect(() => readAcfGroups([join(root, 'broken')])).toThrow(/in .*group_a\.json: /);
    expect(() => readAcfGroups([join(root, 'theme')])).toThrow(/theme holds no ACF field group/);
  });

  test('whose clones double at every level are cut short', async () => {
    const groups = range(40, (level) => ({
      key: `group_${level}`,
      fields: ['a', 'b'].map((side) => field(side + level, 'clone', { clone: [`group_${level + 1}`] })),
    }));
    const top = field('top', 'clone', { display: 'group', clone: ['group_1'] });
    const config = { acf: { groups: [...groups, { key: 'group_main', fields: [top] }] } };
    const result = await run({ posts: [{ id: 9, meta: stored('top', '') }] }, {}, config);
    expect(result.warned('content-limit')).toHaveLength(1);
  });
});

test('terms, users and media have fields, and users keep no secret', async () => {
  const meta = stored('size', '3');
  const secrets = { ...stored('pin', 'hush1'), ...stored('crm_token', 'hush2'), ...stored('session', '') };
  const result = await run(
    {
      users: [{ id: 1, meta: { ...meta, ...secrets, session_tokens: 'hush3' } }],
      terms: [{ id: 2, meta }],
      posts: [attachment(3, 'a.jpg', { meta }), { id: 4 }],
    },
    {},
    defining(
      field('size', 'number'),
      field('pin', 'password'),
      field('session', 'group', { sub_fields: [field('tokens')] }),
    ),
  );
  expect(fieldsOf(result, 1, 'users')).toEqual({ size: 3, session: {} });
  expect([fieldsOf(result, 2, 'categories'), fieldsOf(result, 3, 'media')]).toEqual([{ size: 3 }, { size: 3 }]);
  expect(fieldsOf(result, 4)).toBeNull();
  expect(JSON.stringify(result.contents())).not.toContain('hush');
});

test('further values of one key are not lost', async () => {
  const result = await run({ posts: [{ id: 9, meta: stored('a', several('x', 'y')) }] }, {}, defining(field('a')));
  expect(fieldsOf(result, 9)).toEqual({ a: 'x' });
  expect(JSON.parse(result.row('posts', 9).custom_fields)).toEqual({ a: ['x', 'y'] });
});

test('options pages become settings, without secrets', async () => {
  const options = {
    ...stored('options_links_0_size', '1', 'size'),
    ...stored('options_links_0_pin', 'hush', 'pin'),
    ...stored('options_links_1_size', '2', 'size'),
    ...stored('options_links', '1', 'links'),
    ...stored('options_maps_api_key', 'hush'),
    ...stored('options_in_code', 'kept'),
    ...stored('options_fr_phone', '02', 'phone'),
    ...stored('shop_settings_phone', '01', 'phone'),
    shop_settings_of_a_plugin: 'hush',
  };
  const links = field('links', 'repeater', { sub_fields: [field('size', 'number'), field('pin', 'password')] });
  const result = await run({ options }, {}, defining(links, field('phone')));
  expect(result.pairs("select key, value from settings where key like 'acf.%'")).toEqual({
    'acf.links': '[{"size":1}]',
    'acf.in_code': '"kept"',
    'acf.options_fr.phone': '"02"',
    'acf.shop_settings.phone': '"01"',
  });
});

test("the user's field types", async () => {
  const types = {
    rating: (value, { most }) => ({ share: value / most, about: `${HOME}/2020/post-9/` }),
    number: () => undefined,
    broken: () => JSON.parse('{'),
  };
  const { acf } = defining(field('a', 'rating', { most: 5 }), field('b', 'number'), field('c', 'broken'));
  const meta = { ...stored('a', '4'), ...stored('b', '2'), ...stored('c', 'x') };
  const result = await run({ posts: [{ id: 9, meta }] }, {}, { acf: { ...acf, types } });
  expect(fieldsOf(result, 9)).toEqual({ a: { share: 0.8, about: '/blog/post-9' }, b: 2, c: 'x' });
  expect(result.warned('handler-failed')).toMatchObject([{ name: 'broken' }]);
});

describe('blocks', () => {
  const left = field('left', 'clone', { clone: ['field_size'], prefix_name: 1 });
  const config = defining(
    field('size', 'number'),
    field('body', 'wysiwyg'),
    field('rows', 'repeater', { sub_fields: [left] }),
  );
  const body = `<a href="${HOME}/2020/post-9/">"Hi"</a> [sic]`;
  const flat = { ...stored('body', body), ...stored('rows_0_left_size', '2', 'left_field_size'), ...stored('rows', 1) };
  const keyed = { field_body: body, field_rows: { 'row-0': { field_left_field_size: '2' } } };
  const typed = { body: '<p><a href="/blog/post-9">“Hi”</a> [sic]</p>', rows: [{ left_size: 2 }] };
  const inner = '<!-- wp:paragraph --><p>Inner</p><!-- /wp:paragraph -->';
  const site = (name, data) => ({
    posts: [{ id: 9, content: `<!-- wp:${name} ${JSON.stringify({ name, data })} -->${inner}<!-- /wp:${name} -->` }],
  });

  test.each([
    ['acf/card', flat],
    ['theme/card', flat],
    ['theme/card', keyed],
  ])('%s is a mark with typed data around its inner blocks', async (name, data) => {
    const { content } = (await run(site(name, data), {}, config)).row('posts', 9);
    const [, attributes] = /^<div data-block="\w+\/card" data-attrs="([^"]*)"><p>Inner<\/p><\/div>$/.exec(content);
    expect(JSON.parse(decodeHTML(attributes))).toEqual({ name, data: typed });
  });

  test('handlers and the block tree get the same data', async () => {
    let handed;
    const card = ({ attributes, html }) => {
      handed = attributes.data;
      return html;
    };
    const mapping = {
      ...defaultMapping,
      post: extend(defaultMapping.post, (post) => ({ custom_fields: post.blocks[0].attributes.data })),
    };
    const result = await run(
      site('acf/card', flat),
      {},
      { ...config, mapping, content: { blocks: { 'acf/card': card } } },
    );
    expect([handed, JSON.parse(result.row('posts', 9).custom_fields)]).toEqual([typed, typed]);
  });
});
