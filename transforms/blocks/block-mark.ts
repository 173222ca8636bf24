import type { RecordContext } from '../../src/model/context.ts';
import type { JsonObject } from '../../src/support/json.ts';
import { element } from '../html/element.ts';
import { publicSettings } from '../mark-settings.ts';
import type { ParsedBlock } from './parse-blocks.ts';

/** An element for the new application to fill. What the block held, such as a query's template, goes along. */
export function blockMark(block: ParsedBlock, context: RecordContext, shown = ''): string {
  return element(
    'div',
    {
      'data-block': block.blockName,
      'data-attrs': JSON.stringify(attributesOf(block, context)),
      'data-inner':
        block.innerBlocks.length > 0 && JSON.stringify(block.innerBlocks.map((inner) => outline(inner, context))),
    },
    shown,
  );
}

function outline(block: ParsedBlock, context: RecordContext): JsonObject {
  const inner = block.innerBlocks.map((one) => outline(one, context));
  return { name: block.blockName, attrs: attributesOf(block, context), html: block.innerHTML.trim(), inner };
}

function attributesOf({ blockName, attrs }: ParsedBlock, context: RecordContext): JsonObject {
  return publicSettings(blockName ?? '', attrs ?? {}, context);
}
