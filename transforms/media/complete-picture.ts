import { splitAddress } from '../../src/model/address.ts';
import type { RecordContext } from '../../src/model/context.ts';
import { oldNameOf } from '../../src/model/files.ts';
import { isPrivateFile } from '../../src/model/private-files.ts';
import type { MediaFacts } from '../../src/model/site-index.ts';
import { asId } from '../../src/support/json.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';
import { wantMedia } from '../attachment-files.ts';
import { OpenTag } from '../html/open-tag.ts';
import { uploadUrl } from '../links/upload-url.ts';
import { haveOneShape, type Version, versionsOf } from './versions.ts';

/** WordPress offers no wider file. */
const WIDEST_CANDIDATE = 2048;

const STYLED = { width: /(?:^|;)\s*width\s*:\s*([^;]*)/, height: /(?:^|;)\s*height\s*:\s*([^;]*)/ };

/** Gives an `<img>` of the library, which has its new address already, what WordPress adds when it renders. */
export function completePicture(markup: string, context: RecordContext): string {
  const tag = new OpenTag(markup);
  const src = splitAddress(tag.get('src')).path;
  const folder = `${context.addresses.uploads}/`;
  const found = src.startsWith(folder) && findVersion(oldNameOf(percentDecode(src.slice(folder.length))), tag, context);
  if (!found) return markup;

  const { media, shown } = found;
  addDimensions(tag, shown);
  if (tag.has('srcset') && namesPrivateFile(tag.get('srcset'), context)) tag.set('srcset', undefined);
  const candidates = tag.has('srcset') ? [] : candidatesFor(shown, media, context);
  if (candidates.length > 1) {
    // A run of the posts alone must copy them too.
    for (const version of candidates) wantMedia(media, context, version.file === media.file ? undefined : version);
    const width = asId(tag.get('width')) ?? shown.width;
    tag.set('srcset', candidates.map((one) => `${uploadUrl(one.file, context.addresses)} ${one.width}w`).join(', '));
    if (!tag.has('sizes')) tag.set('sizes', `(max-width: ${width}px) 100vw, ${width}px`);
  }
  if (!tag.has('loading') && tag.get('fetchpriority') !== 'high') tag.set('loading', 'lazy');
  if (!tag.has('decoding')) tag.set('decoding', 'async');
  return String(tag);
}

/** The file decides: after an import, the id in a picture's class is often that of another. */
function findVersion(
  file: string,
  tag: OpenTag,
  { index, site }: RecordContext,
): { media: MediaFacts; shown: Version } | undefined {
  const among = (media: MediaFacts | undefined): ReturnType<typeof findVersion> => {
    const shown = media && versionsOf(media, site.fileRules).find((version) => version.file === file);
    return media && shown && { media, shown };
  };
  const id = asId(/\bwp-image-(\d+)/.exec(tag.get('class'))?.[1]);
  let found = id === null ? undefined : among(index.find('media', id)?.facts);
  const whole = file.replace(/-\d+x\d+(?=\.\w+$)/, '');
  found ??= among(index.mediaByFile(whole)?.facts);
  if (found) return found;
  const edited = ['-scaled', '-rotated'].map((suffix) => whole.replace(/(?=\.\w+$)/, suffix));
  for (const name of [file, ...edited]) found ??= among(index.mediaByFile(name)?.facts);
  return found;
}

/** What the author set stays, and the other side follows from the picture's shape. */
function addDimensions(tag: OpenTag, { width, height }: Version): void {
  if (tag.has('width') && tag.has('height')) return;
  const styled = (side: keyof typeof STYLED): string | undefined => STYLED[side].exec(tag.get('style'))?.[1]?.trim();
  const pixels = (length: string | undefined): number => Number(/^([\d.]+)(?:px)?$/.exec(length ?? '')?.[1]);
  const [givenWidth, givenHeight] = [tag.get('width') || styled('width'), tag.get('height') || styled('height')];
  // A width of ours would stretch a picture that has only its height from a style.
  if (!givenWidth && styled('height') && styled('height') !== 'auto') return;
  const scale = pixels(givenWidth) / width || pixels(givenHeight) / height;
  if (!scale && (tag.has('width') || tag.has('height'))) return;
  if (!tag.has('width')) tag.set('width', Math.round(width * (scale || 1)));
  if (!tag.has('height')) tag.set('height', Math.round(height * (scale || 1)));
}

function candidatesFor(shown: Version, media: MediaFacts, { site }: RecordContext): Version[] {
  // Only the whole GIF moves, so it and its sizes cannot stand for each other.
  const isGif = media.mimeType === 'image/gif';
  if (isGif && shown.file === media.file) return [];
  // An edited picture may still list sizes from before the edit.
  const edit = /-e\d{13}/.exec(media.file ?? '')?.[0] ?? '';
  if (!shown.file.includes(edit)) return [];
  const byWidth = new Map([[shown.width, shown]]);
  for (const version of versionsOf(media, site.fileRules)) {
    const fits = version.width <= WIDEST_CANDIDATE && haveOneShape(version, shown) && version.file.includes(edit);
    const isBarred = (isGif && version.file === media.file) || version.isPrivate;
    if (fits && !isBarred && !byWidth.has(version.width)) byWidth.set(version.width, version);
  }
  return [...byWidth.values()];
}

/** A private file is not served, and so has kept its old address. */
function namesPrivateFile(srcset: string, { oldSite, site }: RecordContext): boolean {
  return srcset.split(/[\s,]+/).some((url) => {
    const file = url && oldSite.locate(url)?.file;
    return file && isPrivateFile(site.fileRules, file);
  });
}
