import type { PostContext } from '../../src/model/context.ts';
import type { ParsedBlock } from '../blocks/parse-blocks.ts';
import { gateOf, isClosed } from './gate-of.ts';

/** Takes out the blocks that visitors did not see, before any is converted. */
export function withoutClosedBlocks(blocks: ParsedBlock[], context: PostContext): ParsedBlock[] {
  let isPastPaywall = false;

  const open = (block: ParsedBlock): ParsedBlock | undefined => {
    if (isPastPaywall) return undefined;
    if (block.blockName === null) return block;
    const gate = gateOf({ kind: 'block', name: block.blockName, settings: block.attrs ?? {} }, context);
    if (isClosed(gate, context)) {
      const isBareWall =
        block.blockName.includes('paywall') && block.innerBlocks.length === 0 && !block.innerHTML.trim();
      isPastPaywall = gate?.onward ?? isBareWall;
      return undefined;
    }
    if (block.innerBlocks.length === 0) return block;
    const inner = block.innerBlocks.map(open);
    if (inner.every((one, at) => one === block.innerBlocks[at])) return block;
    let next = 0;
    const innerContent = block.innerContent.filter((piece) => piece !== null || inner[next++]);
    return { ...block, innerBlocks: inner.filter((one) => one !== undefined), innerContent };
  };
  return blocks.map(open).filter((block) => block !== undefined);
}
