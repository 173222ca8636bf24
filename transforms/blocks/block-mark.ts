import type { JsonObject } from '../../src/support/json.ts';
import { element } from '../html/element.ts';
import type { ParsedBlock } from './parse-blocks.ts';

/** An empty element for the new application to fill. What the block held, such as a query's template, goes along. */
export function blockMark(block: ParsedBlock): string {
  return element('div', {
    'data-block': block.blockName,
    'data-attrs': JSON.stringify(block.attrs ?? {}),
    'data-inner': block.innerBlocks.length > 0 && JSON.stringify(block.innerBlocks.map(outline)),
  });
}

function outline({ blockName, attrs, innerHTML, innerBlocks }: ParsedBlock): JsonObject {
  return { name: blockName, attrs: attrs ?? {}, html: innerHTML.trim(), inner: innerBlocks.map(outline) };
}
