import { hash } from 'node:crypto';

/** A UUID that follows from its parts, so that a resumed run and every rehearsal give a row the same one. */
export function uuidOf(...parts: (string | number)[]): string {
  const hex = hash('sha1', JSON.stringify(parts));
  const variant = '89ab'[Number.parseInt(hex.charAt(16), 16) % 4];
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-5${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}
