import { loadCoAuthors } from '../plugins/co-authors-plus.ts';
import { takeProductFields } from '../plugins/woocommerce/product-fields.ts';
import type { RecordContext } from '../src/model/context.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import type { Post, PostAuthor } from '../src/model/records.ts';
import type { Entry } from '../src/model/site-index.ts';
import { type Meta, metaValue, type PostRow } from '../src/model/wordpress.ts';
import { asId, asText } from '../src/support/json.ts';
import { takeBuilderMeta } from '../transforms/builders/builder-meta.ts';
import { postFields } from '../transforms/custom-fields.ts';
import { utcOf } from '../transforms/dates.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { fileUrl } from '../transforms/media/picture.ts';
import { hashPostPassword } from '../transforms/post-password.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { addLazily, once } from './lazy-fields.ts';
import { localeOf } from './plugins/languages.ts';
import { metaWithSeo } from './plugins/seo.ts';
import { type Body, postBody } from './post-body.ts';

export function posts(context: PipelineContext): Pipeline {
  const stage = indexedStage(context, {
    kind: 'post',
    async load(ids, entries) {
      const rows = await context.reader.posts(ids);
      const metaOf = await metaWithSeo(context.reader, context.siteContext.site, 'post', ids);
      const authorsOf = await loadCoAuthors(context, entries);
      return (entry, record) => {
        const { id, title, path, facts } = entry;
        const [row, meta] = [rowOf(rows, id), metaOf(id)];
        const body = postBody(row, meta, record, (texts) =>
          context.onConverted({ id, title, path, status: facts.status, ...texts }),
        );
        return toPost(entry, { row, meta, body, authors: authorsOf(entry, record) }, record);
      };
    },
  });
  return { name: 'posts', stages: [stage] };
}

interface Parts {
  row: PostRow;
  meta: Meta;
  body: Body;
  authors: PostAuthor[];
}

function toPost(entry: Entry<'post'>, { row, meta, body, authors }: Parts, context: RecordContext): Post {
  const { site, index, warn } = context;
  const { status, terms } = entry.facts;
  const isDraft = status === 'draft' || status === 'pending';

  const author = index.find('user', row.post_author);
  if (!author) warn('missing-author', { detail: row.post_author ? `user ${row.post_author}` : undefined });

  const thumbnailId = asId(metaValue(meta, '_thumbnail_id'));
  const picture = index.find('media', thumbnailId);
  if (thumbnailId && !picture) warn('missing-reference', { detail: `featured media ${thumbnailId}` });

  const dated = utcOf(row.post_date_gmt, row.post_date, site.timeZone);
  const modified = utcOf(row.post_modified_gmt, row.post_modified, site.timeZone);
  if (!dated) warn('missing-date');
  const date = dated ?? modified;

  const template = asText(metaValue(meta, '_wp_page_template'));
  // Each plugin's module takes the keys that it deals with, and what is left are the custom fields.
  const rest = new Map(meta);
  const summary = plainText(row.post_excerpt);
  const html = (): string => (row.post_password ? '' : body.content());
  const { opening, ...costly } = body;
  const { robots, texts } = context.seo.take(
    { entry, meta, summary, html, opening, localModified: row.post_modified, ...entry },
    rest,
    context,
  );
  takeBuilderMeta(rest);
  if (index.find('product', entry.id)) takeProductFields(rest, { ...context, warn() {} });

  const filed = Object.values(terms).flatMap((ids) => ids.flatMap((id) => index.findTerm(id) ?? []));
  const post = {
    id: entry.id,
    type: entry.type,
    status,
    title: entry.title,
    slug: entry.slug,
    path: entry.path,
    passwordHash: row.post_password ? hashPostPassword(row.post_password, site.home) : null,
    authorId: author?.id ?? null,
    authors,
    parentId: entry.parentId,
    featuredMediaId: picture?.id ?? null,
    featuredMediaUrl: picture ? fileUrl(picture, context) : null,
    primaryCategoryId: filed.find((term) => term.type === 'category')?.id ?? null,
    terms: filed
      .filter((term, at) => filed.findIndex(({ id }) => id === term.id) === at)
      .map(({ id, type, title, slug, facts }) => ({ id, taxonomy: type, name: title, slug: facts.newSlug ?? slug })),
    menuOrder: row.menu_order,
    template: template && template !== 'default' ? template : null,
    sticky: site.stickyPostIds.includes(entry.id),
    robots,
    noindex: robots.includes('noindex'),
    locale: localeOf(entry, site),
    translationGroup: entry.facts.translationGroup ?? null,
    commentsOpen: row.comment_status === 'open',
    publishedAt: isDraft ? null : date,
    createdAt: date,
    updatedAt: modified ?? date,
    acfFields: context.acf.takeFields(rest, entry, context),
    customFields: postFields(rest, context),
  };
  return addLazily(post, { seo: once(texts), ...costly });
}
