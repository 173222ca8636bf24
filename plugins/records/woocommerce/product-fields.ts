import {
  asId,
  asList,
  asText,
  convertDescription,
  type Json,
  type Meta,
  metaValue,
  type Product,
  type RecordContext,
  rewriteUrl,
  safeUrl,
} from '../../../src/plugin-kit.ts';

type FromMeta = Omit<
  Product,
  | 'restrictedFields'
  | 'id'
  | 'postId'
  | 'parentId'
  | 'kind'
  | 'status'
  | 'name'
  | 'currency'
  | 'isFeatured'
  | 'menuOrder'
  | 'attributes'
  | 'customFields'
>;

const DECIMAL = /^-?(?:\d{1,18}(?:\.\d{1,8}0*)?|\.\d{1,8})$/;
const WHOLE = /^-?\d{1,15}(?:\.0*)?$/;

/** A product's or a variation's fields. Deletes their keys from `meta`, but for a value that its column cannot hold. */
export function takeProductFields(meta: Meta, context: RecordContext): FromMeta {
  const take = (key: string): Json | undefined => {
    const value = metaValue(meta, key);
    meta.delete(key);
    return value;
  };
  const text = (key: string): string | null => asText(take(key)).trim() || null;
  // Never a JavaScript number, in which 0.10 and 19.99 are not exact.
  const numeral = (key: string, form: RegExp): string | null => {
    const written = asText(metaValue(meta, key))
      .trim()
      .replace(/^(\d+),(\d{1,2})$/, '$1.$2');
    if (written && !form.test(written)) context.warn('unfit-product-value', { detail: `${key} is ${written}` });
    else take(key);
    return form.test(written) ? written : null;
  };
  const time = (key: string): string | null => {
    const date = new Date(1000 * Number(numeral(key, /^\d{1,11}$/) ?? Number.NaN));
    return Number.isNaN(date.getTime()) ? null : `${date.toISOString().slice(0, 19)}Z`;
  };
  const existing = (kind: 'media' | 'product', ids: Json[]): number[] => [
    ...new Set(ids.flatMap((id) => context.index.find(kind, asId(id))?.id ?? [])),
  ];

  // What the shop charges today is the only price of a product from before WooCommerce 2.
  const priceKey =
    meta.has('_regular_price') || meta.get('_price')?.length !== 1 || meta.has('_product_version')
      ? '_regular_price'
      : '_price';
  const regularPrice = numeral(priceKey, DECIMAL);
  // The attributes are read by themselves.
  for (const key of ['_price', '_featured', '_product_attributes', '_default_attributes']) take(key);
  const isCounted = text('_manage_stock') === 'yes';
  const stock = numeral('_stock', WHOLE);
  const url = safeUrl(text('_product_url') ?? '');
  return {
    description: convertDescription(text('_variation_description') ?? '', context) || null,
    sku: text('_sku'),
    gtin: text('_global_unique_id'),
    externalUrl: url ? rewriteUrl(url, context) : null,
    regularPrice,
    salePrice: numeral('_sale_price', DECIMAL),
    saleStartsAt: time('_sale_price_dates_from'),
    saleEndsAt: time('_sale_price_dates_to'),
    stockQuantity: isCounted && stock !== null ? Number(stock) : null,
    stockStatus: text('_stock_status'),
    isVirtual: text('_virtual') === 'yes',
    isDownloadable: text('_downloadable') === 'yes',
    weight: numeral('_weight', DECIMAL),
    length: numeral('_length', DECIMAL),
    width: numeral('_width', DECIMAL),
    height: numeral('_height', DECIMAL),
    featuredMediaId: existing('media', [metaValue(meta, '_thumbnail_id') ?? null])[0] ?? null,
    galleryMediaIds: existing('media', (text('_product_image_gallery') ?? '').split(',')),
    related: {
      upsells: existing('product', asList(take('_upsell_ids'))),
      cross_sells: existing('product', asList(take('_crosssell_ids'))),
      grouped: existing('product', asList(take('_children'))),
    },
  };
}
