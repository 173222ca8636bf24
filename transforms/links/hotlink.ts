import { createHash } from 'node:crypto';
import mime from 'mime';
import { hostNamed, hostOf } from '../../src/model/address.ts';
import type { AddressOptions } from '../../src/model/options.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';

/** Where a picture, a recording or a PDF on a host that the user named goes in the uploads folder. */
export function hotlinkOf(
  written: string,
  { hotlinkHosts }: AddressOptions,
): { file: string; url: string; isHotlink: true } | undefined {
  const host = hotlinkHosts.length > 0 && hostOf(written);
  if (!host || !hotlinkHosts.some((named) => hostNamed(named) === host)) return undefined;
  const absolute = written.replace(/^\/\//, 'https://');
  if (!URL.canParse(absolute)) return undefined;

  const { origin, pathname, search } = new URL(absolute);
  if (!/^(?:image|audio|video)\/|\/pdf$/.test(mime.getType(pathname) ?? '')) return undefined;
  // Another query may give another picture.
  const variant = search && `-${createHash('sha256').update(search).digest('hex').slice(0, 8)}`;
  const path = percentDecode(pathname)
    .replace(/\/{2,}/g, '/')
    .replace(/(?=\.\w+$)/, variant);
  return { file: `external/${host.replace(':', '-')}${path}`, url: origin + pathname + search, isHotlink: true };
}
