import { names } from '../../element-kinds.ts';
import { createElement, someInside } from '../../html-tree.ts';
import type { BlockWriter } from '../state.ts';

const ITALIC = names('em i cite');

/** Markdown has no captions. By custom one is a paragraph in italics, unless that would hide its own italics. */
export const caption: BlockWriter = (element, blocks, state) => {
  const { children, holdsBlock } = element;
  const isPlain = !holdsBlock && !someInside(element, ({ name }) => ITALIC.has(name));
  for (const block of state.blocks(isPlain ? [createElement('em', children)] : children, state)) blocks.push(block);
  return true;
};
