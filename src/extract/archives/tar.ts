import { decodeBytes } from '../../support/text-bytes.ts';
import { type Archive, field, type Member } from './archive.ts';
import type { Cursor } from './cursor.ts';
import { Cut, Damage } from './damage.ts';

const BLOCK = 512;
const MOST_EXTENSION_BYTES = 1024 * 1024;
const METHODS: Record<string, string> = { '\0': 'stored', 0: 'stored', 7: 'stored', 1: 'hard link', 2: 'link' };

/** What an entry says of the one that follows it, under PAX's names. */
type Extension = Partial<Record<string, string>>;

/** POSIX, GNU and PAX, and the mixtures that PHP libraries write. */
export const tar: Archive = {
  name: 'a tar archive',
  recognises: (head) => head.toString('latin1', 257, 262) === 'ustar' || (head.length >= BLOCK && hasItsSum(head)),

  async *list(cursor, _path, onContent) {
    let extension: Extension = {};
    for (;;) {
      if ((await cursor.peek(1)).length === 0) throw new Cut('it lacks its end marker');
      const header = await cursor.take(BLOCK);
      if (isBlank(header)) {
        // A blank in place of a header would hide all that follows.
        if (!isBlank(await cursor.peek(BLOCK)))
          throw new Damage(`the header at byte ${cursor.position - BLOCK} is blank`);
        return cursor.skipToEnd();
      }
      if (!hasItsSum(header)) throw new Damage(`the header at byte ${cursor.position - BLOCK} fails its checksum`);
      const type = header.toString('latin1', 156, 157);
      const isExtension = 'LKx'.includes(type);
      const member = memberOf(header, isExtension ? {} : extension, cursor.position, METHODS[type]);
      const size = '1256'.includes(type) ? 0 : member.bytes;
      const isFile = member.method !== '' && !member.name.endsWith('/');

      extension = isExtension ? { ...extension, ...(await readExtension(cursor, type, size)) } : {};
      if (isFile && member.method === 'stored') await onContent?.(member);
      await cursor.skip(member.offset + Math.ceil(size / BLOCK) * BLOCK - cursor.position);
      if (isFile) yield member;
    }
  },

  read: (cursor, { bytes }) => cursor.chunks(bytes),
};

function memberOf(header: Buffer, extension: Extension, offset: number, method = ''): Member {
  // GNU's own format keeps times where the others have the start of the name.
  const prefix = header.toString('latin1', 257, 263) === 'ustar\0' ? decodeBytes(field(header, 345, 155)) : '';
  const bytes = extension.size ? Number(extension.size) : numberIn(header, 124, 12);
  if (!Number.isSafeInteger(bytes) || bytes < 0) throw new Damage(`the header at byte ${offset - BLOCK} has no size`);
  return {
    name: extension.path ?? `${prefix}/${decodeBytes(field(header, 0, 100))}`,
    bytes,
    modified: numberIn(header, 136, 12) || 0,
    offset,
    storedBytes: bytes,
    method,
    crc: null,
    link: method.endsWith('link') ? (extension.linkpath ?? decodeBytes(field(header, 157, 100))) : null,
  };
}

async function readExtension(cursor: Cursor, type: string, size: number): Promise<Extension> {
  if (size > MOST_EXTENSION_BYTES) throw new Damage(`the name at byte ${cursor.position} has no end`);
  const bytes = await cursor.take(size);
  if (type !== 'x') return { [type === 'L' ? 'path' : 'linkpath']: decodeBytes(field(bytes, 0, size)) };
  const records = decodeBytes(bytes).matchAll(/^\d+ (path|linkpath|size)=(.*)$/gm);
  return Object.fromEntries([...records].map(([, key, value]) => [key, value]));
}

/** Octal, or binary for a size of 8 GB and more. */
function numberIn(header: Buffer, start: number, length: number): number {
  if (header[start] === 0x80)
    return header.subarray(start + 1, start + length).reduce((sum, byte) => sum * 256 + byte, 0);
  return Number.parseInt(field(header, start, length).toString('latin1').trim() || '0', 8);
}

function hasItsSum(header: Buffer): boolean {
  let sum = 0;
  for (let at = 0; at < BLOCK; at++) sum += at >= 148 && at < 156 ? 0x20 : (header[at] ?? 0);
  return sum === numberIn(header, 148, 8);
}

function isBlank(block: Buffer): boolean {
  return block.every((byte) => byte === 0);
}
