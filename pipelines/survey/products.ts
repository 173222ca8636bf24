import type { NewEntry } from '../../src/model/site-index.ts';
import type { SurveyContext } from './context.ts';

/** Other plugins have a type called `product` too, and these are WooCommerce's alone. */
const OWN_KEYS = ['_stock_status', '_regular_price', '_product_version'];

export async function surveyProducts({ reader, index, warn }: SurveyContext): Promise<void> {
  for await (const rows of reader.postOutlines('in', ['product'])) {
    const ids = rows.map((row) => row.ID).filter((id) => index.find('post', id));
    const metaOf = await reader.meta('post', ids, OWN_KEYS);
    index.add(
      'product',
      ids.filter((id) => metaOf(id).size > 0).map((id) => ({ id, type: 'product', ownerId: id, facts: {} })),
    );
  }
  for await (const rows of reader.postOutlines('in', ['product_variation'])) {
    const entries = rows.map(({ ID: id, post_parent: ownerId, post_status: status }): NewEntry<'product'> => {
      const isOrphan = index.find('product', ownerId)?.type !== 'product';
      const skip = isOrphan
        ? 'its product is not migrated'
        : status === 'trash' || status === 'auto-draft'
          ? status
          : null;
      return { id, type: 'variation', ownerId, skip, facts: {} };
    });
    index.add('product', entries);
  }

  const count = await reader.countOrders();
  if (count > 0) warn({ cause: 'orders-left', count });
}
