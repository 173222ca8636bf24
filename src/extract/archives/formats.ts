import { constants, gunzipSync } from 'node:zlib';
import { EtlError } from '../../support/errors.ts';
import { isGzip } from '../../support/text-bytes.ts';
import type { Archive } from './archive.ts';
import { Cursor, type OpenFile } from './cursor.ts';
import { daf } from './daf.ts';
import { tar } from './tar.ts';
import { wpress } from './wpress.ts';
import { zip } from './zip.ts';

const FORMATS = [zip, daf, wpress, tar];
const HEAD_BYTES = 8192;

/** By how they start. */
const NOT_READ: Record<string, string> = {
  BACKWPUP: 'is encrypted: download it through BackWPup, which decrypts it, or make a backup without encryption',
  BZh: 'is packed with bzip2: unpack it, and give the result in its place',
  '\xFD7zXZ': 'is packed with xz: unpack it, and give the result in its place',
  '\x28\xB5\x2F\xFD': 'is packed with Zstandard: unpack it, and give the result in its place',
  '7z\xBC\xAF': 'is a 7z archive: unpack it, and give the folder in its place',
  'Rar!': 'is a RAR archive: unpack it, and give the folder in its place',
};

export interface Format {
  archive: Archive;
  isGzipped: boolean;
}

/** Tells an archive by its content. `isNamed` refuses the kinds that are known and not read. */
export async function formatOf(file: OpenFile, isNamed: boolean): Promise<Format | undefined> {
  const head = await Cursor.inFile(file).peek(HEAD_BYTES);
  if (isGzip(head)) return tar.recognises(startOfGzip(head)) ? { archive: tar, isGzipped: true } : undefined;
  const archive = FORMATS.find((format) => format.recognises(head));
  if (archive) return { archive, isGzipped: false };
  const refusal = Object.entries(NOT_READ).find(([start]) => head.toString('latin1', 0, start.length) === start);
  if (refusal && isNamed) throw new EtlError(`${file.path} ${refusal[1]}.`);
  return undefined;
}

function startOfGzip(head: Buffer): Buffer {
  try {
    return gunzipSync(head.subarray(0, 2048), { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return Buffer.alloc(0);
  }
}
