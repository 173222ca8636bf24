import { describe, expect, test } from 'vitest';
import { withResults } from '../../plugins/content/tablepress/formulas.ts';
import { run } from '../support/run.ts';
import { attachment, HOME, UPLOADS } from '../support/site.ts';

const block = (name, attributes = {}, inner = '') =>
  `<!-- wp:${name} ${JSON.stringify(attributes)} -->${inner}<!-- /wp:${name} -->`;

/** Converts post 1 of a site that also has a picture (5) and a page (6). */
async function convert(post, options = {}) {
  const posts = [{ id: 1, ...post }, attachment(5, 'kiln.jpg'), { id: 6, type: 'page', slug: 'visit', title: 'Visit' }];
  const result = await run({ options, posts });
  const row = result.row('posts', 1);
  return {
    ...result,
    row,
    html: row.content.replace(/<img[^>]*src="[^"]*\/([^"/]*)"[^>]*>/g, '<img $1>').replace(/\s*\n\s*/g, ''),
    fields: JSON.parse(row.custom_fields ?? '{}'),
  };
}

describe('SiteOrigin', () => {
  const widget = (name, grid, cell, settings, style = {}) => ({
    ...settings,
    panels_info: { class: name.includes('_') ? name : `SiteOrigin_Widget_${name}_Widget`, grid, cell, style },
  });
  const page = (...widgets) => convert({ content: 'A poor copy', meta: { panels_data: { widgets, grids: [{}, {}] } } });

  test('reads by row and cell, and follows links to posts', async () => {
    const { html, fields } = await page(
      widget('Button', 1, 0, { text: 'Come', url: 'post: 6' }),
      widget('Image', 0, 1, { image: 5, title: 'Unshown', title_position: 'hidden' }),
      widget('WP_Widget_Text', 0, 0, { title: 'Hours', text: 'Daily.' }),
    );
    expect(html).toBe(
      '<h3>Hours</h3><p>Daily.</p><figure><img kiln.jpg></figure><p><a class="button" href="/visit">Come</a></p>',
    );
    expect(fields).toEqual({});
  });

  test("shows and reports an add-on's widget, and keeps the layout", async () => {
    const { html, fields, warned } = await page(widget('Acme_Team_Widget', 0, 0, { title: 'Our potters' }));
    expect(html).toContain('Our potters');
    expect(warned('unhandled-widget')).toMatchObject([{ name: 'siteorigin/Acme_Team_Widget' }]);
    expect(fields).toHaveProperty('panels_data');
  });

  test('keeps closed what only members saw, and leaves out what nobody did', async () => {
    const { row } = await page(
      widget('Editor', 0, 0, { text: 'Open' }),
      widget('Editor', 0, 0, { text: 'Members' }, { disable_logged_out: true }),
      widget('Editor', 0, 0, { text: 'Off' }, { disable_widget: true }),
    );
    expect(row.content).toBe('<p>Open</p>');
    expect(row.restricted_content).toContain('Members');
  });
});

describe('Beaver Builder', () => {
  const node = (id, parent, position, settings) => [
    id,
    { node: id, parent, position, type: settings.type ? 'module' : 'row', settings },
  ];
  const data = Object.fromEntries([
    node('c', 'a', 1, { type: 'numbers', before_number_text: 'Fired', number: '90' }),
    node('a', null, 0, {}),
    node('b', 'a', 0, { type: 'heading', heading: 'Kilns', tag: 'h1' }),
    node('d', null, 1, { visibility_display: 'logged_in' }),
    node('e', 'd', 0, { type: 'rich-text', text: 'Members' }),
    node('f', 'a', 2, { type: 'photo', photo_source: 'library', photo: '5', photo_url: 'https://else.example/a.jpg' }),
  ]);

  test('follows positions, and keeps drafts and what members saw out of the page', async () => {
    const meta = { _fl_builder_enabled: '1', _fl_builder_data: data, _fl_builder_draft: { text: 'Unseen' } };
    const { html, row, fields } = await convert({ meta });
    expect(html).toBe('<h1>Kilns</h1><p>Fired 90%</p><figure><img kiln.jpg></figure>');
    expect(row.restricted_content).toContain('Members');
    expect(fields).toEqual({});
  });

  test('shows the content of a post that went back to the editor', async () => {
    expect((await convert({ content: 'Plain', meta: { _fl_builder_data: data } })).html).toBe('<p>Plain</p>');
  });
});

test.each([
  [
    'a Kadence button',
    block('kadence/singlebtn', { text: 'Come', link: `${HOME}/visit/` }),
    '<p><a class="button" href="/visit">Come</a></p>',
  ],
  [
    'a Kadence table',
    block(
      'kadence/table',
      { isFirstRowHeader: true },
      block('kadence/table-row', {}, block('kadence/table-data', {}, 'Cone')).repeat(2),
    ),
    '<table><tr><th>Cone</th></tr><tr><td>Cone</td></tr></table>',
  ],
  ['a dynamic tag of GenerateBlocks', block('generateblocks/text', {}, '<h2>{{post_title}}</h2>'), '<h2>post-1</h2>'],
  [
    'Shortcodes Ultimate',
    '[su_spoiler title="When?"][su_dropcap]D[/su_dropcap]aily, see [su_permalink id="6"].[/su_spoiler]',
    '<details><summary>When?</summary><p>Daily, see <a href="/visit">Visit</a>.</p></details>',
  ],
  [
    'Avada',
    `[fusion_builder_container][fusion_title size="2"]Kilns[/fusion_title][fusion_imageframe image_id="5|full"]${UPLOADS}/kiln.jpg[/fusion_imageframe][fusion_tab title="Gas"]Hot[/fusion_tab][/fusion_builder_container]`,
    '<h2>Kilns</h2><figure><img kiln.jpg></figure><section class="tab"><h3>Gas</h3><p>Hot</p></section>',
  ],
  [
    'Enfold',
    "[av_one_half first][av_heading heading='Kilns' tag='h2' subheading_active='']Unshown[/av_heading][av_button label='Come' link='page,6'][/av_one_half]",
    '<h2>Kilns</h2><p><a class="button" href="/visit">Come</a></p>',
  ],
  [
    "WPBakery's older progress bars",
    '[vc_progress_bar values="80|Throwing,55|Glazing" units="%"]',
    '<ul><li>Throwing 80%</li><li>Glazing 55%</li></ul>',
  ],
])('converts %s', async (_, content, expected) => {
  const { html, warned } = await convert({ content });
  expect(html).toBe(expected);
  expect(warned().filter(({ cause }) => cause.startsWith('unhandled'))).toEqual([]);
});

test("converts Flatsome's ordinary names on a site with that theme", async () => {
  const content =
    '[section][title text="Kilns" tag_name="h2"][ux_image id="5"][ux_text visibility="hidden"]Off[/ux_text][/section]';
  const { html } = await convert({ content }, { stylesheet: 'child', template: 'flatsome' });
  expect(html).toBe('<h2>Kilns</h2><figure><img kiln.jpg></figure>');
});

test('follows the prefix that a site chose for Shortcodes Ultimate, in what it restricted too', async () => {
  const options = { su_option_prefix: 'x_', active_plugins: ['shortcodes-ultimate/shortcodes-ultimate.php'] };
  const { html } = await convert({ content: '[x_box title="Hours"]Daily[/x_box][x_private]Note[/x_private]' }, options);
  expect(html).toBe('<p>Hours</p><p>Daily</p>');
});

describe('a builder that has no module', () => {
  test("shows its shortcodes' texts, pictures and links, and none of their settings", async () => {
    const content =
      '[acme_dish title="Rye loaf" price="4.50" image="5" link="/visit/" color="#fff" style="big-round" email_to="a@mail.example"]';
    const { html } = await convert({ content });
    const shown = html.replace(/ data-attrs="[^"]*"/, '');
    for (const part of ['Rye loaf', '4.50', '<img kiln.jpg>', 'href="/visit"']) expect(shown).toContain(part);
    expect(shown).not.toMatch(/#fff|big-round/);
    expect(html).not.toContain('a@mail.example');
  });

  test('keeps closed what a shortcode showed only to those who were logged in', async () => {
    const { row } = await convert({
      content: '[userloggedin]Members[/userloggedin][userloggedout]Log in[/userloggedout]',
    });
    expect(row.content).toContain('Log in');
    expect(row.content).not.toContain('Members');
  });

  test('takes no colour for a text', async () => {
    const _elementor_data = JSON.stringify([{ widgetType: 'acme', settings: { text: 'Book', bg_content: '#FFFFFF' } }]);
    const { html } = await convert({ meta: { _elementor_edit_mode: 'builder', _elementor_data } });
    expect(html).toBe('<div data-widget="elementor/acme"><p>Book</p></div>');
  });

  test.each(['_acme_builder_data', '_bricks_page_content_2'])('finds a page that is only in %s', async (key) => {
    const elements = [
      { id: 'a', name: 'section', parent: 0, children: ['c', 'b'] },
      { id: 'b', name: 'text', parent: 'a', settings: { text: '<p>Fired twice.</p>' } },
      { id: 'c', name: 'heading', parent: 'a', settings: { text: 'Our kilns', tag: 'h2' } },
    ];
    const { html, warned } = await convert({ meta: { [key]: elements } });
    expect(html).toBe('<h2>Our kilns</h2><p>Fired twice.</p>');
    expect(warned('body-from-meta')).toMatchObject([{ name: key }]);
  });
});

test.each([
  ['=A1+B1*2', '7'],
  ['=(A1+B1)*2', '8'],
  ['=-A1^2+0.1+0.2', '1.3'],
  ['=sum(A1:C1)', '4'],
  ['=ROUND(AVERAGE(A1:B1)/3, 2)', '0.67'],
  ['=ROUND(-1.005, 2)', '-1.01'],
  ['=IF(B1>$A$1, "more", "less")&"!"', 'more!'],
  ['=50%*B1', '1.5'],
  // These have no result, and stay.
  ['=A1/0'],
  ['=A2'],
  ['=C1+1'],
  ['=VLOOKUP(A1, A1:B1, 2)'],
  ['=SUM(A1:ZZZ99999)'],
  ['= free'],
])("works out TablePress's formula %s", (formula, result = formula) => {
  expect(withResults([['1', '3', 'clay'], [formula]])[1]).toEqual([result]);
});
