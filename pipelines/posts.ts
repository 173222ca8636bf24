import type { RecordContext } from '../src/model/context.ts';
import type { Pipeline } from '../src/model/pipeline.ts';
import type { Subjects } from '../src/model/plugin-data.ts';
import type { Post } from '../src/model/records.ts';
import { localeOf } from '../src/model/site.ts';
import { metaValue } from '../src/model/wordpress.ts';
import { asId, asText } from '../src/support/json.ts';
import { once } from '../src/support/once.ts';
import { postFields } from '../transforms/custom-fields.ts';
import { utcOf } from '../transforms/dates.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { leavesTextInMeta } from '../transforms/inspect/text-in-meta.ts';
import { fileUrl } from '../transforms/media/picture.ts';
import { hashPostPassword } from '../transforms/post-password.ts';
import { defaultSeo } from '../transforms/seo.ts';
import type { PipelineContext } from './context.ts';
import { indexedStage, rowOf } from './indexed-stage.ts';
import { addLazily } from './lazy-fields.ts';
import { type Body, type OnConverted, postBody } from './post-body.ts';
import { type RecordFields, recordFields } from './record-fields.ts';

export function posts(context: PipelineContext): Pipeline {
  const { oldPages } = context.siteContext;
  const stage = indexedStage(context, {
    kind: 'post',
    async load(ids) {
      const [rows, metaOf] = await Promise.all([context.reader.posts(ids), context.reader.meta('post', ids)]);
      const fieldsOf = await recordFields(context, 'post', rows, ({ rest }, record) => postFields(rest, record));
      return (entry, record) => {
        const { id, title, path, facts } = entry;
        const [row, meta] = [rowOf(rows, id), metaOf(id)];
        const onConverted: OnConverted = (texts) => {
          context.onConverted({ id, title, path, status: facts.status, ...texts });
          if (
            entry.visibility === 'live' &&
            !texts.causes.includes('taken-from-old-site') &&
            !texts.causes.includes('restricted-part') &&
            leavesTextInMeta(texts.result, fields?.rest ?? meta, fields?.acfFields, record)
          )
            record.warn('empty-post');
        };
        const [oldPage, seen] = [oldPages?.of(id), oldPages?.seenOf(id)];
        const body = postBody(
          {
            row,
            meta,
            ofWhole: facts.access,
            oldPage,
            seen,
            onConverted,
          },
          record,
        );
        const subject = { entry, row, meta, html: body.publicHtml, opening: body.opening, summary: body.summary };
        let fields: RecordFields<'post'> | undefined;
        fields = fieldsOf(subject, record);
        return toPost(subject, body, fields, record);
      };
    },
  });
  return { name: 'posts', stages: [stage] };
}

function toPost(
  { entry, row, meta }: Omit<Subjects['post'], 'rest'>,
  body: Body,
  fields: RecordFields<'post'>,
  context: RecordContext,
): Post {
  const { site, index, warn } = context;
  const { status, terms } = entry.facts;
  const isDraft = status === 'draft' || status === 'pending';

  const author = index.find('user', row.post_author);
  if (!author) warn('missing-author', { detail: row.post_author ? `user ${row.post_author}` : undefined });

  const thumbnailId = asId(metaValue(meta, '_thumbnail_id'));
  const picture = index.find('media', thumbnailId);
  if (thumbnailId && !picture) warn('missing-reference', { detail: `featured media ${thumbnailId}` });

  const url = (picture && fileUrl(picture, context)) || null;
  const parent = index.find('post', entry.parentId);

  const dated = utcOf(row.post_date_gmt, row.post_date, site.timeZone);
  const modified = utcOf(row.post_modified_gmt, row.post_modified, site.timeZone);
  if (!dated) warn('missing-date');
  const date = dated ?? modified;

  const template = asText(metaValue(meta, '_wp_page_template'));
  const { opening, summary, publicHtml: _, publicFields, ...costly } = body;
  const { excerpt } = fields;
  if (excerpt !== undefined) costly.excerpt = () => excerpt;
  const { robots = [], seo = () => defaultSeo(entry.title, { summary: summary(), opening }) } = fields;
  const filed = Object.values(terms).flatMap((ids) => ids.flatMap((id) => index.findTerm(id) ?? []));
  const post = {
    id: entry.id,
    type: entry.type,
    status,
    title: entry.title,
    slug: entry.slug,
    path: entry.path,
    guid: row.guid || null,
    passwordHash: row.post_password ? hashPostPassword(row.post_password, site.home) : null,
    authorId: author?.id ?? null,
    author: author ? { id: author.id, name: author.title, slug: author.slug, path: author.path } : null,
    authors: fields.authors ?? [],
    parentId: entry.parentId,
    parent:
      parent?.visibility === 'live'
        ? { id: parent.id, title: parent.title, slug: parent.slug, path: parent.path }
        : null,
    featuredMediaId: picture?.id ?? null,
    featuredMediaUrl: url,
    featuredMedia: picture
      ? {
          id: picture.id,
          url,
          alt: picture.facts.alt || null,
          width: picture.facts.width,
          height: picture.facts.height,
        }
      : null,
    primaryCategoryId: filed.find((term) => term.type === 'category')?.id ?? null,
    terms: filed
      .filter((term, at) => filed.findIndex(({ id }) => id === term.id) === at)
      .map(({ id, type, title, slug, path, facts }) => ({
        id,
        taxonomy: type,
        name: title,
        slug: facts.newSlug ?? slug,
        path,
      })),
    menuOrder: row.menu_order,
    template: template && template !== 'default' ? template : null,
    sticky: site.stickyPostIds.includes(entry.id),
    robots,
    noindex: robots.includes('noindex'),
    locale: localeOf(site, entry.language),
    translationGroup: entry.facts.translationGroup ?? null,
    commentsOpen: row.comment_status === 'open',
    publishedAt: isDraft ? null : date,
    createdAt: date,
    updatedAt: modified ?? date,
  };
  const parted = once(() => publicFields(fields));
  return addLazily(post, {
    seo: once(seo),
    excerptText: () => plainText(costly.excerpt()),
    acfFields: () => parted().acfFields,
    customFields: () => parted().customFields,
    restrictedFields: () => parted().restrictedFields,
    ...costly,
  });
}
