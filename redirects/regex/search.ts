import type { Program, State } from './program.ts';

/** By number. The first is the whole match. */
export type Groups = (string | undefined)[];

interface Thread {
  state: State;
  at: number;
  /** Whether the innermost round of a repeat has taken nothing so far. */
  isIdle: boolean;
  groups: Groups;
  starts: number[];
}

/** As PHP has a limit: back-references, and look-arounds in repeats, can cost more than one step a state and position. */
const MOST_STEPS = 1_000_000;

/**
 * Backtracks in the built-in engine's order, but never tries a fork twice at one position, since it would fail again.
 * So the time is the pattern's size times the text's length.
 */
export function search({ start, refersBack }: Program, text: string): Groups | null {
  let steps = 0;

  function run(first: Thread, tried: Set<number>, end?: number): Thread | undefined {
    const threads = [first];
    for (let thread = threads.pop(); thread; thread = threads.pop()) {
      while (steps++ < MOST_STEPS) {
        const { state, at, isIdle } = thread;
        if (state.op === 'match') {
          if (end === undefined || at === end) return thread;
          break;
        }
        if (state.op === 'split') {
          const key = (state.id * (text.length + 1) + at) * 2 + Number(isIdle);
          if (tried.has(key)) break;
          // What a back-reference takes depends on the way here.
          if (!refersBack) tried.add(key);
          threads.push({ ...thread, state: state.second });
          thread.state = state.first;
        } else if (pass(state, thread)) {
          thread.state = state.next;
          thread.isIdle &&= thread.at === at;
        } else break;
      }
    }
    return undefined;
  }

  /** Threads share their arrays, so a change makes a copy. */
  function pass(state: Extract<State, { next: State }>, thread: Thread): boolean {
    const { at, groups, starts } = thread;
    switch (state.op) {
      case 'test':
        state.regex.lastIndex = at;
        if (!state.regex.test(text)) return false;
        thread.at = state.regex.lastIndex;
        return true;
      case 'reference': {
        const earlier = groups[state.group] ?? '';
        steps += earlier.length;
        thread.at += earlier.length;
        return text.slice(at, thread.at).toLowerCase() === earlier.toLowerCase();
      }
      case 'open':
        thread.starts = Object.assign([...starts], { [state.group]: at });
        return true;
      case 'close':
        thread.groups = Object.assign([...groups], { [state.group]: text.slice(starts[state.group], at) });
        return true;
      case 'forget':
        if (state.groups.length > 0)
          thread.groups = groups.map((group, number) => (state.groups.includes(number) ? undefined : group));
        return true;
      case 'enter':
        thread.isIdle = true;
        return true;
      case 'leave':
        return !thread.isIdle;
      case 'look': {
        const tried = new Set<number>();
        let found: Thread | undefined;
        for (let from = at; !found && from >= (state.isBehind ? 0 : at); from--)
          found = run({ ...thread, state: state.body, at: from }, tried, state.isBehind ? at : undefined);
        thread.groups = found?.groups ?? groups;
        return state.isNegated === !found;
      }
    }
  }

  const tried = new Set<number>();
  for (let at = 0; at <= text.length && steps < MOST_STEPS; at++) {
    const found = run({ state: start, at, isIdle: false, groups: [], starts: [] }, tried);
    if (found) return Object.assign(found.groups, { 0: text.slice(at, found.at) });
  }
  return null;
}
