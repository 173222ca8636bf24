import type { BlockWriter } from '../state.ts';

export const heading: BlockWriter = ({ name, children, holdsBlock }, blocks, state) => {
  if (holdsBlock) return false;
  const text = state.inline(children, 'heading', state);
  if (text) blocks.push(`${'#'.repeat(Number(name[1]))} ${text}`);
  return true;
};
