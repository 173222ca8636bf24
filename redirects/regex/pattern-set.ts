import { BoundedRegex } from './bounded-regex.ts';
import type { Groups } from './search.ts';
import { parseRegex, type Term } from './syntax.ts';

/** Long enough to tell thousands of rules apart, and short enough that nearly every rule has such a piece. */
const PIECE = 4;
const PLAIN_CHARACTER = /^(?:[^.[\\]|\\[^a-zA-Z\d])$/;

/**
 * Matches a text against many patterns without trying each. A pattern is filed under the rarest piece of text that all of
 * its matches contain, and is tried only on texts with that piece.
 */
export class PatternSet<Item extends { source: string }> {
  private readonly byPiece = new Map<string, number[]>();
  private readonly unfiled: number[] = [];
  private readonly regexes: BoundedRegex[];

  /** Throws if a pattern is invalid. */
  constructor(private readonly items: Item[]) {
    this.regexes = items.map(({ source }) => new BoundedRegex(source));
    const needed = items.map(({ source }) => [
      ...new Set(requiredText(parseRegex(source)).split('\0').flatMap(piecesOf)),
    ]);
    const counts = new Map<string, number>();
    for (const piece of needed.flat()) counts.set(piece, (counts.get(piece) ?? 0) + 1);
    for (const [at, pieces] of needed.entries()) {
      const [rarest] = pieces.sort((a, b) => (counts.get(a) ?? 0) - (counts.get(b) ?? 0));
      const filed = rarest === undefined ? this.unfiled : (this.byPiece.get(rarest) ?? []);
      filed.push(at);
      if (rarest !== undefined) this.byPiece.set(rarest, filed);
    }
  }

  /** The items that match an ASCII text, in their order. */
  *matches(text: string): Iterable<[Item, Groups]> {
    const likely = [...new Set(piecesOf(text))].flatMap((piece) => this.byPiece.get(piece) ?? []);
    for (const at of [...this.unfiled, ...likely].sort((a, b) => a - b)) {
      const groups = this.regexes[at]?.exec(text);
      if (groups) yield [this.items[at] as Item, groups];
    }
  }
}

function piecesOf(text: string): string[] {
  const lowerCase = text.toLowerCase();
  return Array.from({ length: Math.max(0, text.length - PIECE + 1) }, (_, at) => lowerCase.slice(at, at + PIECE));
}

/** What every match contains, with a NUL wherever it may differ. */
function requiredText(term: Term): string {
  switch (term.type) {
    case 'character':
      return PLAIN_CHARACTER.test(term.source) ? term.source.slice(-1) : '\0';
    case 'sequence':
      return term.terms.map(requiredText).join('');
    case 'choice':
      return term.terms.length === 1 ? term.terms.map(requiredText).join('') : '\0';
    case 'group':
      return requiredText(term.body);
    case 'repeat':
      return term.min > 0 ? `\0${requiredText(term.body)}\0` : '\0';
    default:
      return '\0';
  }
}
