import { describe, expect, test } from 'vitest';
import { exportXml, item } from '../support/export.ts';
import { fileWith, run } from '../support/run.ts';
import { attachment, HOME, menuItem, UPLOADS } from '../support/site.ts';

describe("a block theme's menus", () => {
  const link = (id, label) => `<!-- wp:navigation-link ${JSON.stringify({ id, label, kind: 'post-type' })} /-->`;
  const pages = [
    { id: 1, type: 'page', slug: 'visit' },
    { id: 2, type: 'page', slug: 'shop' },
    { id: 3, type: 'page', status: 'draft' },
  ];
  const classic = menuItem(20, 7, { type: 'post_type', object: 'page', object_id: 1 }, { title: 'Classic' });
  const itemsOf = async (content, { theme = 'twentytwentyfive', more = [] } = {}) => {
    const posts = [...pages, { id: 10, type: 'wp_navigation', content }, ...more];
    const { pairs } = await run({ options: { stylesheet: theme }, terms: [{ id: 7, taxonomy: 'nav_menu' }], posts });
    return pairs('select title, url from menu_items');
  };

  test('arrive with new addresses, and without links to drafts', async () => {
    expect(await itemsOf(link(1, 'Visit') + link(3, 'Soon'))).toEqual({ Visit: '/visit' });
  });

  test('arrive beside the classic menus of an earlier theme', async () => {
    expect(await itemsOf(link(2, 'Shop'), { more: [classic] })).toEqual({ Classic: '/visit', Shop: '/shop' });
  });

  test.each([
    ['WordPress made by itself', '<!-- wp:page-list /-->', 'twentytwentyfive'],
    ['repeats a classic one', link(1, 'Visit'), 'twentytwentyfive'],
    ['a classic theme never showed', link(2, 'Shop'), 'twentyten'],
  ])('do not include one that %s', async (_, content, theme) => {
    expect(await itemsOf(content, { theme, more: [classic] })).toEqual({ Classic: '/visit' });
  });
});

test("the logo, the icon, the custom CSS and the widgets' texts are settings", async () => {
  const { pairs, warned } = await run({
    options: {
      stylesheet: 'clay',
      site_icon: '5',
      theme_mods_clay: { custom_logo: 5, custom_css_post_id: 6 },
      sidebars_widgets: { footer: ['text-2', 'block-2'], wp_inactive_widgets: ['text-3'] },
      widget_block: { 2: { content: '<!-- wp:search /-->' } },
      widget_text: { 2: { title: 'Hours', text: 'Daily' }, 3: { text: 'Unused' } },
    },
    posts: [attachment(5, 'logo.png'), { id: 6, type: 'custom_css', slug: 'clay', content: 'a > b { color: red }' }],
  });
  const settings = pairs('select key, value from settings');
  expect(settings).toMatchObject({
    logo_url: '/storage/uploads/logo.png',
    icon_url: '/storage/uploads/logo.png',
    custom_css: 'a > b { color: red }',
    widgets: expect.stringContaining('Daily'),
  });
  expect(settings.widgets).not.toContain('Unused');
  expect(warned('live-block')).toEqual([]);
});

test("a post keeps its guid and its podcast's enclosure, and a padded value is read", async () => {
  const meta = { enclosure: `${UPLOADS}/one.mp3\n1234\naudio/mpeg\n`, sizes: ' a:1:{i:0;s:3:"big";}\n' };
  const post = (await run({ posts: [{ id: 1, meta, row: { guid: `${HOME}/?p=1` } }] })).row('posts', 1);
  expect(post.guid).toBe(`${HOME}/?p=1`);
  expect(JSON.parse(post.custom_fields).sizes).toEqual(['big']);
  expect(post.custom_fields).toContain('/storage/uploads/one.mp3');
});

test("an export shows a custom type's archive and the shop's default bases", async () => {
  const product = { id: 2, post_type: 'product', link: `${HOME}/product/post-2/`, terms: [['product_cat', 'mugs']] };
  const source = exportXml([item({ id: 1, post_type: 'recipe', link: `${HOME}/recipes/post-1/` }), item(product)]);
  const { pairs } = await run(fileWith(source, 'export.xml'));
  expect(Object.keys(pairs('select old_url, new_url from redirects'))).toEqual(
    expect.arrayContaining(['/recipes/', '/product-category/mugs/']),
  );
});

test('a product from before WooCommerce 3 is featured by meta, and may have only one price', async () => {
  const meta = { _featured: 'yes', _price: '12.50', _visibility: 'visible' };
  const { row } = await run({ posts: [{ id: 1, type: 'product', excerpt: '[su_label]New[/su_label] mug', meta }] });
  expect(row('products', 1).is_featured).toBe(1);
  expect(Number(row('products', 1).regular_price)).toBe(12.5);
  expect(row('posts', 1).excerpt).toContain('New mug');
});

test('the attendees that an events plugin stores as posts get no pages', async () => {
  const { rows } = await run({ posts: [{ id: 1, type: 'acme_attendees' }, { id: 2 }] });
  expect(rows('select id from posts where path is not null')).toEqual([{ id: 2 }]);
});
