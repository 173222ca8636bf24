import type { RecordContext } from '../src/model/context.ts';
import { archivePath } from '../src/model/options.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import type { MenuItem } from '../src/model/records.ts';
import type { AnyEntry, Entry, NavigationLink } from '../src/model/site-index.ts';
import { type Meta, metaValue, type PostRow } from '../src/model/wordpress.ts';
import { asList, asText } from '../src/support/json.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { safeUrl } from '../transforms/html/safe-url.ts';
import { rewriteUrl } from '../transforms/links/rewrite-url.ts';
import { liveUrlOf } from '../transforms/links/upload-url.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { linkedEntry } from './menu-links.ts';

export function menus(context: PipelineContext): Pipeline {
  const locations = Object.entries(context.siteContext.site.menuLocations);
  const menus = indexedStage(context, {
    kind: 'menu',
    load:
      async () =>
      ({ id, title, slug, facts }) => ({
        id,
        name: title,
        slug,
        locations: facts.locations ?? locations.filter(([, menuId]) => menuId === id).map(([location]) => location),
      }),
  });
  const items = indexedStage(context, {
    kind: 'menu_item',
    follows: 'menu',
    async load(ids) {
      const rows = await context.reader.posts(ids);
      const metaOf = await context.reader.meta('post', ids);
      return (entry, record) =>
        entry.facts.link
          ? fromNavigation(entry, entry.facts.link, record)
          : toMenuItem(entry, rowOf(rows, entry.id), metaOf(entry.id), record);
    },
  });
  return { name: 'menus', stages: [menus, items] };
}

function toMenuItem(entry: Entry<'menu_item'>, row: PostRow, meta: Meta, context: RecordContext): MenuItem {
  const link = linkOf(meta, context);
  return {
    id: entry.id,
    menuId: entry.ownerId ?? 0,
    parentId: entry.parentId,
    position: row.menu_order,
    title: plainText(row.post_title) || link.title,
    url: link.url,
    description: plainText(row.post_content) || null,
    target: asText(metaValue(meta, '_menu_item_target')) || null,
    classes: asList(metaValue(meta, '_menu_item_classes')).map(asText).filter(Boolean),
  };
}

function fromNavigation(
  { id, ownerId, parentId }: Entry<'menu_item'>,
  { record, url, ...link }: NavigationLink,
  context: RecordContext,
): MenuItem {
  const linked = record && (context.index.find(record.kind, record.id) as AnyEntry | undefined);
  const address = linked ? liveUrlOf(linked, context.addresses) : null;
  return {
    id,
    menuId: ownerId ?? 0,
    parentId,
    ...link,
    url: address ?? (rewriteUrl(safeUrl(url) ?? '', context) || null),
  };
}

function linkOf(meta: Meta, context: RecordContext): { title: string; url: string | null } {
  const linked = linkedEntry(meta, context.index);
  if (linked && linked !== 'gone') {
    const url = liveUrlOf(linked, context.addresses);
    if (!url) context.warn('missing-reference', { detail: `${linked.kind} ${linked.id} has no public page` });
    return { title: linked.title, url };
  }
  if (asText(metaValue(meta, '_menu_item_type')) === 'post_type_archive') {
    const type = asText(metaValue(meta, '_menu_item_object'));
    return { title: type, url: archivePath(context.addresses, type) };
  }
  return { title: '', url: rewriteUrl(asText(metaValue(meta, '_menu_item_url')), context) || null };
}
