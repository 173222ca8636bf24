import type { State } from '../state.ts';

/** Each level indents every line within it, so without a limit the output would grow with the square of the input. */
const DEEPEST = 12;

/** The state within a list or a quote, unless it is too deep to be Markdown. */
export function deeper(state: State): State | undefined {
  return state.depth < DEEPEST ? { ...state, depth: state.depth + 1 } : undefined;
}
