import type { Pipeline } from '../src/model/pipeline.ts';
import { postFields } from '../transforms/custom-fields.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { recordFields } from './record-fields.ts';

// biome-ignore format: a list of names reads best as one paragraph
const BLANK = {
  description: null, sku: null, gtin: null, externalUrl: null, currency: null, regularPrice: null, salePrice: null,
  saleStartsAt: null, saleEndsAt: null, stockQuantity: null, stockStatus: null, isFeatured: false, isVirtual: false,
  isDownloadable: false, weight: null, length: null, width: null, height: null, featuredMediaId: null,
};

/** The products and variations that a shop's plugin has found. A product's page, with its text, is a post of the same id. */
export function products(context: PipelineContext): Pipeline {
  const stage = indexedStage(context, {
    kind: 'product',
    follows: 'post',
    async load(ids) {
      const rows = await context.reader.posts(ids);
      const metaOf = await context.reader.meta('post', ids);
      const fieldsOf = await recordFields(context, 'product', rows, ({ entry, rest }, record) =>
        entry.type === 'variation' ? postFields(rest, record) : {},
      );
      return (entry, record) => {
        const { id, type, ownerId } = entry;
        const [row, meta] = [rowOf(rows, id), metaOf(id)];
        const post = record.index.find('post', ownerId);
        if (!post) throw new Error('its post is not in the source');
        const isVariation = type === 'variation';
        const { rest: _, acfFields: __, ...fields } = fieldsOf({ entry, row, meta }, record);
        return {
          id,
          postId: post.id,
          parentId: isVariation ? post.id : null,
          kind: isVariation ? 'variation' : 'simple',
          status: post.facts.status,
          name: plainText(row.post_title),
          menuOrder: row.menu_order,
          galleryMediaIds: [],
          attributes: [],
          related: { upsells: [], cross_sells: [], grouped: [] },
          ...BLANK,
          ...fields,
        };
      };
    },
  });
  return { name: 'products', stages: [stage] };
}
