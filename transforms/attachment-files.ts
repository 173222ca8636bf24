import { posix } from 'node:path';
import { urlBeside } from '../src/model/address.ts';
import type { RecordContext, SiteContext } from '../src/model/context.ts';
import type { MediaSize } from '../src/model/records.ts';
import type { MediaFacts } from '../src/model/site-index.ts';
import { asId, asObject, asText, type JsonObject } from '../src/support/json.ts';
import { sizesLike } from './media/versions.ts';

/** Where an attachment's file is. The stored name is usually relative, but may be a path on the old server or a URL. */
export function locateAttachment(
  stored: string,
  guid: string,
  oldSite: SiteContext['oldSite'],
): Pick<MediaFacts, 'file' | 'remoteUrl'> {
  const name = stored.trim() || guid.trim();
  if (/^(https?:)?\/\//i.test(name)) {
    const file = oldSite.locate(name)?.file ?? (stored ? undefined : underUploads(name));
    return { file: file ?? null, remoteUrl: file ? null : name };
  }
  const path = name.replaceAll('\\', '/');
  const isAbsolute = /^(\/|[a-z]:\/)/i.test(path);
  return {
    file: (isAbsolute ? (underUploads(path) ?? oldSite.locate(guid)?.file ?? path.replace(/^\/+/, '')) : path) || null,
    remoteUrl: null,
  };
}

function underUploads(path: string): string | undefined {
  return /\/(?:uploads(?:\/sites\/\d+)?|blogs\.dir(?:\/\w+)?\/\d+\/files)\/(.+)$/.exec(path)?.[1];
}

/** The other files of an attachment, which lie beside its own. */
export function sizesOf(file: string, metadata: JsonObject): Record<string, MediaSize> {
  const listed = {
    ...(metadata.thumb && { thumb: { file: metadata.thumb } }),
    ...asObject(metadata.sizes),
    ...(metadata.original_image && { original: { file: metadata.original_image } }),
  };
  const sizes = Object.entries(listed).flatMap(([name, value]) => {
    const size = asObject(value);
    const base = posix.basename(asText(size.file));
    return base
      ? [[name, { file: posix.join(posix.dirname(file), base), width: asId(size.width), height: asId(size.height) }]]
      : [];
  });
  return Object.fromEntries(sizes);
}

/** Asks for an attachment's own file, or for one of its sizes. A scaled picture and its original stand in for each other. */
export function wantMedia(media: MediaFacts, context: RecordContext, size?: MediaSize): void {
  const { file, sizes, remoteUrl, isHotlink } = media;
  if (!file) return;
  const url = remoteUrl && size ? urlBeside(remoteUrl, size.file) : remoteUrl;
  const standIns = sizesLike(size?.file ?? file, media, context.site.fileRules);
  context.wantFile({
    file: size?.file ?? file,
    fallback: size ? file : sizes.original?.file,
    standIns,
    url,
    isHotlink,
  });
}
