import type { FrontMatter } from '../../model/markdown.ts';
import type { Post } from '../../model/records.ts';
import { groupBy } from '../../support/collections.ts';

/** Whether the post is to become a page of the site. */
export function isBuilt({ status, path }: Post): boolean {
  return status === 'published' && path !== null;
}

export function frontMatterOf(post: Post): FrontMatter {
  const { seo, featuredMedia: picture, author } = post;
  const { category, post_tag, ...others } = Object.fromEntries(
    [...groupBy(post.terms, ({ taxonomy }) => taxonomy)].map(([taxonomy, terms]) => [
      taxonomy,
      terms.map(({ name }) => name),
    ]),
  );
  const authors = post.authors.length > 0 ? post.authors : author ? [author] : [];
  return {
    title: post.title,
    date: dateOf(post.publishedAt ?? post.createdAt),
    updated: dateOf(post.updatedAt),
    draft: !isBuilt(post),
    status: post.status === 'published' ? null : post.status,
    type: post.type,
    path: post.path,
    parent: post.parent?.path,
    order: post.menuOrder || null,
    sticky: post.sticky || null,
    authors: authors.map(({ name }) => name),
    categories: category,
    tags: post_tag,
    terms: Object.keys(others).length > 0 ? others : null,
    image: picture?.url
      ? withValues({ src: picture.url, alt: picture.alt, width: picture.width, height: picture.height })
      : null,
    excerpt: post.excerptText || null,
    reading_time: post.readingTime,
    seo: withValues({
      title: seo.title,
      description: seo.description,
      canonical: seo.canonicalUrl,
      robots: post.robots.length > 0 ? post.robots : null,
      social_title: seo.socialTitle,
      social_description: seo.socialDescription,
      social_image: seo.socialImage,
    }),
    locale: post.locale,
    translation_group: post.translationGroup,
    guid: post.guid,
    wp_id: post.id,
    acf_fields: post.acfFields,
  };
}

function dateOf(time: string | null): Date | null {
  return time ? new Date(time) : null;
}

/** Without the fields that are null or undefined. Null if that leaves none. */
export function withValues<Value>(fields: Record<string, Value>): Record<string, Value> | null {
  let kept: Record<string, Value> | null = null;
  for (const key of Object.keys(fields)) {
    const value = fields[key];
    if (value === null || value === undefined) continue;
    kept ??= {};
    kept[key] = value;
  }
  return kept;
}
