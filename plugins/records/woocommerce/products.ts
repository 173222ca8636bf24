import {
  asText,
  type Fields,
  type FoundProduct,
  metaValue,
  type PluginSource,
  type PostRow,
  plainText,
  type RecordContext,
  type Subjects,
} from '../../../src/plugin-kit.ts';
import { ATTRIBUTE_KEYS, productAttributes, variationAttributes } from './attributes.ts';
import { takeProductFields } from './product-fields.ts';

/** Other plugins have a type called `product` too, and these are WooCommerce's alone. */
const OWN_KEYS = ['_stock_status', '_regular_price', '_product_version', '_visibility'];

export async function* findProducts({ reader, warn }: PluginSource): AsyncIterable<FoundProduct[]> {
  for await (const rows of reader.postOutlines('in', ['product'])) {
    const ids = rows.map((row) => row.ID);
    const metaOf = await reader.meta('post', ids, OWN_KEYS);
    yield ids.filter((id) => metaOf(id).size > 0).map((id) => ({ id }));
  }
  for await (const rows of reader.postOutlines('in', ['product_variation'])) {
    yield rows.map(({ ID: id, post_parent: parentId, post_status: status }) => ({
      id,
      parentId,
      skip: status === 'trash' || status === 'auto-draft' ? status : undefined,
    }));
  }

  // Orders are posts, rows of a table of their own, or both.
  const count = Math.max(
    await reader.count('posts', { post_type: ['shop_order'] }),
    await reader.count('wc_orders', { type: ['shop_order'] }),
  );
  if (count > 0) warn({ cause: 'orders-left', count });
}

export async function loadProducts(
  rows: PostRow[],
  { reader }: PluginSource,
): Promise<(product: Subjects['product'], context: RecordContext) => Fields['product'] | undefined> {
  const postIds = new Set(rows.map((row) => (row.post_type === 'product' ? row.ID : row.post_parent)));
  const attributeMetaOf = await reader.meta('post', [...postIds], ATTRIBUTE_KEYS);
  const currency = asText(await reader.option('woocommerce_currency')) || null;
  const defined = await reader.rows<{ attribute_name: string; attribute_label: string }>(
    'woocommerce_attribute_taxonomies',
  );
  const labels = new Map(defined.map((row) => [`pa_${row.attribute_name}`, plainText(row.attribute_label)]));

  return ({ entry, row, rest }, context) => {
    const post = context.index.find('post', entry.ownerId);
    if (post?.type !== 'product') return undefined;
    const slugsIn = (taxonomy: string): string[] =>
      (post.facts.terms[taxonomy] ?? []).flatMap((id) => context.index.find('term', id)?.slug ?? []);
    const offered = productAttributes(attributeMetaOf(post.id), post, labels, context);
    const own: Fields['product'] =
      entry.type === 'variation'
        ? // WooCommerce makes a variation private when it is switched off.
          {
            status: row.post_status === 'publish' ? post.facts.status : 'private',
            attributes: variationAttributes(rest, offered),
          }
        : {
            kind: slugsIn('product_type')[0],
            isFeatured: slugsIn('product_visibility').includes('featured') || metaValue(rest, '_featured') === 'yes',
            attributes: offered,
          };
    return { currency, ...own, ...takeProductFields(rest, context) };
  };
}
