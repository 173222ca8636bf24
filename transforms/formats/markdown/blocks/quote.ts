import type { BlockWriter } from '../state.ts';
import { deeper } from './nesting.ts';

export const quote: BlockWriter = ({ children }, blocks, state) => {
  const inner = deeper(state);
  if (!inner) return false;
  const text = state.blocks(children, inner).join('\n\n');
  if (text) blocks.push(`> ${text.replace(/\n(\n?)/g, (_, blank) => (blank ? '\n>\n> ' : '\n> '))}`);
  return true;
};
