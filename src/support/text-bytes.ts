import { isAscii, isUtf8, transcode } from 'node:buffer';

/** MySQL's latin1 is Windows-1252, with the five bytes that that leaves out standing for themselves. */
const LATIN1_80_TO_9F = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ';

/** One character of UTF-8, in a string that holds a character for each byte. */
export const UTF8_SEQUENCE =
  /[\xC2-\xDF][\x80-\xBF]|(?:\xE0[\xA0-\xBF]|[\xE1-\xEC\xEE\xEF][\x80-\xBF]|\xED[\x80-\x9F])[\x80-\xBF]|(?:\xF0[\x90-\xBF]|[\xF1-\xF3][\x80-\xBF]|\xF4[\x80-\x8F])[\x80-\xBF]{2}/g;

const SEQUENCE_OR_STRAY = new RegExp(`(${UTF8_SEQUENCE.source})|[\\x80-\\xFF]`, 'g');

/** Shorter texts are not worth a second buffer. */
const LEAST_TRANSCODED = 500;

/** For sound UTF-8. On Node 20, `toString` takes three times as long over a text that is not all ASCII. */
export function utf8Text(bytes: Buffer): string {
  if (bytes.length < LEAST_TRANSCODED || isAscii(bytes)) return bytes.toString();
  return transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
}

/** Reads UTF-8, and any byte that is not part of it as latin1. */
export function decodeBytes(bytes: Buffer, onStray: () => void = () => {}): string {
  if (isUtf8(bytes)) return utf8Text(bytes);
  return bytes.toString('latin1').replace(SEQUENCE_OR_STRAY, (byte, sequence?: string) => {
    if (sequence) return Buffer.from(sequence, 'latin1').toString();
    onStray();
    return LATIN1_80_TO_9F[byte.charCodeAt(0) - 0x80] ?? byte;
  });
}

/** The latin1 bytes of a text, a character for each. Undefined if latin1 cannot hold it. */
export function toLatin1(text: string): string | undefined {
  const bytes = text.replace(/[\u0100-\uFFFF]/g, (character) => {
    const at = LATIN1_80_TO_9F.indexOf(character);
    return at < 0 ? character : String.fromCharCode(0x80 + at);
  });
  return /[\u0100-\uFFFF]/.test(bytes) ? undefined : bytes;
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
