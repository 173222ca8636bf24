import { crc32, inflateSync } from 'node:zlib';
import { EtlError } from '../../support/errors.ts';
import { asObject, asText, type Json } from '../../support/json.ts';
import { decodeBytes } from '../../support/text-bytes.ts';
import { type Archive, field, type Member } from './archive.ts';
import { bunzip } from './bunzip.ts';
import type { Cursor } from './cursor.ts';
import { Cut, Damage } from './damage.ts';

const HEADER = 4377;
const CHUNK = 512_000;
const MOST_MANIFEST_BYTES = 16e6;
const NEVER_PACKED = ['./package.json', './multisite.json'];

const UNPACKERS: Record<string, (chunk: Buffer) => Buffer> = {
  gzip: (chunk) => inflateSync(chunk, { maxOutputLength: CHUNK }),
  bzip2: (chunk) => bunzip(chunk, CHUNK),
};

/** All-in-One WP Migration's: a header before each file, and one more at the end. */
export const wpress: Archive = {
  name: 'a .wpress archive',
  // It has no magic number, but its padded name, size and time are unlike anything else.
  recognises: (head) =>
    /^[^\0]+\0*$/.test(head.toString('latin1', 0, 255)) &&
    /^\d+\0+$/.test(head.toString('latin1', 255, 269)) &&
    /^-?\d+\0*$/.test(head.toString('latin1', 269, 281)),

  async *list(cursor, path) {
    let method = 'stored';
    let crc = 0;
    // Only from version 7.104 is there a reason to read it all.
    const hasChecksums = crcIn(await cursor.peek(HEADER)) !== null;
    const summed = (bytes: Buffer): Buffer => {
      crc = crc32(bytes, crc);
      return bytes;
    };
    for (;;) {
      if ((await cursor.peek(1)).length === 0) throw new Cut('it lacks its end marker');
      const header = await cursor.take(HEADER);
      if (header[0] === 0) return await checkEnd(header, cursor, hasChecksums ? crc : null);
      const member = memberOf(summed(header), cursor.position);

      if (member.name === './package.json' && member.bytes < MOST_MANIFEST_BYTES)
        method = methodIn(summed(await cursor.take(member.bytes)), path);
      else if (method !== 'stored' && !NEVER_PACKED.includes(member.name)) {
        // The header has only the stored size, and every chunk but the last is full.
        let [count, last]: [number, Buffer | undefined] = [0, undefined];
        for await (last of packedChunks(cursor, member, summed)) count++;
        member.method = method;
        member.bytes = last ? (count - 1) * CHUNK + unpack(last, method).length : 0;
      } else if (!hasChecksums) await cursor.skip(member.bytes);
      else for await (const chunk of cursor.chunks(member.bytes)) summed(chunk);
      yield member;
    }
  },

  async *read(cursor, member) {
    if (member.method === 'stored') yield* cursor.chunks(member.bytes);
    else for await (const chunk of packedChunks(cursor, member)) yield unpack(chunk, member.method);
  },
};

function memberOf(header: Buffer, offset: number): Member {
  if (!wpress.recognises(header)) throw new Damage(`there is no header at byte ${offset - HEADER}`);
  const bytes = Number(field(header, 255, 14).toString());
  return {
    name: `${decodeBytes(field(header, 281, 4088))}/${decodeBytes(field(header, 0, 255))}`,
    bytes,
    modified: Number(field(header, 269, 12).toString()),
    offset,
    storedBytes: bytes,
    method: 'stored',
    crc: crcIn(header),
  };
}

function crcIn(header: Buffer): number | null {
  const hex = header.toString('latin1', HEADER - 8);
  return /^[\da-f]{8}$/i.test(hex) ? Number.parseInt(hex, 16) : null;
}

/** The last header is blank, or has the length and the checksum of all before it. */
async function checkEnd(header: Buffer, cursor: Cursor, crc: number | null): Promise<void> {
  const start = cursor.position - HEADER;
  if (header.every((byte) => byte === 0)) {
    // A download that was given its full size beforehand is blank from where it stopped.
    if ((await cursor.peek(HEADER)).length === HEADER) throw new Damage(`the header at byte ${start} is blank`);
  } else if (Number(field(header, 255, 14).toString()) !== start)
    throw new Damage('its length is not the one in its end marker');
  else if (crc !== null && (crcIn(header) ?? crc) !== crc) throw new Damage('it fails its checksum');
}

function methodIn(manifest: Buffer, path: string): string {
  let json: Json;
  try {
    json = JSON.parse(manifest.toString());
  } catch {
    throw new Damage('its package.json is not JSON');
  }
  const { Encrypted, Compression } = asObject(json);
  if (Encrypted) {
    throw new EtlError(
      `${path} is encrypted: export the site again without "Protect this backup with a password", or restore it into a WordPress and migrate that.`,
    );
  }
  const { Enabled, Type } = asObject(Compression);
  if (Enabled && !Object.hasOwn(UNPACKERS, asText(Type)))
    throw new EtlError(`${path} is compressed in an unknown way: export the site again without compression.`);
  return Enabled ? asText(Type) : 'stored';
}

async function* packedChunks(
  cursor: Cursor,
  { offset, storedBytes }: Member,
  seen = (bytes: Buffer): Buffer => bytes,
): AsyncGenerator<Buffer> {
  while (cursor.position < offset + storedBytes) {
    const length = seen(await cursor.take(4)).readUInt32BE();
    if (length > 2 * CHUNK || cursor.position + length > offset + storedBytes)
      throw new Damage(`the chunk at byte ${cursor.position} is longer than its file`);
    yield seen(await cursor.take(length));
  }
}

function unpack(chunk: Buffer, method: string): Buffer {
  return UNPACKERS[method]?.(chunk) ?? chunk;
}
