import type { RecordContext } from '../../src/model/context.ts';
import type { Entry } from '../../src/model/site-index.ts';
import { entryFor } from '../../src/support/collections.ts';
import { wantMedia } from '../attachment-files.ts';
import { type Attributes, element } from '../html/element.ts';
import { liveUrlOf, uploadUrl } from '../links/upload-url.ts';

/** The new URL of an attachment's full file. */
export function fileUrl(media: Entry<'media'>, context: RecordContext): string {
  wantMedia(media.facts, context);
  return liveUrlOf(media, context.addresses) ?? '';
}

/** An attachment in one of WordPress's sizes, or whole where it lacks that size. */
export function picture(
  media: Entry<'media'>,
  sizeName: string,
  context: RecordContext,
  attributes: Attributes = {},
): string {
  if (media.facts.isPrivate) return fileUrl(media, context);
  const size = entryFor(media.facts.sizes, sizeName);
  if (size) wantMedia(media.facts, context, size);
  const { width, height } = size ?? media.facts;
  const src = size ? uploadUrl(size.file, context.addresses) : fileUrl(media, context);
  return element('img', { src, alt: media.facts.alt, width, height, ...attributes });
}
