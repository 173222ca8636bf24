import { type Content, html } from '../../../report/markup.ts';
import { asList, asObject, asText, parseJson } from '../../../support/json.ts';
import { dateOf, type ProductRow } from '../tables.ts';
import { statusBadge } from './pieces.ts';

const STOCK: Record<string, string> = { instock: 'In stock', outofstock: 'Out of stock', onbackorder: 'On backorder' };

/** A product's price, or the lowest of its variations'. */
export function leadingPrice([product, ...variations]: ProductRow[]): Content {
  const [cheapest] = variations
    .filter((variation) => variation.regular_price !== null)
    .sort((a, b) => Number(salePrice(a) ?? a.regular_price) - Number(salePrice(b) ?? b.regular_price));
  const text = cheapest ? ['From ', price(cheapest)] : product && price(product);
  return text ? html`<p class="etl-price">${text}</p>` : null;
}

export function priceTable(products: ProductRow[]): Content {
  const rows = (products.length > 1 ? products.slice(1) : products).map(
    (row) =>
      html`<tr><td>${nameOf(row)}${statusBadge(row.status)}<td>${row.sku}<td>${STOCK[row.stock_status ?? ''] ?? row.stock_status}<td>${price(row)}</tr>`,
  );
  return (
    rows.length > 0 &&
    html`<section class="wp-content"><table><tr><th>Product<th>SKU<th>Stock<th>Price</tr>${rows}</table></section>`
  );
}

/** A variation is told by its choices, since its name may be that of its product. */
function nameOf({ name, parent_id, attributes }: ProductRow): string {
  const choices = asList(typeof attributes === 'string' ? parseJson(attributes) : attributes)
    .flatMap((attribute) => asList(asObject(attribute).values))
    .map((value) => asText(asObject(value).name));
  return (parent_id && choices.join(', ')) || name;
}

function price(product: ProductRow): Content {
  const [regular, sale] = [product.regular_price, salePrice(product)].map((amount) => money(amount, product.currency));
  return sale ? html`<del>${regular}</del> <ins>${sale}</ins>` : regular;
}

function salePrice({ sale_price, sale_starts_at, sale_ends_at }: ProductRow): ProductRow['sale_price'] {
  const now = new Date();
  return (dateOf(sale_starts_at) ?? now) <= now && now <= (dateOf(sale_ends_at) ?? now) ? sale_price : null;
}

function money(amount: ProductRow['sale_price'], currency: string | null): string | null {
  if (amount === null) return null;
  const style: Intl.NumberFormatOptions =
    currency && /^[A-Z]{3}$/.test(currency) ? { style: 'currency', currency } : { minimumFractionDigits: 2 };
  return Number(amount).toLocaleString('en', { ...style, maximumFractionDigits: 8 });
}
