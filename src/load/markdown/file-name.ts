import type { Post } from '../../model/records.ts';
import { percentDecode } from '../../support/percent-decode.ts';
import { isPlainPath } from '../files/safety.ts';

/** Leaves room for an id and an ending within the 255 bytes of a name, and within Windows' 260 characters in all. */
const MOST_BYTES = 100;
const DEVICE = /^(?:con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(?:\.|$)/i;
const FOLDERS: Record<string, string> = { post: 'posts', page: 'pages' };

/**
 * Follows the post's path, which no other post has, without `base`, the part that all of its type share. A name that had
 * to be changed gets the id, so it depends on no other post.
 */
export function fileNameOf({ id, type, slug, path }: Post, base: string): string {
  const address = path?.replace(`${base.replace(/\/$/, '')}/`, '/').replace(/\.html?$/, '') ?? '';
  const parts = address.split('/').filter(Boolean).map(percentDecode);
  if (parts.length === 0) parts.push(slug);
  const safe = parts.map(safeName);
  const isChanged = path === null || safe.some((part, at) => part !== parts[at]);
  return (
    [Object.hasOwn(FOLDERS, type) ? FOLDERS[type] : safeName(type), ...safe].join('/') + (isChanged ? `-${id}` : '')
  );
}

/** Generators give a meaning to `index`, to a first underscore, and to what follows a dot. */
function safeName(name: string): string {
  let safe = keyOfName(name)
    .replace(/[^\p{L}\p{M}\p{N}_-]+/gu, '-')
    .replace(/^[_-]+/, '');
  while (Buffer.byteLength(safe) > MOST_BYTES) safe = [...safe].slice(0, -1).join('');
  return !safe || safe === 'index' || DEVICE.test(safe) ? `page-${safe}`.replace(/-$/, '') : safe;
}

/** Why a name that the user's function chose cannot be used on every system, if it cannot. */
export function problemWithName(file: string): string | undefined {
  if (!isPlainPath(file)) return 'must be a path within the folder of the content, such as posts/hello.md';
  const isUnfit = (part: string): boolean =>
    /[<>:"|?*]|[. ]$/.test(part) || DEVICE.test(part) || Buffer.byteLength(part) > 255;
  return file.split('/').some(isUnfit) ? 'is no name that Windows allows' : undefined;
}

/** Equal for names that some disks take for the same. */
export function keyOfName(file: string): string {
  return file.normalize('NFC').toLowerCase();
}
