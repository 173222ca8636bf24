import { expect, test } from 'vitest';
import { run } from '../support/run.ts';
import { block } from '../support/site.ts';

const GATED = 'Hello [membership level="1"]PAID[/membership]';
const EMAIL = 'someone@mail.example';
const ACF = ['textarea', 'wysiwyg', 'password', 'email'].map((type) => ({
  key: `field_${type}`,
  name: `a_${type}`,
  type,
}));
const acf = (type, value) => ({ [`a_${type}`]: value, [`_a_${type}`]: `field_${type}` });
const widget = (widgetType, settings) => ({ elType: 'widget', widgetType, settings });
const elementor = (...widgets) => ({ _elementor_edit_mode: 'builder', _elementor_data: JSON.stringify(widgets) });

async function fieldsOf(post, config) {
  const result = await run(
    { posts: [{ id: 1, ...post }] },
    {},
    { acf: { groups: [{ key: 'group_a', fields: ACF }] }, ...config },
  );
  const { restricted_fields, restricted_content: _, ...shown } = result.row('posts', 1);
  const [custom, typed, restricted] = [shown.custom_fields, shown.acf_fields, restricted_fields].map((text) =>
    JSON.parse(text),
  );
  return { ...result, shown: JSON.stringify(shown), custom, typed, restricted };
}

test('a restricted part is cut from a field, whose whole value is in restricted_fields', async () => {
  const { custom, typed, restricted, warned } = await fieldsOf({
    meta: { bonus: GATED, mood: 'glad', ...acf('textarea', GATED), ...acf('wysiwyg', GATED) },
  });
  expect([custom, typed]).toEqual([
    { bonus: 'Hello ', mood: 'glad' },
    { a_textarea: 'Hello ', a_wysiwyg: '<p>Hello </p>' },
  ]);
  expect(restricted).toEqual({
    custom_fields: { bonus: GATED },
    acf_fields: { a_textarea: GATED, a_wysiwyg: '<p>Hello PAID</p>' },
  });
  expect(
    warned('restricted-field')
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['a_textarea', 'a_wysiwyg', 'bonus']);
});

test.each([
  ["a builder's restricted element", { meta: elementor(widget('acme', { editor: 'PAID', pmpro_enable: 'yes' })) }],
  ['a restricted block', { meta: { below: block('pmpro/membership', { levels: [1] }, 'PAID') } }],
  ['a gate in JSON', { meta: { tabs: JSON.stringify([{ text: GATED }]) } }],
  [
    'a copy of a restricted part',
    {
      content: 'Open. [restrict]The <b>PAID</b> half of the story.[/restrict]',
      meta: { _index: 'Open. The PAID half of the story.' },
    },
  ],
  ['a field that is switched off', { meta: { address_display: 'no', address_street: 'PAID Lane' } }],
  ["a builder's draft", { meta: { _acme_draft: { text: 'Not PAID for yet' } } }],
  ['a field that is named for members', { meta: { members_video_text: 'The PAID half' } }],
  ["a product's download", { meta: { _downloadable_files: [{ file: 'https://files.example/PAID.zip' }] } }],
  ["an email address that may be a visitor's", { meta: { _acme_mail: 'PAID@mail.example' } }],
])('%s is only in restricted_fields', async (_, post) => {
  const { shown, restricted } = await fieldsOf(post);
  expect(shown).not.toContain('PAID');
  expect(JSON.stringify(restricted)).toContain('PAID');
});

test.each([
  elementor(widget('form', { email_to: `SECRET${EMAIL}`, webhooks: 'https://crm.example/SECRET' })),
  { [`_sub@_SECRET${EMAIL}`]: 'Y' },
  { _followers: [`SECRET${EMAIL}`] },
  { _acme: { after: 'https://hooks.example/catch/SECRET-path' } },
  { _acme: { browser: 'Mozilla/5.0 (SECRET)' } },
  { _acme_passwords: ['SECRET'] },
  acf('password', 'SECRET'),
])('a recipient, a hook, a password or a trace of a visitor is withheld and listed: %#', async (meta) => {
  const { row, warned } = await fieldsOf({ meta });
  expect([...warned('withheld-meta'), ...warned('acf-secret')]).not.toEqual([]);
  expect(JSON.stringify([row('posts', 1), warned()])).not.toContain('SECRET');
});

test('what only looks like that stays', async () => {
  const meta = {
    contact_email: EMAIL,
    logo: 'logo@2x.png',
    _acme_version: '1.2.3.4',
    private_pool: 'Yes, heated',
    draft_beer: 'Pale ale',
  };
  const { custom, typed, restricted } = await fieldsOf({ meta: { ...meta, ...acf('email', EMAIL) } });
  expect([custom, typed, restricted]).toEqual([meta, { a_email: EMAIL }, null]);
  expect((await fieldsOf({ status: 'private', meta: { customer_email: EMAIL } })).custom).toEqual({
    customer_email: EMAIL,
  });
});

test('keepMeta keeps a field, but lifts no gate', async () => {
  const meta = { email: EMAIL, bonus: GATED, ...acf('password', 'door') };
  const { custom, typed } = await fieldsOf({ meta }, { keepMeta: ['*'] });
  expect([custom, typed]).toEqual([{ email: EMAIL, bonus: 'Hello ' }, { a_password: 'door' }]);
});

test("a term's field and a widget have restricted fields too", async () => {
  const { row, rows } = await run({
    terms: [{ id: 1, meta: { bonus: GATED } }],
    options: { sidebars_widgets: { side: ['text-2'] }, widget_text: { 2: { text: GATED } } },
  });
  const [widgets] = rows("select * from settings where key = 'widgets'");
  for (const { restricted_fields, ...shown } of [row('categories', 1), widgets])
    expect([JSON.stringify(shown).includes('PAID'), restricted_fields.includes('PAID')]).toEqual([false, true]);
});

test('a note is cut from a row of a list, and JSON of any depth stays', async () => {
  const deep = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;
  const { custom } = await fieldsOf({ meta: { rows: [{ name: 'Oak', internal_notes: 'Pay late' }], deep } });
  expect(custom).toEqual({ rows: [{ name: 'Oak' }], deep });
});
