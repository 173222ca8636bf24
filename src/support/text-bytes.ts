import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** What MySQL calls latin1. */
const LATIN1 = 'windows-1252';

/** One character of UTF-8, in a string that holds a character for each byte. */
export const UTF8_SEQUENCE =
  /[\xC2-\xDF][\x80-\xBF]|(?:\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF][\x80-\xBF]|\xED[\x80-\x9F])[\x80-\xBF]|(?:\xF0[\x90-\xBF]|[\xF1-\xF3][\x80-\xBF]|\xF4[\x80-\x8F])[\x80-\xBF]{2}/g;

const SEQUENCE_OR_STRAY = new RegExp(`(${UTF8_SEQUENCE.source})|[\\x80-\\xFF]`, 'g');

/** Reads UTF-8, and any byte that is not part of it as latin1. */
export function decodeBytes(bytes: Buffer, onStray: () => void = () => {}): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(SEQUENCE_OR_STRAY, (byte, sequence?: string) => {
    if (sequence) return Buffer.from(sequence, 'latin1').toString();
    onStray();
    return iconv.decode(Buffer.from(byte, 'latin1'), LATIN1);
  });
}

/** The latin1 bytes of a text, a character for each. Undefined if latin1 cannot hold it. */
export function toLatin1(text: string): string | undefined {
  const bytes = iconv.encode(text, LATIN1);
  return iconv.decode(bytes, LATIN1) === text ? bytes.toString('latin1') : undefined;
}

/** Recognises UTF-16 by its byte-order mark, or by the zeros in a start that is ASCII. */
export function utf16Of(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d) ? 'utf-16be' : undefined;
}

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}
