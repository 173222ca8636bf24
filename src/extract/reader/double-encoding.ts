import { decodeBytes, toLatin1, UTF8_SEQUENCE } from '../../support/text-bytes.ts';

/** An accented letter before closing punctuation is valid UTF-8 by chance: `CAFÉ”`, `Spaß…`, `café…”`. */
const CLOSING = '[\\x85\\x91-\\x94\\x96\\x97\\x99\\x9B\\xA0\\xAB\\xAE\\xB0\\xB2-\\xB4\\xB9-\\xBB]';
const BY_CHANCE = new RegExp(
  `(?:(?<=[A-Z])[\\xC3-\\xDE]|\\xDF|[\\xE0\\xE1\\xE4-\\xEF]${CLOSING})${CLOSING}(?![a-z\\xC2-\\xF4])`,
  'g',
);
const ENOUGH_AMONG_STRAYS = 3;

/**
 * Old sites keep UTF-8 in latin1 tables, and the server then encodes each byte again: `é` arrives as `Ã©`. Returns the
 * text that was meant, or undefined where the value does not prove that this happened.
 */
export function undoDoubleEncoding(text: string): string | undefined {
  const bytes = /[\xC2-\xF4][^\p{ASCII}]/u.test(text) ? toLatin1(text) : undefined;
  if (bytes === undefined) return undefined;
  const evidence = bytes.replace(BY_CHANCE, '').match(UTF8_SEQUENCE)?.length ?? 0;
  let strays = 0;
  const meant = decodeBytes(Buffer.from(bytes, 'latin1'), () => strays++);
  return evidence >= (strays === 0 ? 1 : Math.max(ENOUGH_AMONG_STRAYS, strays)) ? meant : undefined;
}
