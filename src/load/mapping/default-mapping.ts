import { legacyId } from '../../model/ids.ts';
import { type ChildRows, type Mapped, type Mapping, NOW, type Row, ref } from '../../model/mapping.ts';
import type {
  Comment,
  FieldSet,
  Media,
  Menu,
  MenuItem,
  Page,
  Post,
  Product,
  Redirect,
  Setting,
  Term,
  User,
} from '../../model/records.ts';
import { redirectKey } from '../../model/redirect-key.ts';

/** Maps records to the tables of the default schema. */
export const defaultMapping = {
  tables: 'default',
  setting,
  user,
  term,
  media,
  post,
  product,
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

/** Tables that were modelled on an earlier default schema lack it. */
const ADDED = ['restricted_fields'];

function fieldColumns({ acfFields, customFields, restrictedFields }: FieldSet): Row {
  return { acf_fields: acfFields, custom_fields: customFields, restricted_fields: restrictedFields };
}

function pageColumns(page: Page): Row {
  const { path, seo, robots, noindex, locale, translationGroup } = page;
  return {
    path,
    meta_title: seo.title,
    meta_description: seo.description,
    canonical_url: seo.canonicalUrl,
    social_title: seo.socialTitle,
    social_description: seo.socialDescription,
    social_image: seo.socialImage,
    robots,
    noindex,
    locale,
    translation_group: translationGroup,
    ...fieldColumns(page),
  };
}

function setting({ key, value, restrictedFields }: Setting): Mapped {
  return { table: 'settings', key: 'key', optional: ADDED, row: { key, value, restricted_fields: restrictedFields } };
}

function user(user: User): Mapped {
  return {
    table: 'users',
    unique: ['email', 'path'],
    optional: ADDED,
    row: {
      id: user.id,
      legacy_wp_id: legacyId(user.id),
      login: user.login,
      name: user.name,
      email: user.email,
      slug: user.slug,
      path: user.path,
      url: user.url,
      bio: user.bio,
      password: user.passwordHash,
      created_at: user.createdAt,
      ...fieldColumns(user),
    },
    children: [{ table: 'user_roles', foreignKey: 'user_id', rows: user.roles.map((role) => ({ role })) }],
  };
}

function term(term: Term): Mapped {
  const home = homeOf(term.taxonomy);
  return {
    table: home.table,
    unique: ['path'],
    optional: ADDED,
    row: {
      id: term.id,
      legacy_wp_id: term.legacyId,
      ...(home === OTHER_TERMS && { taxonomy: term.taxonomy }),
      name: term.name,
      slug: term.slug,
      description: term.description,
      parent_id: ref('term', term.parentId),
      ...pageColumns(term),
    },
  };
}

function media(media: Media): Mapped {
  return {
    table: 'media',
    optional: ADDED,
    row: {
      id: media.id,
      legacy_wp_id: legacyId(media.id),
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
      ...fieldColumns(media),
    },
  };
}

function post(post: Post): Mapped {
  return {
    table: 'posts',
    unique: ['path'],
    optional: ['access', 'restricted_content', 'guid', ...ADDED],
    withdraw: { status: 'draft', published_at: null, deleted_at: NOW },
    row: {
      id: post.id,
      legacy_wp_id: legacyId(post.id),
      type: post.type,
      status: post.status,
      title: post.title,
      slug: post.slug,
      excerpt: post.excerpt,
      content: post.content,
      restricted_content: post.restrictedContent,
      access: post.access,
      guid: post.guid,
      reading_time: post.readingTime,
      password: post.passwordHash,
      author_id: ref('user', post.authorId),
      parent_id: ref('post', post.parentId),
      featured_media_id: ref('media', post.featuredMediaId),
      primary_category_id: ref('term', post.primaryCategoryId),
      menu_order: post.menuOrder,
      template: post.template,
      sticky: post.sticky,
      comments_open: post.commentsOpen,
      published_at: post.publishedAt,
      created_at: post.createdAt,
      updated_at: post.updatedAt,
      deleted_at: null,
      ...pageColumns(post),
    },
    children: [
      ...[CATEGORIES, TAGS, OTHER_TERMS].map(
        (home): ChildRows => ({
          table: home.links,
          foreignKey: 'post_id',
          rows: post.terms
            .filter((term) => homeOf(term.taxonomy) === home)
            .map((term) => ({ [home.column]: ref('term', term.id) })),
        }),
      ),
      {
        table: 'post_authors',
        foreignKey: 'post_id',
        rows: post.authors.map(({ userId, ...author }, position) => ({
          position,
          user_id: ref('user', userId),
          ...author,
        })),
      },
    ],
  };
}

function product(product: Product): Mapped {
  const gallery = product.galleryMediaIds.map((id, position) => ({ media_id: ref('media', id), position }));
  return {
    table: 'products',
    optional: ADDED,
    withdraw: { status: 'draft' },
    row: {
      id: product.id,
      legacy_wp_id: legacyId(product.id),
      post_id: ref('post', product.postId),
      parent_id: ref('product', product.parentId),
      kind: product.kind,
      status: product.status,
      name: product.name,
      description: product.description,
      sku: product.sku,
      gtin: product.gtin,
      external_url: product.externalUrl,
      currency: product.currency,
      regular_price: product.regularPrice,
      sale_price: product.salePrice,
      sale_starts_at: product.saleStartsAt,
      sale_ends_at: product.saleEndsAt,
      stock_quantity: product.stockQuantity,
      stock_status: product.stockStatus,
      is_featured: product.isFeatured,
      is_virtual: product.isVirtual,
      is_downloadable: product.isDownloadable,
      weight: product.weight,
      length: product.length,
      width: product.width,
      height: product.height,
      menu_order: product.menuOrder,
      featured_media_id: ref('media', product.featuredMediaId),
      attributes: product.attributes,
      related: product.related,
      custom_fields: product.customFields,
      restricted_fields: product.restrictedFields,
    },
    children: [{ table: 'product_media', foreignKey: 'product_id', rows: gallery }],
  };
}

function comment(comment: Comment): Mapped {
  return {
    table: 'comments',
    row: {
      id: comment.id,
      legacy_wp_id: legacyId(comment.id),
      post_id: ref('post', comment.postId),
      parent_id: ref('comment', comment.parentId),
      user_id: ref('user', comment.userId),
      author_name: comment.authorName,
      author_email: comment.authorEmail,
      author_url: comment.authorUrl,
      content: comment.content,
      type: comment.type,
      status: comment.status,
      rating: comment.rating,
      created_at: comment.createdAt,
      custom_fields: comment.customFields,
    },
  };
}

function menu(menu: Menu): Mapped {
  return {
    table: 'menus',
    row: { id: menu.id, legacy_wp_id: legacyId(menu.id), name: menu.name, slug: menu.slug, locations: menu.locations },
  };
}

function menuItem(item: MenuItem): Mapped {
  return {
    table: 'menu_items',
    row: {
      id: item.id,
      legacy_wp_id: legacyId(item.id),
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
