import { posix } from 'node:path';
import { splitAddress } from '../../../model/address.ts';
import type { Warn } from '../../../model/notices.ts';
import { API_META, EXPORT_LINK, type PostRow } from '../../../model/wordpress.ts';
import { asId, asList, asObject, asText, type Json, type JsonObject } from '../../../support/json.ts';
import { namesIn } from '../../../support/patterns.ts';
import { percentDecode } from '../../../support/percent-decode.ts';
import type { InferredSettings } from '../staging/inferred-settings.ts';
import type { RebuiltTables } from '../staging/rebuilt-tables.ts';
import type { Collection } from './collections.ts';
import { dateOf, isRendered, metaOf, stored, textOf, unrendered } from './item-fields.ts';
import type { Fetched } from './spool.ts';
import type { Terms } from './stage-terms.ts';

const CORE_FIELDS = namesIn(`
  id date date_gmt guid modified modified_gmt password slug status type link title content excerpt author featured_media
  comment_status ping_status sticky template format parent menu_order permalink_template generated_slug class_list
  wp_pattern_sync_status`);
const MEDIA_FIELDS = namesIn(`
  description caption alt_text media_type mime_type media_details post source_url missing_image_sizes filename filesize`);

export interface PostParts {
  tables: RebuiltTables;
  terms: Terms;
  settings: InferredSettings;
  authorSlug(id: number): string;
  warn: Warn;
}

/** What differs between the types of post. */
interface Particulars {
  row: Partial<PostRow>;
  meta: Record<string, Json | undefined>;
  fields: string[];
}

export function stagePost(
  fetched: Fetched,
  { name: type, isViewable }: Pick<Collection, 'name' | 'isViewable'>,
  parts: PostParts,
): void {
  const { id, item } = fetched;
  const { tables, terms, settings } = parts;
  const own =
    type === 'attachment' ? ofMedia(fetched) : type === 'nav_menu_item' ? ofMenuItem(item) : ofPost(fetched, parts);
  // The address by which an export shows that a type has no pages.
  const link = isViewable ? asText(item.link) : `/?post_type=${type}&p=${id}`;
  const post: PostRow = {
    ID: id,
    post_author: asId(item.author) ?? 0,
    post_type: type,
    post_status: asText(item.status) || 'draft',
    post_title: textOf(item.title),
    post_name: asText(item.slug),
    post_content: '',
    post_excerpt: '',
    post_date: dateOf(item.date),
    post_date_gmt: dateOf(item.date_gmt),
    post_modified: dateOf(item.modified),
    post_modified_gmt: dateOf(item.modified_gmt),
    post_password: asText(item.password),
    post_parent: asId(item.parent) ?? 0,
    menu_order: Number(item.menu_order) || 0,
    comment_status: asText(item.comment_status),
    guid: textOf(item.guid),
    post_mime_type: asText(item.mime_type),
    ...own.row,
  };
  tables.insert('posts', post);
  const meta = {
    ...own.meta,
    [EXPORT_LINK]: link,
    _thumbnail_id: item.featured_media,
    _wp_page_template: item.template,
  };
  tables.insertMeta('postmeta', id, [
    ...Object.entries(meta).flatMap(([key, value]): [string, string][] => (value ? [[key, stored(value)]] : [])),
    ...metaOf(item, [...CORE_FIELDS, ...own.fields, ...terms.fields]),
  ]);
  terms.file(id, item);
  settings.readItem(post, {
    link,
    author: parts.authorSlug(post.post_author),
    isSticky: item.sticky === true,
    file: () => asText(own.meta._wp_attached_file),
    slugsIn: (taxonomy) => terms.slugsIn(taxonomy, item),
  });
}

function ofPost({ id, item, failure }: Fetched, { warn }: PostParts): Particulars {
  const subject = `post ${id}`;
  const { raw, rendered, protected: isProtected } = asObject(item.content);
  const isUnread = failure !== undefined && raw === undefined;
  const isLocked = isProtected === true && raw === undefined;
  const isBuilt =
    raw !== undefined && !asText(raw).trim() && /\p{L}|<img/u.test(asText(rendered).replace(/<(?!img)[^<>]*>/g, ''));
  if (failure && !isUnread) warn({ cause: 'api-unrendered', subject, detail: failure });
  if (isLocked) warn({ cause: 'api-protected', subject });
  if (isBuilt) warn({ cause: 'api-built', subject });

  const content = isBuilt ? asText(rendered) : textOf(item.content);
  return {
    row: {
      post_content: content,
      post_excerpt: ownExcerpt(item.excerpt, content),
      ...(isLocked && { post_status: 'private' }),
    },
    meta: {
      [API_META.rendered]: isBuilt || isRendered(item.content),
      [API_META.failure]: isUnread && `the REST API could not give it: ${failure}`,
    },
    fields: [],
  };
}

/** A rendered excerpt that only repeats the content's first words was made by WordPress. */
function ownExcerpt(field: Json | undefined, content: string): string {
  const excerpt = unrendered(field);
  if (!isRendered(field)) return excerpt;
  const letters = (html: string): string =>
    html.replace(/<!--.*?(?:-->|$)|<[^<>]*>|\[[^[\]]*\]|https?:\/\/[^\s<]+|&#?\w+;|[^\p{L}\p{N}]/gsu, '');
  const isCut = /\[&hellip;\]|class="[^"]*more/.test(excerpt);
  return isCut || letters(content).startsWith(letters(excerpt).slice(0, 200)) ? '' : excerpt;
}

function ofMedia({ item, failure }: Fetched): Particulars {
  const url = splitAddress(asText(item.source_url)).path;
  const details = asObject(item.media_details);
  const file = asText(details.file);
  // The API adds the file itself as a size.
  const sizes = Object.entries(asObject(details.sizes)).filter(
    ([name, size]) =>
      name !== 'full' || percentDecode(asText(asObject(size).file)) !== percentDecode(posix.basename(url)),
  );
  return {
    row: {
      guid: url,
      post_parent: asId(item.post) ?? 0,
      post_content: unrendered(item.description),
      post_excerpt: unrendered(item.caption),
    },
    meta: {
      _wp_attached_file: file.includes('/') && percentDecode(url).endsWith(`/${file}`) && file,
      _wp_attachment_metadata: { ...details, sizes: Object.fromEntries(sizes) },
      _wp_attachment_image_alt: item.alt_text,
      [API_META.failure]: failure && `the REST API could not give it: ${failure}`,
    },
    fields: MEDIA_FIELDS,
  };
}

function ofMenuItem(item: JsonObject): Particulars {
  return {
    row: { post_parent: 0, post_content: asText(item.description) },
    meta: {
      _menu_item_type: item.type,
      _menu_item_object: item.object,
      _menu_item_object_id: item.object_id,
      _menu_item_menu_item_parent: item.parent,
      _menu_item_url: item.type === 'custom' && asText(item.url),
      _menu_item_target: item.target,
      _menu_item_classes: asList(item.classes),
    },
    fields: Object.keys(item),
  };
}
