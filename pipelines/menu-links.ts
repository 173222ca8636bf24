import type { AnyEntry, SiteIndex } from '../src/model/site-index.ts';
import { type Meta, metaValue } from '../src/model/wordpress.ts';
import { asId, asText } from '../src/support/json.ts';

/** The record that a menu item stands for. Null for an item with a URL of its own; `gone` for one that WordPress hides. */
export function linkedEntry(meta: Meta, index: Pick<SiteIndex, 'find'>): AnyEntry | 'gone' | null {
  const id = asId(metaValue(meta, '_menu_item_object_id'));
  switch (asText(metaValue(meta, '_menu_item_type'))) {
    case 'post_type':
      return index.find('post', id) ?? index.find('media', id) ?? 'gone';
    case 'taxonomy': {
      const term = index.find('term', id);
      return term?.type === metaValue(meta, '_menu_item_object') && term ? term : 'gone';
    }
    default:
      return null;
  }
}
