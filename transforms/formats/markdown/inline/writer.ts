import type { Element } from '../../html-tree.ts';
import type { State } from '../state.ts';
import type { Line } from './line.ts';

/** Adds the element to the line, or returns false if it has to stay HTML. */
export type InlineWriter = (element: Element, line: Line, writeContent: () => void, state: State) => boolean;
