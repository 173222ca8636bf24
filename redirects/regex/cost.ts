import type { Term } from './syntax.ts';

/** At least as many steps as an engine that backtracks can take on any text of this length. */
export function worstSteps(pattern: Term, length: number): number {
  const starts = isAnchored(pattern) ? 1 : length + 1;
  return starts * ways(pattern, length) * (length + 1);
}

/** In how many ways a term could match from one position, if every character fitted. */
function ways(term: Term, length: number): number {
  switch (term.type) {
    case 'sequence':
      return term.terms.reduce((product, part) => product * ways(part, length), 1);
    case 'choice':
      return term.terms.reduce((sum, part) => sum + ways(part, length), 0);
    case 'group':
      return ways(term.body, length);
    case 'look':
      return ways(term.body, length) + 1;
    case 'repeat': {
      // Past the least number, a round that takes no character ends the repeat.
      const rounds = Math.min(term.max, term.min + length);
      const counts = term.body.type === 'character' ? rounds - term.min + 1 : rounds + 1;
      return counts * ways(term.body, length) ** rounds;
    }
    default:
      return 1;
  }
}

function isAnchored(term: Term | undefined): boolean {
  if (term?.type === 'choice') return term.terms.every(isAnchored);
  if (term?.type === 'sequence') return isAnchored(term.terms[0]);
  return term?.type === 'assertion' && term.source === '^';
}
