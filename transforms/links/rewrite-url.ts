import { encodeAddress, isAdminAddress, splitAddress } from '../../src/model/address.ts';
import type { Place, RecordContext } from '../../src/model/context.ts';
import { isPrivateFile } from '../../src/model/private-files.ts';
import { hotlinkOf } from './hotlink.ts';
import { uploadUrl } from './upload-url.ts';

/** What WordPress.com and its CDN resize a picture by, and the counter that WordPress adds to a player's source. */
const RESIZE_PARAMETER = /^(?:w|h|fit|resize|crop|zoom|lb|ulb|quality|strip|ssl|_)=/;
const SIZE_SUFFIX = /-\d+x\d+(?=\.\w+$)/;
const ABSOLUTE = /^(?:[a-z][\w+.-]*:|\/)/i;

/** The new address of a link or a file of the old site. Any other URL, and one that leads nowhere, is returned as it is. */
export function rewriteUrl(written: string, context: RecordContext): string {
  const url = written.trim();
  const shortcode = /^\[([a-z][\w-]*)[\s\]]/i.exec(url)?.[1];
  if (shortcode) context.warn('shortcode-in-address', { name: shortcode });
  if (isNewUpload(url, context)) return written;
  const place = context.oldSite.locate(absolute(url, context));
  if (!place) return copyHotlink(url, context) ?? written;
  const rewritten = newAddress(place, context);
  if (rewritten === undefined) reportDeadEnd(url, place, context);
  return rewritten ?? written;
}

function reportDeadEnd(url: string, { file, address }: Place, { site, warn }: RecordContext): void {
  if ((file && isPrivateFile(site.fileRules, file)) || isAdminAddress(address)) return;
  const [, folder] =
    /^[^?#]*?\/((?:wp-content|app)\/(?:[\w-]*(?:themes|plugins)\/)?[^/?#]+|wp-includes)\/[^?#]*\.\w+(?:[?#]|$)/.exec(
      address,
    ) ?? [];
  if (folder && !file && !folder.endsWith('uploads')) warn('theme-file', { name: folder, detail: url });
  else warn('broken-link', { detail: url });
}

/** For a value that may be a URL, a list of them, or neither. A root-relative one that leads nowhere is not reported. */
export function rewritePossibleUrls(value: string, context: RecordContext): string {
  if (!/^(?:https?:\/)?\//i.test(value)) return value;
  // A podcast's enclosure has the length and the type on further lines.
  const lineEnd = value.search(/\r?\n(?!\s*https?:)/);
  if (lineEnd > 0 && /^http\S+$/.test(value.slice(0, lineEnd)))
    return rewritePossibleUrl(value.slice(0, lineEnd), context) + value.slice(lineEnd);
  const parts = value.split(/((?:\s{1,9}|[,|]\s{0,9})(?=https?:\/\/))/);
  return parts.map((part, position) => (position % 2 ? part : rewritePossibleUrl(part, context))).join('');
}

function rewritePossibleUrl(value: string, context: RecordContext): string {
  const place = context.oldSite.locate(value);
  if (!place) return copyHotlink(value, context) ?? value;
  // A file's name may hold spaces. In anything else they mean a sentence.
  if (/\s/.test(value.trim()) && !(place.file && /\.\w{2,4}$/.test(value))) return value;
  return /^\/(?!\/)/.test(value) ? (newAddress(place, context) ?? value) : rewriteUrl(value, context);
}

function copyHotlink(url: string, context: RecordContext): string | undefined {
  const request = hotlinkOf(url, context.addresses);
  if (request) context.wantFile(request);
  return request && uploadUrl(request.file, context.addresses) + splitAddress(url).fragment;
}

function isNewUpload(url: string, { addresses, oldSite }: RecordContext): boolean {
  // The new site may well keep the old folder, and then the file still has to be copied.
  return url.startsWith(`${addresses.uploads}/`) && !oldSite.locate(url)?.file;
}

function absolute(url: string, { oldUrl }: RecordContext): string {
  // A fragment stays on its page, and a bracket or a brace is a template's placeholder.
  if (!url || !oldUrl || ABSOLUTE.test(url) || /^[#[{]/.test(url) || !URL.canParse(url, `http://old${oldUrl}`))
    return url;
  const { host, pathname, search, hash } = new URL(url, `http://old${oldUrl}`);
  return host === 'old' ? pathname + search + hash : url;
}

function newAddress({ address, file, host }: Place, context: RecordContext): string | undefined {
  const { path, query, fragment } = splitAddress(address);
  if (file && !context.hasRule(path)) {
    context.wantFile({ file, fallback: SIZE_SUFFIX.test(file) ? file.replace(SIZE_SUFFIX, '') : null });
    // A private file has no address on the new site.
    if (isPrivateFile(context.site.fileRules, file)) return undefined;
    const kept = query.split('&').filter((parameter) => parameter && !RESIZE_PARAMETER.test(parameter));
    return uploadUrl(file, context.addresses) + (kept.length > 0 ? `?${kept.join('&')}` : '') + fragment;
  }

  const destination = context.follow(address.slice(0, address.length - fragment.length), host || context.oldHost);
  if (destination === undefined) return undefined;
  return encodeAddress(destination) + (destination.includes('#') ? '' : fragment);
}
