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
  const wp = (name: string): string => field(item, `wp:${name}`);
  const link = field(item, 'link');
  const fileUrl = wp('attachment_url');
  const identity = `${field(item, 'guid')} ${link} ${field(item, 'title')} ${wp('post_date')}`;
  const content = rawField(item, 'content:encoded');
  // A post may have been edited between two exports. Without an id, only its whole text tells that it is the same.
  const sameness = asId(wp('post_id')) ? `${wp('post_id')} ${field(item, 'guid') || link}` : `${identity} ${content}`;
  const key = `${wp('post_type')} ${wp('post_date')} ${sameness}`;
  const [isNew, isNewInFile, isNewText] = [key, `${file} ${key}`, `${key} ${identity}`].map((one) =>
    tables.isNewItem(one),
  );
  // Within one file nothing was edited, so two items that differ are two, whatever their ids.
  if (!isNew && (isNewInFile || !isNewText)) return undefined;

  // Other platforms' exports may have only the feed's date, and the slug only in the link.
  const published = new Date(field(item, 'pubDate')).toJSON()?.slice(0, 19).replace('T', ' ') ?? '';
  const hasSlug = childrenNamed(item, 'wp:post_name').length > 0;
  const post: PostRow = {
    ID: tables.idFor('posts', wp('post_id'), identity),
    post_author: authorId,
    post_type: wp('post_type') || 'post',
    post_status: wp('status') || 'publish',
    post_title: rawField(item, 'title'),
    post_name: (hasSlug ? wp('post_name') : splitAddress(withoutOrigin(link)).path).split('/').findLast(Boolean) ?? '',
    post_content: content,
    post_excerpt: rawField(item, 'excerpt:encoded'),
    post_date: wp('post_date') || wp('post_date_gmt') || published,
    post_date_gmt: wp('post_date_gmt') || published,
    post_modified: wp('post_modified'),
    post_modified_gmt: wp('post_modified_gmt'),
    post_password: wp('post_password'),
    post_parent: Number(wp('post_parent')) || 0,
    menu_order: Number(wp('menu_order')) || 0,
    comment_status: wp('comment_status'),
    guid: splitAddress(fileUrl).path || field(item, 'guid'),
    post_mime_type: '',
  };
  tables.insert('posts', post);
  tables.insertMeta('postmeta', post.ID, metaIn(item, 'postmeta'));
  tables.insert('postmeta', { post_id: post.ID, meta_key: EXPORT_LINK, meta_value: link });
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
