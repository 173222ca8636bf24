import { escapeRegex } from '../../src/support/patterns.ts';
import type { FormatContext } from './format.ts';
import type { HostRule } from './host-rules.ts';

// Hosts compare a path as it was sent. Browsers escape in capitals, WordPress in small letters, and neither escapes `'()*$:[]`.

const ESCAPE = /%[\da-f]{2}/gi;
const NEEDLESS_ESCAPE = /%(?:2[4789A]|3A|5[BD])/gi;

/** The ways in which a rule's path is sent, but for those in which the host would find `syntax`. */
export function spellingsOf({ redirect, path }: HostRule, { omit }: FormatContext, syntax?: RegExp): string[] {
  const plain = path.replace(NEEDLESS_ESCAPE, decodeURIComponent);
  const isSyntax = syntax?.test(plain);
  if (isSyntax) omit(redirect, 'the host reads its : or * as a pattern, so it matches only where that is escaped');
  const spellings = (isSyntax ? [path] : [plain, path]).flatMap((spelling) => [
    spelling.replace(ESCAPE, (byte) => byte.toUpperCase()),
    spelling.replace(ESCAPE, (byte) => byte.toLowerCase()),
  ]);
  return [...new Set(spellings)];
}

/** All of those as one regex. */
export function spellingsRegex(path: string): string {
  const anyCase = (letter: string): string => `[${letter.toUpperCase()}${letter.toLowerCase()}]`;
  return escapeRegex(path).replace(ESCAPE, (byte) => {
    const escaped = byte.replace(/[a-f]/gi, anyCase);
    return byte.match(NEEDLESS_ESCAPE) ? `(?:${escapeRegex(decodeURIComponent(byte))}|${escaped})` : escaped;
  });
}
