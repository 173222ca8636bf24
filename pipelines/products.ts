import { ATTRIBUTE_KEYS, productAttributes, variationAttributes } from '../plugins/woocommerce/attributes.ts';
import { takeProductFields } from '../plugins/woocommerce/product-fields.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import { asText } from '../src/support/json.ts';
import { postFields } from '../transforms/custom-fields.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';

/** WooCommerce's products and their variations. A product's page, with its text, is a post of the same id. */
export function products(context: PipelineContext): Pipeline {
  const { reader, siteContext } = context;
  const { index } = siteContext;
  const stage = indexedStage(context, {
    kind: 'product',
    follows: 'post',
    async load(ids, entries) {
      const rows = await reader.posts(ids);
      const metaOf = await reader.meta('post', ids);
      const postIds = [...new Set(entries.flatMap(({ ownerId }) => ownerId ?? []))];
      const attributeMetaOf = await reader.meta('post', postIds, ATTRIBUTE_KEYS);
      const currency = asText((await reader.options(['woocommerce_currency'])).woocommerce_currency) || null;
      const defined = await reader.pluginRows('woocommerce_attribute_taxonomies', 'attribute_id');
      const labels = new Map(defined.map((row) => [`pa_${row.attribute_name}`, plainText(row.attribute_label)]));

      return ({ id, type, ownerId }, record) => {
        const row = rowOf(rows, id);
        const post = index.find('post', ownerId);
        if (!post) throw new Error('its post is not in the source');
        const isVariation = type === 'variation';
        const slugsIn = (taxonomy: string): string[] =>
          (post.facts.terms[taxonomy] ?? []).flatMap((id) => index.find('term', id)?.slug ?? []);
        const offered = productAttributes(attributeMetaOf(post.id), post, labels, record);
        const rest = metaOf(id);
        return {
          id,
          postId: post.id,
          parentId: isVariation ? post.id : null,
          kind: isVariation ? 'variation' : (slugsIn('product_type')[0] ?? 'simple'),
          // WooCommerce makes a variation private when it is switched off.
          status: isVariation && row.post_status !== 'publish' ? 'private' : post.facts.status,
          name: plainText(row.post_title),
          currency,
          isFeatured: !isVariation && slugsIn('product_visibility').includes('featured'),
          menuOrder: row.menu_order,
          attributes: isVariation ? variationAttributes(rest, offered) : offered,
          ...takeProductFields(rest, record),
          customFields: isVariation ? postFields(rest, record) : {},
        };
      };
    },
  });
  return { name: 'products', stages: [stage] };
}
