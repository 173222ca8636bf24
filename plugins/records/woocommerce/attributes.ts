import {
  asObject,
  asText,
  type Entry,
  entryFor,
  type Meta,
  metaValue,
  type ProductAttribute,
  percentDecode,
  plainText,
  type RecordContext,
  slugify,
} from '../../../src/plugin-kit.ts';

const CHOICE_PREFIX = 'attribute_';

/** The meta that `productAttributes` reads. */
export const ATTRIBUTE_KEYS = ['_product_attributes', '_default_attributes'];

/** What a product comes in, in the shop's order. `labels` are those of the shop-wide attributes, by taxonomy. */
export function productAttributes(
  meta: Meta,
  post: Entry<'post'>,
  labels: Map<string, string>,
  { index }: RecordContext,
): ProductAttribute[] {
  const stored = Object.entries(asObject(metaValue(meta, '_product_attributes'))).map(
    ([key, value]) => ({ key, ...asObject(value) }) as Record<string, string>,
  );
  const defaults = asObject(metaValue(meta, '_default_attributes'));
  return stored
    .sort((a, b) => Number(a.position ?? 0) - Number(b.position ?? 0))
    .map(({ key = '', name, value, is_taxonomy, is_visible, is_variation }) => {
      const title = plainText(asText(name)) || key;
      const terms = (entryFor(post.facts.terms, asText(name)) ?? []).flatMap((id) => index.findTerm(id) ?? []);
      const typed = asText(value).split('|').map(plainText).filter(Boolean);
      const values = Number(is_taxonomy)
        ? terms.map(({ slug, title }) => ({ slug, name: title }))
        : typed.map((name) => ({ slug: slugify(name), name }));
      return {
        name: percentDecode(key),
        label: Number(is_taxonomy) ? (labels.get(title) ?? title.replace(/^pa_/, '')) : title,
        values,
        default: chosen(asText(entryFor(defaults, key)), values)[0]?.slug ?? null,
        visible: Boolean(Number(is_visible)),
        varies: Boolean(Number(is_variation)),
      };
    });
}

/** The one value that a variation has of each attribute, or none where it stands for any. Deletes their keys from `meta`. */
export function variationAttributes(meta: Meta, offered: ProductAttribute[]): ProductAttribute[] {
  const keys = [...meta.keys()].filter((key) => key.startsWith(CHOICE_PREFIX));
  return offered
    .filter(({ varies }) => varies)
    .map((attribute) => {
      const key = keys.find((key) => percentDecode(key) === CHOICE_PREFIX + attribute.name) ?? '';
      const values = chosen(asText(metaValue(meta, key)), attribute.values);
      meta.delete(key);
      return { ...attribute, values, default: null };
    });
}

/** A term is stored by its slug, and a product's own value as it was typed. */
function chosen(stored: string, values: ProductAttribute['values']): ProductAttribute['values'] {
  const name = plainText(stored);
  const known = values.find((value) => value.slug === percentDecode(stored) || value.name === name);
  return name ? [known ?? { slug: slugify(name), name }] : [];
}
