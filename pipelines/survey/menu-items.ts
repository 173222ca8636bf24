import { metaValue } from '../../src/model/wordpress.ts';
import { asId } from '../../src/support/json.ts';
import { linkedEntry } from '../menu-links.ts';
import type { SurveyContext } from './context.ts';
import { sizedPages } from './sized-pages.ts';

export async function surveyMenuItems({ reader, index }: SurveyContext): Promise<void> {
  const menus = await reader.termsOfTaxonomy('nav_menu');
  for await (const [rows, sizes] of sizedPages(reader, reader.postOutlines('in', ['nav_menu_item']))) {
    const ids = rows.map((row) => row.ID);
    const metaOf = await reader.meta('post', ids);
    const taxonomyIds = await reader.termsOfPosts(ids);

    for (const row of rows) {
      const meta = metaOf(row.ID);
      const menu = index.get(
        'menu',
        menus.find((menu) => taxonomyIds.get(row.ID)?.includes(menu.term_taxonomy_id))?.term_id ?? null,
      );
      const unsaved = !menu || row.post_status !== 'publish';
      const entry = {
        id: row.ID,
        type: row.post_type,
        skip: unsaved ? 'in no saved menu' : linkedEntry(meta, index) === 'gone' ? 'what it links to is gone' : null,
        storedParentId: asId(metaValue(meta, '_menu_item_menu_item_parent')),
        ownerId: menu?.id,
        facts: {},
      };
      index.add('menu_item', [entry], sizes);
    }
  }
}
