import { encodeAddress, hostOf, splitAddress, withoutOrigin, withoutTrailingSlash } from '../../src/model/address.ts';
import type { RecordContext } from '../../src/model/context.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';

const DEEPEST_FILE = 4;

/** The `--alias` that makes a URL the site's own, where the guids or the library show its host to be a former one. */
export function aliasFor(url: string, { site, index }: RecordContext): string | undefined {
  const host = hostOf(url);
  const path = percentDecode(splitAddress(withoutOrigin(url)).path);
  const ofGuids = site.formerUploadUrls
    .filter((former) => hostOf(former) === host)
    .map((former) => withoutTrailingSlash(withoutOrigin(former)));
  const parts = path.split('/');
  // A bare name, such as logo.png, is in many a library.
  const endings = Array.from({ length: DEEPEST_FILE - 1 }, (_, at) => parts.slice(-at - 2).join('/'));
  const file = endings.find((ending) =>
    [ending, ending.replace(/-\d+x\d+(?=\.\w+$)/, '')].some((one) => index.mediaByFile(one)),
  );
  const folder =
    ofGuids.find((one) => path.startsWith(`${one}/`)) ??
    (file === undefined ? undefined : path.slice(0, -file.length - 1));
  if (folder === undefined) return undefined;
  return site.uploadUrls.some((own) => withoutOrigin(own) === folder)
    ? host
    : `https://${host}${encodeAddress(folder)}${folder ? '' : '/'}`;
}
