import { sizesOf } from '../../src/extract/reader/sizes.ts';
import type { SurveyContext } from './context.ts';

export async function surveyProducts({ reader, index, plugins }: SurveyContext): Promise<void> {
  for await (const found of plugins.products(reader)) {
    const ids = found.map(({ id }) => id);
    const sizes = await sizesOf(reader.tables, 'post', ids);
    for (const { id, parentId, skip } of found) {
      if (index.get('product', id)) continue;
      if (parentId === undefined) {
        if (index.find('post', id))
          index.add('product', [{ id, type: 'product', ownerId: id, skip, facts: {} }], sizes);
      } else {
        const reason = index.find('product', parentId)?.type === 'product' ? skip : 'its product is not migrated';
        index.add('product', [{ id, type: 'variation', ownerId: parentId, skip: reason, facts: {} }], sizes);
      }
    }
  }
}
