import { crc32, inflateRawSync } from 'node:zlib';
import { decodeBytes } from '../../support/text-bytes.ts';
import type { Archive, Member } from './archive.ts';
import type { Cursor } from './cursor.ts';
import { Cut, Damage } from './damage.ts';

const START = /^<A><V>[^<]*<\/V><C>(true|false)<\/C><\/A>/;
const ENTRY =
  /^<(?:D>|F><FS>(\d{1,15})<\/FS>)<MT>(-?\d*)<\/MT><P>\d*<\/P>(?:<HA>(\w*)<\/HA>)?<RPL>(\d{1,4})<\/RPL><RP>/;
const BLOCK = /^<G><OS>(\d{1,8})<\/OS><SS>(\d{1,8})<\/SS><HA>(\w*)<\/HA><\/G>/;
const MOST_HEADER_BYTES = 200;
const INDEX = '__dup__archive__index.json';

/** Duplicator's own: headers that look like XML, and each file in blocks. */
export const daf: Archive = {
  name: 'a .daf archive',
  recognises: (head) => head.toString('latin1', 0, 6) === '<A><V>',

  async *list(cursor) {
    const [, isCompressed] = await takeHeader(cursor, START);
    let installerStart = 0;
    while ((await cursor.peek(1)).length > 0) {
      const [, size, modified, crc = '', nameBytes] = await takeHeader(cursor, ENTRY);
      const name = decodeBytes(await cursor.take(Number(nameBytes)));
      await takeHeader(cursor, /^<\/RP><\/[DF]>/);
      if (size === undefined) continue;
      const member: Member = {
        name,
        bytes: Number(size),
        modified: Number(modified) || 0,
        offset: cursor.position,
        storedBytes: 0,
        method: isCompressed === 'true' && name !== INDEX ? 'deflate' : 'stored',
        crc: crcOf(crc),
      };
      for await (const { storedBytes } of blocksOf(cursor, member)) {
        if (name !== INDEX) await cursor.skip(storedBytes);
        else installerStart ||= Number(/"extraPos":(\d+)/.exec((await cursor.take(storedBytes)).toString())?.[1] ?? 0);
      }
      yield { ...member, storedBytes: cursor.position - member.offset };
    }
    // There is no end marker, but the first file says where the last ones begin.
    if (cursor.position <= installerStart) throw new Cut('it ends before the files that its index promises');
  },

  async *read(cursor, member) {
    for await (const { bytes, storedBytes, crc } of blocksOf(cursor, member)) {
      const stored = await cursor.take(storedBytes);
      if (crc !== null && crc32(stored) !== crc) throw new Damage('a block fails its checksum');
      yield member.method === 'stored' ? stored : inflateRawSync(stored, { maxOutputLength: bytes });
    }
  },
};

/** The caller moves the cursor past each block. */
async function* blocksOf(
  cursor: Cursor,
  member: Member,
): AsyncGenerator<Pick<Member, 'bytes' | 'storedBytes' | 'crc'>> {
  for (let left = member.bytes; left > 0; ) {
    const [, bytes, storedBytes, crc = ''] = await takeHeader(cursor, BLOCK);
    if (Number(bytes) === 0 || Number(bytes) > left)
      throw new Damage(`the block at byte ${cursor.position} does not fit its file`);
    left -= Number(bytes);
    yield { bytes: Number(bytes), storedBytes: Number(storedBytes), crc: crcOf(crc) };
  }
}

async function takeHeader(cursor: Cursor, pattern: RegExp): Promise<(string | undefined)[]> {
  const text = (await cursor.peek(MOST_HEADER_BYTES)).toString('latin1');
  const match = pattern.exec(text);
  if (!match && text.length < MOST_HEADER_BYTES) throw new Cut('it ends in the middle of a file');
  if (!match) throw new Damage(`there is no header at byte ${cursor.position}`);
  await cursor.skip(match[0].length);
  return match;
}

/** A file too large to sum has zeros. */
function crcOf(hex: string): number | null {
  return (/^[\da-f]{8}$/i.test(hex) && Number.parseInt(hex, 16)) || null;
}
