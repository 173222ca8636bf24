import { legacyId } from '../model/ids.ts';
import { type ChildRows, type Mapped, type Mapping, type Row, ref } from '../model/mapping.ts';
import type { Comment, Media, Menu, MenuItem, Post, Redirect, Setting, Term, User } from '../model/records.ts';
import { redirectKey } from '../model/redirect-key.ts';

/** Maps records to the tables of the default schema. */
export const defaultMapping = {
  tables: 'default',
  setting,
  user,
  term,
  media,
  post,
  comment,
  menu,
  menu_item: menuItem,
  redirect,
  files: { table: 'media', file: 'file', bytes: 'bytes', checksum: 'checksum' },
} satisfies Mapping;

const CATEGORIES = { table: 'categories', links: 'category_post', column: 'category_id' };
const TAGS = { table: 'tags', links: 'post_tag', column: 'tag_id' };
const OTHER_TERMS = { table: 'terms', links: 'post_term', column: 'term_id' };

function homeOf(taxonomy: string): typeof CATEGORIES {
  return taxonomy === 'category' ? CATEGORIES : taxonomy === 'post_tag' ? TAGS : OTHER_TERMS;
}

function ids({ id }: { id: number }): Row {
  return { id, legacy_wp_id: legacyId(id) };
}

function setting({ key, value }: Setting): Mapped {
  return { table: 'settings', key: 'key', row: { key, value } };
}

function user(user: User): Mapped {
  return {
    table: 'users',
    unique: ['email', 'path'],
    row: {
      ...ids(user),
      login: user.login,
      name: user.name,
      email: user.email,
      slug: user.slug,
      path: user.path,
      url: user.url,
      bio: user.bio,
      password: user.passwordHash,
      created_at: user.createdAt,
      acf_fields: user.acfFields,
      custom_fields: user.customFields,
    },
    children: [{ table: 'user_roles', foreignKey: 'user_id', rows: user.roles.map((role) => ({ role })) }],
  };
}

function term(term: Term): Mapped {
  const home = homeOf(term.taxonomy);
  return {
    table: home.table,
    unique: ['path'],
    row: {
      id: term.id,
      legacy_wp_id: term.legacyId,
      ...(home === OTHER_TERMS && { taxonomy: term.taxonomy }),
      name: term.name,
      slug: term.slug,
      description: term.description,
      parent_id: ref('term', term.parentId),
      path: term.path,
      noindex: term.noindex,
      acf_fields: term.acfFields,
      custom_fields: term.customFields,
    },
  };
}

function media(media: Media): Mapped {
  return {
    table: 'media',
    row: {
      ...ids(media),
      file: media.file,
      url: media.url,
      mime_type: media.mimeType,
      title: media.title,
      alt: media.alt,
      caption: media.caption,
      description: media.description,
      width: media.width,
      height: media.height,
      sizes: media.sizes,
      author_id: ref('user', media.authorId),
      created_at: media.createdAt,
      acf_fields: media.acfFields,
      custom_fields: media.customFields,
    },
  };
}

function post(post: Post): Mapped {
  return {
    table: 'posts',
    unique: ['path'],
    row: {
      ...ids(post),
      type: post.type,
      status: post.status,
      title: post.title,
      slug: post.slug,
      path: post.path,
      excerpt: post.excerpt,
      content: post.content,
      reading_time: post.readingTime,
      password: post.passwordHash,
      author_id: ref('user', post.authorId),
      parent_id: ref('post', post.parentId),
      featured_media_id: ref('media', post.featuredMediaId),
      primary_category_id: ref('term', post.primaryCategoryId),
      menu_order: post.menuOrder,
      template: post.template,
      sticky: post.sticky,
      noindex: post.noindex,
      comments_open: post.commentsOpen,
      published_at: post.publishedAt,
      created_at: post.createdAt,
      updated_at: post.updatedAt,
      acf_fields: post.acfFields,
      custom_fields: post.customFields,
    },
    children: [CATEGORIES, TAGS, OTHER_TERMS].map(
      (home): ChildRows => ({
        table: home.links,
        foreignKey: 'post_id',
        rows: post.terms
          .filter((term) => homeOf(term.taxonomy) === home)
          .map((term) => ({ [home.column]: ref('term', term.id) })),
      }),
    ),
  };
}

function comment(comment: Comment): Mapped {
  return {
    table: 'comments',
    row: {
      ...ids(comment),
      post_id: ref('post', comment.postId),
      parent_id: ref('comment', comment.parentId),
      user_id: ref('user', comment.userId),
      author_name: comment.authorName,
      author_email: comment.authorEmail,
      author_url: comment.authorUrl,
      content: comment.content,
      type: comment.type,
      status: comment.status,
      created_at: comment.createdAt,
      custom_fields: comment.customFields,
    },
  };
}

function menu(menu: Menu): Mapped {
  return { table: 'menus', row: { ...ids(menu), name: menu.name, slug: menu.slug, locations: menu.locations } };
}

function menuItem(item: MenuItem): Mapped {
  return {
    table: 'menu_items',
    row: {
      ...ids(item),
      menu_id: ref('menu', item.menuId),
      parent_id: ref('menu_item', item.parentId),
      position: item.position,
      title: item.title,
      url: item.url,
      description: item.description,
      target: item.target,
      classes: item.classes,
    },
  };
}

function redirect(redirect: Redirect): Mapped {
  return {
    table: 'redirects',
    key: 'match_key',
    row: {
      match_key: redirectKey(redirect),
      old_url: redirect.oldUrl,
      new_url: redirect.newUrl,
      status_code: redirect.statusCode,
      match_type: redirect.matchType,
      priority: redirect.priority,
    },
  };
}
