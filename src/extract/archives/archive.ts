import type { Cursor } from './cursor.ts';

/** A file in an archive, and where its bytes are. */
export interface Member {
  name: string;
  /** Unpacked. */
  bytes: number;
  /** In seconds. */
  modified: number;
  offset: number;
  storedBytes: number;
  /** How it is packed, in the format's own terms. */
  method: string;
  /** The CRC-32 of its content, where the format has one. */
  crc: number | null;
  /** Of a link: from its own folder, or with `method` 'hard link' from the archive's top. */
  link?: string | null;
}

/** One container format. */
export interface Archive {
  /** As in "a zip". */
  name: string;
  recognises(head: Buffer): boolean;
  /** Checks the archive's structure, and gives each member that is whole. `onContent` may read a member as it passes. */
  list(cursor: Cursor, path: string, onContent?: (member: Member) => Promise<void>): AsyncIterable<Member>;
  /** The cursor is at the member's offset. */
  read(cursor: Cursor, member: Member): AsyncIterable<Buffer>;
}

/** A field that is padded with NUL. */
export function field(header: Buffer, start: number, length: number): Buffer {
  const bytes = header.subarray(start, start + length);
  return bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
}
