import type { Token } from './tokens.ts';

const SPACE = /[\p{Zs}\n]/u;
/** Renderers differ on symbols and emoji, so each rule takes the reading that is worse for it. */
const PUNCTUATION = /[\p{P}!-/:-@[-`{-~]/u;
const PERHAPS_PUNCTUATION = /[\p{P}\p{S}\p{Cs}]/u;
const ROUNDS = 4;

/**
 * Asterisks count only beside certain characters: `**Note:**text` is not bold. Such an emphasis gets tags, which in
 * turn changes what its neighbours stand beside.
 */
export function settleEmphasis(tokens: Token[]): void {
  for (let round = 1; findMisread(tokens); round++) {
    for (const token of tokens) {
      if (!token.span || (!token.span.needsTags && round < ROUNDS)) continue;
      token.value = `<${token.kind === 'close' ? '/' : ''}${token.span.name}>`;
      token.kind = 'markup';
      token.span = undefined;
    }
  }
}

function findMisread(tokens: Token[]): boolean {
  let found = false;
  let asterisksOpen = 0;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (!token?.span) continue;
    const marker = token.value.charAt(0);
    const [before, after] = [beside(tokens, at, -1, marker), beside(tokens, at, 1, marker)];
    let isRead = token.kind === 'open' ? flanks(after, before) : flanks(before, after);
    if (token.kind === 'open') {
      const previous = tokens[at - 1];
      const touches = previous?.span !== undefined && previous.value.startsWith(marker);
      // It would be taken for the end of the emphasis before it, or of the one around it.
      if (touches ? previous.kind === 'close' : marker === '*' && asterisksOpen > 0 && couldClose(before, after))
        isRead = false;
    }
    if (marker === '*') asterisksOpen += token.kind === 'open' ? 1 : -1;
    if (!isRead || token.span.needsTags) token.span.needsTags = found = true;
  }
  return found;
}

/** The character next to the whole run of markers. */
function beside(tokens: Token[], from: number, step: 1 | -1, marker: string): string {
  let at = from + step;
  while (tokens[at]?.span && tokens[at]?.value.startsWith(marker)) at += step;
  return tokens[at]?.value.at(step === 1 ? 0 : -1) ?? ' ';
}

function flanks(inner: string, outer: string): boolean {
  if (/[\s\u0085]/.test(inner)) return false;
  return !PERHAPS_PUNCTUATION.test(inner) || SPACE.test(outer) || PUNCTUATION.test(outer);
}

function couldClose(before: string, after: string): boolean {
  if (SPACE.test(before)) return false;
  return '*_~'.includes(before) || !PUNCTUATION.test(before) || PERHAPS_PUNCTUATION.test(after);
}
