import mime from 'mime';
import { splitAddress } from '../../src/model/address.ts';
import { isPrivateFile } from '../../src/model/private-files.ts';
import type { NewEntry } from '../../src/model/site-index.ts';
import { API_META, EXPORT_LINK, type Meta, metaValue, type PostRow } from '../../src/model/wordpress.ts';
import { asId, asObject, asText } from '../../src/support/json.ts';
import { locateAttachment, sizesOf } from '../../transforms/attachment-files.ts';
import { plainText } from '../../transforms/html/plain-text.ts';
import { hotlinkOf } from '../../transforms/links/hotlink.ts';
import { storedSlug } from '../../transforms/slug.ts';
import type { SurveyContext } from './context.ts';
import { sizedPages } from './sized-pages.ts';

const META_KEYS = ['_wp_attached_file', '_wp_attachment_metadata', '_wp_attachment_image_alt', EXPORT_LINK];

export async function surveyMedia(context: SurveyContext): Promise<void> {
  const { reader, index, plugins } = context;
  const keys = [...META_KEYS, API_META.failure, ...plugins.surveyedKeys];
  for await (const [outlines, sizes] of sizedPages(reader, reader.postOutlines('in', ['attachment']))) {
    const ids = outlines.map((row) => row.ID);
    const metaOf = await reader.meta('post', ids, keys);
    const rows = [...(await reader.posts(ids)).values()];
    const traitsOf = await plugins.survey('media', rows, reader);
    for (const row of rows) {
      const meta = metaOf(row.ID);
      const { remoteUrl = null, failure = asText(metaValue(meta, API_META.failure)) || undefined } = traitsOf({
        row,
        meta,
      });
      index.add('media', [{ ...entryOf(row, meta, remoteUrl, context), failure }], sizes);
    }
  }
}

function entryOf(
  row: PostRow,
  meta: Meta,
  inBucket: string | null,
  { site, oldSite, index, addresses }: SurveyContext,
): NewEntry<'media'> {
  const details = asObject(metaValue(meta, '_wp_attachment_metadata'));
  const stored = locateAttachment(asText(metaValue(meta, '_wp_attached_file')), row.guid, oldSite);
  const copied = stored.remoteUrl ? hotlinkOf(stored.remoteUrl, addresses) : undefined;
  const place = copied
    ? { file: copied.file, remoteUrl: copied.url, isHotlink: true }
    : { ...stored, remoteUrl: stored.remoteUrl ?? inBucket };
  const isPrivate = place.file !== null && isPrivateFile(site.fileRules, place.file);
  const post = index.get('post', row.post_parent);
  return {
    id: row.ID,
    type: 'attachment',
    skip: row.post_status === 'trash' ? 'trash' : null,
    title: plainText(row.post_title),
    slug: storedSlug(row.post_name),
    ownerId: row.post_parent || null,
    // An attachment's page is as public as the post that it was uploaded to.
    visibility: !isPrivate && row.post_status !== 'private' && (!post || post.visibility === 'live') ? 'live' : 'none',
    facts: {
      ...place,
      ...(isPrivate && { isPrivate }),
      mimeType: row.post_mime_type || mimeTypeOf(place.file ?? splitAddress(place.remoteUrl ?? '').path),
      alt: plainText(asText(metaValue(meta, '_wp_attachment_image_alt'))),
      caption: row.post_excerpt,
      width: asId(details.width),
      height: asId(details.height),
      sizes: place.file ? sizesOf(place.file, details) : {},
      menuOrder: row.menu_order,
      localDate: row.post_date,
      link: asText(metaValue(meta, EXPORT_LINK)) || null,
    },
  };
}

/** An export does not hold the type. */
function mimeTypeOf(file: string): string {
  return mime.getType(file) ?? '';
}
