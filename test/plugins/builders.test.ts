import { expect, test } from 'vitest';
import { postBody } from '../../pipelines/post-body.ts';
import { convertContent, convertPost } from '../../transforms/content.ts';
import { context, convert } from '../support/context.ts';
import { exportXml, item } from '../support/export.ts';
import { fileWith, run } from '../support/run.ts';

const widget = (widgetType, settings) => ({ elType: 'widget', widgetType, settings });
const text = (editor) => widget('text-editor', { editor });
const elementor = (data) => ({
  _elementor_edit_mode: 'builder',
  _elementor_data: typeof data === 'string' ? data : JSON.stringify(data),
});
const metaOf = (meta) => new Map(Object.entries(meta).map(([key, value]) => [key, [value]]));

test("Elementor's data stays in the custom fields only where the content does not say all of it", async () => {
  const caches = { _elementor_css: 'a', _et_builder_version: 'a', _wpb_vc_js_status: 'true' };
  const metas = [
    { ...elementor([text('Known')]), ...caches, _wpb_post_custom_css: 'a{}' },
    elementor([{ elType: 'section', elements: [widget('acme', { title: 'Unknown' })] }]),
    elementor('[{"cut'),
    { ...elementor([text('Not shown')]), _elementor_edit_mode: '' },
    elementor([]),
    elementor(JSON.stringify([text('Slashed "twice"')]).replace(/["\\]/g, '\\$&')),
  ];
  const result = await run({ posts: metas.map((meta, at) => ({ id: at + 1, content: 'Copy', meta })) });
  const rows = result.rows('select content, custom_fields from posts order by id');
  expect(rows.map((row) => [row.content, Object.keys(JSON.parse(row.custom_fields) ?? {})])).toEqual([
    ['<p>Known</p>', ['_wpb_post_custom_css']],
    ['<div data-widget="elementor/acme"><p>Unknown</p></div>', ['_elementor_data']],
    ['<p>Copy</p>', ['_elementor_data']],
    ['<p>Copy</p>', ['_elementor_data']],
    ['<p>Copy</p>', []],
    ['<p>Slashed “twice”</p>', []],
  ]);
});

test('a picture behind other content is reported, whichever builder holds it', async () => {
  const url = (name) => `https://pictures.example/${name}.jpg`;
  const slideshow = { background_background: 'slideshow', background_slideshow_gallery: [{ url: url('slide') }] };
  const result = await run({
    posts: [
      { id: 1, meta: elementor([{ elType: 'section', settings: slideshow, elements: [text('Front')] }]) },
      { id: 2, content: `[vc_row css=".a{background:url(${url('row')})}"]Front[/vc_row][vc_row]Plain[/vc_row]` },
      { id: 3, content: `[et_pb_section background_image="${url('section')}"]Front[/et_pb_section]` },
    ],
  });
  expect(result.warned('background-left-out').map(({ detail }) => detail)).toEqual(
    ['slide', 'row', 'section'].map(url),
  );
});

test('an export gives its tables and templates', async () => {
  const xml = exportXml([
    item({ id: 1, meta: elementor([text('[table id=b /]'), widget('template', { template_id: 3 })]) }),
    item({ id: 2, post_type: 'tablepress_table', content: '[["Cell"]]', meta: { _tablepress_export_table_id: 'a,b' } }),
    item({ id: 3, post_type: 'elementor_library', meta: elementor([text('Shared')]) }),
  ]);
  const result = await run(fileWith(xml, 'export.xml'));
  expect(result.row('posts', 1).content).toMatch(/<td>Cell<\/td>.*<p>Shared<\/p>/s);
});

test("an Elementor post is one block, and its other fields are not Elementor's", () => {
  const meta = metaOf(elementor([text('Built')]));
  const parts = { row: { ID: 1, post_content: 'Copy' }, meta, onConverted() {} };
  expect(postBody(parts, context()).blocks()).toEqual([
    { name: 'core/freeform', attributes: {}, html: '<p>Built</p>', children: [] },
  ]);
  expect(convertContent('A field', { id: 1, meta }, context())).toBe('<p>A field</p>');
});

test("the user's handlers win", () => {
  const shortcodes = { vc_btn: ({ attributes }) => `<b>${attributes.title}</b>`, et_pb_text: 'mark', vc_row: 'prose' };
  expect(convert('[vc_btn title="Go"][et_pb_text]a[/et_pb_text][vc_row]', { content: { shortcodes } }).html).toMatch(
    /^<b>Go<\/b>\n<div data-shortcode="et_pb_text".*\[vc_row\]/s,
  );
});

test.each(['vc_row', 'et_pb_code', 'et_pb_pricing_table', 'et_pb_acme'])(
  '[%s] nested without end keeps its text',
  (name) => {
    const { html, warnings } = convert(`${`[${name}]`.repeat(3000)}end${`[/${name}]`.repeat(3000)}`);
    expect(html).toContain('end');
    expect(warnings.some(({ cause }) => cause === 'content-limit')).toBe(true);
  },
);

test('Elementor elements nested without end give way to the plain copy', () => {
  const record = context();
  const meta = metaOf(elementor(`${'[{"elType":"container","elements":'.repeat(5000)}[]${'}]'.repeat(5000)}`));
  expect(convertPost('Copy', { id: 1, meta }, record)).toBe('<p>Copy</p>');
  expect(record.warnings).toMatchObject([{ cause: 'damaged-builder-data' }]);
});

test('templates that each use the next one many times stop at a limit', () => {
  const page = (id) => elementor([text('x'), ...Array(9).fill(widget('template', { template_id: id + 1 }))]);
  const record = {
    ...context(),
    index: { get: (_, id) => ({ facts: { library: { content: '', meta: page(id) } } }), find() {} },
  };
  expect(convertPost('', { id: 1, meta: metaOf(page(1)) }, record).length).toBeLessThan(200_000);
  expect(record.warnings.some(({ cause }) => cause === 'content-limit')).toBe(true);
});

test.each([
  ['testimonial', { reviews: [{ who: 'A regular', review: 'It keeps well.' }] }, /A regular.*It keeps well/s],
  ['heading', { title: 'Our ovens', subtitle: 'Since then' }, /Our ovens.*Since then/s],
  ['tabs', { tabs: [{ label: 'Rye', body: 'It is dense.' }] }, /Rye.*It is dense/s],
  ['heading', { title: 'Our ovens', eael_tooltip_content: 'I am a tooltip' }, /^<h2>Our ovens<\/h2>$/],
])("a theme's %s keeps its words, and gains none of Elementor's", async (type, settings, words) => {
  const { content } = (await run({ posts: [{ id: 1, meta: elementor([widget(type, settings)]) }] })).row('posts', 1);
  expect(content).toMatch(words);
  expect(content).not.toMatch(/John Doe|Designer/);
});
