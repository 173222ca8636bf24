import { asObject, asText, convertContent, definePlugin, type Json, namesIn } from '../../../src/plugin-kit.ts';
import { takeProductFields } from './product-fields.ts';
import { findProducts, loadProducts } from './products.ts';

export const wooCommerce = definePlugin({
  name: 'WooCommerce',
  folders: ['woocommerce'],
  audit: { data: 'carried', note: 'The catalogue becomes products. Orders, coupons, tax and shipping stay behind.' },
  privateFolders: ['woocommerce_uploads', 'woocommerce_transient_files', 'wc-logs', 'wc-imports'],
  publicTypes: ['product'],
  restrictedMeta: ['_downloadable_files', '_purchase_note'],
  tables: {
    woocommerce_attribute_taxonomies: {
      columns: '#attribute_id attribute_name attribute_label',
      key: ['attribute_id'],
    },
    // Only to be counted, so nothing of a customer is copied.
    wc_orders: { columns: '#id status currency type', key: ['id'] },
  },
  bookkeeping: {
    machinery: [
      { type: 'product_variation', reason: 'a variation, which goes into products' },
      { type: 'shop_order*', reason: 'an order, which is not content' },
      'shop_subscription',
    ],
    types: ['shop_coupon', 'shop_webhook'],
    taxonomies: ['product_type', 'product_visibility', 'product_shipping_class', 'shop_order_status'],
    commentTypes: ['order_note', 'webhook_delivery'],
    tables: namesIn(`
      wc_*_lookup wc_admin_note* wc_order_stats wc_rate_limits wc_reserved_stock wc_product_download_directories
      woocommerce_log woocommerce_sessions`),
    postMeta: ['_wc_average_rating', '_wc_rating_count', '_wc_review_count', '_product_version'],
    termMeta: ['product_count_*'],
  },
  warnings: {
    'orders-left': {
      category: 'source',
      title: 'WooCommerce orders that were left behind',
      advice: 'Orders are not content. Export them from WooCommerce if you need them.',
      owner: {
        concern: 'loss',
        text: 'Orders are not moved to the new site. If you need them, for your accounts or for your customers, export them from WooCommerce before the old site is closed.',
      },
      needsDecision: true,
    },
    'unfit-product-value': {
      title: "Products' prices, measures or stock that are not plain numbers",
      advice: 'The column is NULL, and the value is kept in custom_fields.',
    },
  },

  site: async ({ site, reader }) => ({
    pluginTemplates: { ...site.pluginTemplates, ...shopTemplates(await reader.option('woocommerce_permalinks')) },
    // An attribute has archives only where the shop switched them on.
    optionalArchives: [...site.optionalArchives, 'pa_'],
  }),

  survey: { products: findProducts },
  fields: {
    post({ entry, row, meta, rest }, context) {
      if (entry.type !== 'product' || !context.index.find('product', entry.id)) return undefined;
      // They are the product's, whose own record reports what is wrong with them.
      takeProductFields(rest, { ...context, warn() {} });
      // Unlike an excerpt, a short description had its shortcodes run.
      return row.post_excerpt.includes('[')
        ? { excerpt: convertContent(row.post_excerpt, { id: entry.id, meta }, context) }
        : undefined;
    },
    product: { load: loadProducts },
  },
});

function shopTemplates(permalinks: Json | undefined): Record<string, string> {
  const base = (name: string, standard: string): string =>
    `/${asText(asObject(permalinks)[name]).replace(/^\/|\/$/g, '') || standard}`;
  return {
    product: `${base('product_base', 'product')}/%postname%`,
    product_cat: `${base('category_base', 'product-category')}/%pagename%`,
    product_tag: `${base('tag_base', 'product-tag')}/%postname%`,
  };
}
