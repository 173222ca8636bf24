import { splitAddress, withoutOrigin } from '../../../model/address.ts';
import { EXPORT_LINK, type PostRow } from '../../../model/wordpress.ts';
import { asId } from '../../../support/json.ts';
import type { Clues } from '../staging/inferred-settings.ts';
import type { RebuiltTables } from '../staging/rebuilt-tables.ts';
import { childrenNamed, field, metaIn, rawField, type XmlElement } from './export-parser.ts';

/** Stores an `<item>` with its meta and comments. Returns nothing for one that was stored before. */
export function stageItem(
  item: XmlElement,
  authorId: number,
  file: string,
  tables: RebuiltTables,
): PostRow | undefined {
  const text = (name: string): string => field(item, name);
  const [statedId, type, date, dateGmt] = [
    text('wp:post_id'),
    text('wp:post_type'),
    text('wp:post_date'),
    text('wp:post_date_gmt'),
  ];
  const [link, guid] = [text('link'), text('guid')];
  const identity = `${guid} ${link} ${text('title')} ${date}`;
  const content = rawField(item, 'content:encoded');
  // A post may have been edited between two exports. Without an id, only its whole text tells that it is the same.
  const sameness = asId(statedId) ? `${statedId} ${guid || link}` : `${identity} ${content}`;
  if (!tables.isNewItem(`${type} ${date} ${sameness}`, file, identity)) return undefined;

  // Other platforms' exports may have only the feed's date, and the slug only in the link.
  const published = dateGmt || (new Date(text('pubDate')).toJSON()?.slice(0, 19).replace('T', ' ') ?? '');
  const hasSlug = item.children.some(({ name }) => name === 'wp:post_name');
  const post: PostRow = {
    ID: tables.idFor('posts', statedId, identity),
    post_author: authorId,
    post_type: type || 'post',
    post_status: text('wp:status') || 'publish',
    post_title: rawField(item, 'title'),
    post_name:
      (hasSlug ? text('wp:post_name') : splitAddress(withoutOrigin(link)).path).split('/').findLast(Boolean) ?? '',
    post_content: content,
    post_excerpt: rawField(item, 'excerpt:encoded'),
    post_date: date || published,
    post_date_gmt: published,
    post_modified: text('wp:post_modified'),
    post_modified_gmt: text('wp:post_modified_gmt'),
    post_password: text('wp:post_password'),
    post_parent: Number(text('wp:post_parent')) || 0,
    menu_order: Number(text('wp:menu_order')) || 0,
    comment_status: text('wp:comment_status'),
    guid: splitAddress(text('wp:attachment_url')).path || guid,
    post_mime_type: '',
  };
  tables.insert('posts', post);
  tables.insertMeta('postmeta', post.ID, [...metaIn(item, 'postmeta'), [EXPORT_LINK, link]]);
  for (const comment of childrenNamed(item, 'wp:comment')) stageComment(comment, post.ID, tables);
  return post;
}

function stageComment(comment: XmlElement, postId: number, tables: RebuiltTables): void {
  const wp = (name: string): string => field(comment, `wp:comment_${name}`);
  const id = tables.idFor('comments', wp('id'), `${postId} ${wp('date')} ${wp('author')}`);
  tables.insert('comments', {
    comment_ID: id,
    comment_post_ID: postId,
    comment_author: wp('author'),
    comment_author_email: wp('author_email'),
    comment_author_url: wp('author_url'),
    comment_date: wp('date'),
    comment_date_gmt: wp('date_gmt'),
    comment_content: rawField(comment, 'wp:comment_content'),
    comment_approved: wp('approved'),
    comment_type: wp('type'),
    comment_parent: Number(wp('parent')) || 0,
    user_id: Number(wp('user_id')) || 0,
  });
  tables.insertMeta('commentmeta', id, metaIn(comment, 'commentmeta'));
}

export function cluesOf(item: XmlElement): Clues {
  return {
    link: field(item, 'link'),
    author: field(item, 'dc:creator'),
    isSticky: field(item, 'wp:is_sticky') === '1',
    file: () =>
      metaIn(item, 'postmeta')
        .find(([key]) => key === '_wp_attached_file')?.[1]
        .trim(),
    slugsIn: (taxonomy) =>
      childrenNamed(item, 'category').flatMap(
        ({ attributes }) => (attributes.domain === taxonomy && attributes.nicename) || [],
      ),
  };
}
