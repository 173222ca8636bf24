import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { createInflateRaw } from 'node:zlib';
import type Yauzl from 'yauzl';
import { EtlError, messageOf } from '../../support/errors.ts';
import { onFirstUse } from '../../support/on-first-use.ts';
import type { Archive, Member } from './archive.ts';
import { Damage } from './damage.ts';

const yauzl = onFirstUse<typeof Yauzl>('yauzl');

const METHODS: Record<number, string> = { 0: 'stored', 8: 'deflate' };
const LOCAL_HEADER = 30;
const UTF8_FLAG = 0x800;
const MOST_LINK_BYTES = 4096;

export const zip: Archive = {
  name: 'a zip',
  recognises: (head) => head.toString('latin1', 0, 4) === 'PK\x03\x04',

  async *list(_cursor, path) {
    let file: Yauzl.ZipFile | undefined;
    try {
      file = await yauzl().openPromise(path, { lazyEntries: true, autoClose: false, decodeStrings: false });
      for await (const entry of file.eachEntry()) {
        if (entry.isEncrypted())
          throw new EtlError(`${path} is a zip with a password: unpack it, and give the folder in its place.`);
        const member = memberOf(entry);
        if (isLink(entry)) member.link = await text(await file.openReadStreamPromise(entry));
        if (!member.name.endsWith('/')) yield member;
      }
    } catch (error) {
      if (error instanceof EtlError) throw error;
      // Its directory comes last, so nothing can be taken from a cut one.
      throw new EtlError(
        `${path} is a zip that is damaged or cut short (${messageOf(error)}): make or download it again.`,
      );
    } finally {
      file?.close();
    }
  },

  async *read(cursor, { method, storedBytes }) {
    const header = await cursor.take(LOCAL_HEADER);
    if (!zip.recognises(header)) throw new Damage('its header is not where the directory says');
    await cursor.skip(header.readUInt16LE(26) + header.readUInt16LE(28));
    const stored = cursor.chunks(storedBytes);
    if (method === 'stored') yield* stored;
    else if (method !== 'deflate')
      throw new EtlError(
        `A file is packed with the zip ${method}, which is not read: unpack the zip, and give the folder.`,
      );
    else
      yield* pipeline(Readable.from(stored, { objectMode: false }), createInflateRaw({ chunkSize: 65536 }), () => {});
  },
};

function memberOf(entry: Yauzl.Entry): Member {
  // The zip command writes UTF-8 without saying so.
  const flags = isUtf8(entry.fileNameRaw) ? UTF8_FLAG : entry.generalPurposeBitFlag;
  return {
    name: yauzl().getFileNameLowLevel(flags, entry.fileNameRaw, entry.extraFields, false),
    bytes: entry.uncompressedSize,
    modified: Math.trunc(entry.getLastModDate({ timezone: 'UTC' }).getTime() / 1000) || 0,
    offset: entry.relativeOffsetOfLocalHeader,
    storedBytes: entry.compressedSize,
    method: METHODS[entry.compressionMethod] ?? `method ${entry.compressionMethod}`,
    crc: entry.crc32,
  };
}

function isLink({ externalFileAttributes, uncompressedSize }: Yauzl.Entry): boolean {
  return externalFileAttributes >>> 28 === 0b1010 && uncompressedSize < MOST_LINK_BYTES;
}
