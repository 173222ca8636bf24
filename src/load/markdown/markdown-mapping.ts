import { type Mapped, type Mapping, type Row, skip } from '../../model/mapping.ts';
import type { MarkdownOptions } from '../../model/markdown.ts';
import type { AddressOptions } from '../../model/options.ts';
import { namesIn } from '../../support/patterns.ts';
import { pageMapping } from './page-mapping.ts';

/** The others are widgets and plugins' options, of which nobody knows whether they are for everyone. */
const PUBLIC_SETTINGS = namesIn('name tagline timezone language legacy_url uploads_url logo_url icon_url');

const data = (row: Row): Mapped => ({ table: 'data', row });

/** Takes only what visitors could see, since these folders end up in public repositories. */
export function markdownMapping(
  options: MarkdownOptions,
  addresses: AddressOptions,
  own: Mapping | undefined,
): Mapping {
  return {
    renameTerm: own?.renameTerm,
    post: pageMapping(options, addresses),
    setting: ({ key, value }) =>
      PUBLIC_SETTINGS.includes(key) ? data({ key, value }) : skip('not for a Markdown site'),
    user: ({ id, name, slug, path, url, bio, hasPosts }) =>
      hasPosts ? data({ id, name, slug, path, url, bio }) : skip('no published post'),
    term: ({ id, taxonomy, name, slug, path, description, parentId, noindex, locale, translationGroup }) =>
      data({
        id,
        taxonomy,
        name,
        slug,
        path,
        // Without a page, it is a plugin's data.
        description: path === null ? null : description,
        parent_id: parentId,
        noindex,
        locale,
        translation_group: translationGroup,
      }),
    media: ({ id, url, mimeType, alt, width, height }) =>
      url ? data({ id, url, mime_type: mimeType, alt, width, height }) : skip('no public file'),
    comment: ({ id, postId, parentId, authorName, authorUrl, content, type, rating, createdAt, status }) =>
      status === 'approved'
        ? data({
            id,
            post_id: postId,
            parent_id: parentId,
            author: authorName,
            author_url: authorUrl,
            date: createdAt,
            type,
            rating,
            content,
          })
        : skip('not approved'),
    menu: ({ id, name, slug, locations }) => data({ id, name, slug, locations }),
    menu_item: ({ id, menuId, parentId, position, title, url, description, target, classes }) =>
      data({ id, menu_id: menuId, parent_id: parentId, position, title, url, description, target, classes }),
    redirect: ({ oldUrl, newUrl, statusCode, matchType, priority }) =>
      data({ old_url: oldUrl, new_url: newUrl, status_code: statusCode, match_type: matchType, priority }),
  };
}
