import type { Term } from './syntax.ts';

/** A pattern as a graph, in which every state knows the next. */
export type State =
  { op: 'match' } | { op: 'split'; id: number; first: State; second: State } | ({ next: State } & Action);

type Action =
  | { op: 'test'; regex: RegExp }
  | { op: 'reference'; group: number }
  | { op: 'open' | 'close'; group: number }
  | { op: 'forget'; groups: number[] }
  | { op: 'look'; isBehind: boolean; isNegated: boolean; body: State }
  /** Around an optional round of a repeat, which has to take a character. */
  | { op: 'enter' }
  | { op: 'leave' };

export interface Program {
  start: State;
  refersBack: boolean;
}

const MATCH: State = { op: 'match' };
const MOST_TERMS = 50_000;

/** Undefined where counted repeats, which are written out, make the pattern too large. */
export function compileRegex(pattern: Term): Program | undefined {
  const regexes = new Map<string, RegExp>();
  let terms = 0;
  let splits = 0;
  let refersBack = false;
  const split = (first: State, second: State): State & { op: 'split' } => ({
    op: 'split',
    id: splits++,
    first,
    second,
  });

  function link(term: Term, next: State): State {
    terms++;
    switch (term.type) {
      case 'character':
      case 'assertion': {
        const regex = regexes.get(term.source) ?? new RegExp(term.source, 'iy');
        regexes.set(term.source, regex);
        return { op: 'test', regex, next };
      }
      case 'reference':
        refersBack = true;
        return { op: 'reference', group: term.group, next };
      case 'sequence':
        return term.terms.reduceRight((rest, part) => link(part, rest), next);
      case 'choice':
        return term.terms.map((part) => link(part, next)).reduceRight((second, first) => split(first, second));
      case 'group':
        return { op: 'open', group: term.group, next: link(term.body, { op: 'close', group: term.group, next }) };
      case 'look':
        return { op: 'look', isBehind: term.isBehind, isNegated: term.isNegated, body: link(term.body, MATCH), next };
      case 'repeat':
        return repeat(term, next);
    }
  }

  function repeat({ min, max, isLazy, groups, body }: Term & { type: 'repeat' }, exit: State): State {
    const round = (next: State): State => ({ op: 'forget', groups, next: link(body, next) });
    let start = exit;
    const isEndless = max === Number.POSITIVE_INFINITY;
    for (let left = isEndless ? 1 : max - min; left > 0 && terms <= MOST_TERMS; left--) {
      const fork = split(exit, exit);
      fork[isLazy ? 'second' : 'first'] = { op: 'enter', next: round({ op: 'leave', next: isEndless ? fork : start }) };
      start = fork;
    }
    for (let left = min; left > 0 && terms <= MOST_TERMS; left--) start = round(start);
    return start;
  }

  const start = link(pattern, MATCH);
  return terms <= MOST_TERMS ? { start, refersBack } : undefined;
}
