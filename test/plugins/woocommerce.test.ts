import { expect, test } from 'vitest';
import { inEachDatabase } from '../support/databases.ts';
import { redirectsOf } from '../support/redirects.ts';
import { run } from '../support/run.ts';
import { attachment, insert, several } from '../support/site.ts';

const attribute = (name, value, is_taxonomy, position) => ({
  name,
  value,
  position,
  is_visible: 1,
  is_variation: 1,
  is_taxonomy,
});
const product = (id, meta, post) => ({ id, type: 'product', meta: { _stock_status: 'instock', ...meta }, ...post });

const SHOP = {
  options: {
    woocommerce_currency: 'EUR',
    woocommerce_permalinks: { product_base: '/buy/%product_cat%', category_base: 'range' },
  },
  terms: [
    { id: 1, taxonomy: 'product_type', slug: 'variable' },
    { id: 2, taxonomy: 'product_cat', slug: 'coffee' },
    { id: 3, taxonomy: 'pa_grind', slug: 'fine', name: 'Fine &amp; even' },
    { id: 4, taxonomy: 'product_visibility', slug: 'featured' },
  ],
  posts: [
    {
      id: 1,
      type: 'product_variation',
      parent: 2,
      meta: { _regular_price: '9.50', attribute_pa_grind: 'fine', attribute_size: '', origin: 'Huila' },
    },
    product(
      2,
      {
        _price: several('9.50', '32'),
        _product_image_gallery: '9,8,99',
        _upsell_ids: [3],
        _product_attributes: {
          size: attribute('Size', '250 g | 1 kg', 0, 1),
          pa_grind: attribute('pa_grind', '', 1, 0),
        },
      },
      { slug: 'beans', terms: [1, 2, 3, 4] },
    ),
    product(3, {
      _sku: '007',
      _regular_price: '12345678901234.10',
      _sale_price: '0,10',
      _sale_price_dates_to: 4102444800,
      _manage_stock: 'yes',
      _stock: '-2.000000',
      _weight: 'heavy',
    }),
    { id: 4, type: 'product_variation', parent: 2, status: 'private' },
    { id: 5, type: 'product_variation', parent: 77 },
    { id: 6, type: 'product', meta: { _price: 'from another plugin' } },
    { id: 7, type: 'shop_order', status: 'wc-completed' },
    attachment(8, 'a.jpg'),
    attachment(9, 'b.jpg'),
  ],
  comments: [{ id: 1, post: 2, row: { comment_type: 'review' }, meta: { rating: 4, verified: 1 } }],
  extra:
    insert('wp_woocommerce_attribute_taxonomies', [
      { attribute_id: 1, attribute_name: 'grind', attribute_label: 'Grind' },
    ]) +
    insert(
      'wp_wc_orders',
      [7, 20, 21].map((id) => ({ id, status: 'wc-completed', type: id === 21 ? 'shop_order_refund' : 'shop_order' })),
    ),
};

test('carries the catalogue, and counts the orders that it leaves', async () => {
  const result = await redirectsOf(SHOP);
  expect(result.pipelines.products).toMatchObject({ written: 4, skipped: 1, rejected: 0 });
  expect(result.row('products', 1)).toMatchObject({
    kind: 'variation',
    parent_id: 2,
    post_id: 2,
    regular_price: '9.50',
    custom_fields: '{"origin":"Huila"}',
  });
  expect(result.row('products', 2)).toMatchObject({
    kind: 'variable',
    currency: 'EUR',
    is_featured: 1,
    regular_price: null,
    related: expect.stringContaining('"upsells":[3]'),
  });
  expect(result.row('products', 3)).toMatchObject({
    kind: 'simple',
    sku: '007',
    sale_price: '0.10',
    sale_ends_at: '2100-01-01T00:00:00Z',
    stock_quantity: -2,
    weight: null,
  });
  expect(result.row('products', 4).status).toBe('private');

  const attributesOf = (id) =>
    JSON.parse(result.row('products', id).attributes).map(({ label, values }) => [
      label,
      values.map(({ name }) => name),
    ]);
  expect(attributesOf(2)).toEqual([
    ['Grind', ['Fine & even']],
    ['Size', ['250 g', '1 kg']],
  ]);
  expect(attributesOf(1)).toEqual([
    ['Grind', ['Fine & even']],
    ['Size', []],
  ]);
  expect(result.pairs('select media_id, position from product_media')).toEqual({ 9: 0, 8: 1 });
  expect(result.pairs('select id, custom_fields from posts')).toEqual({
    2: '{}',
    3: '{"_weight":"heavy"}',
    6: '{"_price":"from another plugin"}',
  });
  expect(result.row('comments', 1)).toMatchObject({ type: 'review', rating: 4, custom_fields: '{"verified":"1"}' });
  expect([...result.warned('orders-left'), ...result.warned('unfit-product-value')]).toMatchObject([
    { count: 2 },
    { subject: 'product 3' },
  ]);

  const expected = { '/buy/coffee/beans/': '/product/beans', '/range/coffee/': '/product_cat/coffee' };
  expect(result.answers(expected)).toEqual(expected);
});

inEachDatabase((create) => {
  test('prices are exact', async () => {
    const db = await create();
    expect((await run(SHOP, { target: db.url })).rejects).toEqual([]);
    const [[price]] = await db.lists('select regular_price from products where id = 3');
    expect(price).toMatch(/^12345678901234\.10*$/);
  });
});
