import type { PostContext, RecordContext } from '../../src/model/context.ts';
import type { BlockNode } from '../../src/model/records.ts';
import { mapStrings } from '../../src/support/json.ts';
import { hasBlocks, type ParsedBlock, parseBlocks } from '../blocks/parse-blocks.ts';
import { convertContent } from '../content.ts';
import { rewriteValue } from '../links/rewrite-links.ts';
import { publicSettings } from '../mark-settings.ts';

const FREEFORM = 'core/freeform';

/**
 * The blocks that readers saw, each converted by itself. Text that stands outside any block is a `core/freeform`,
 * and so is the `whole` of a post that has no blocks, or whose stored blocks are not what visitors saw.
 */
export function blockTree(
  stored: string,
  post: PostContext['post'],
  record: RecordContext,
  whole: { html: string; isAsStored: boolean },
): BlockNode[] {
  // The whole post's conversion reports each matter once, where this would for every block around it.
  const context = { ...record, warn() {} };

  const nodesOf = (blocks: ParsedBlock[], patterns: number[]): BlockNode[] =>
    blocks.flatMap((block) => {
      const attributes = block.attrs ?? {};
      const html = convertContent(serialize(block), post, context);
      if (!html) return [];
      const id = Number(attributes.ref);
      const pattern =
        block.blockName === 'core/block' && patterns.length === 0
          ? context.index.get('post', id)?.facts.pattern
          : undefined;
      // A pattern with overrides differs from its own blocks, so only its HTML can say what it shows.
      const inner =
        pattern && !attributes.content
          ? nodesOf(parseBlocks(pattern, context), [id])
          : nodesOf(block.innerBlocks, patterns);
      const typed = context.plugins.blockAttributes(block.blockName ?? FREEFORM, attributes, context) ?? attributes;
      const rewritten = mapStrings(publicSettings(block.blockName ?? FREEFORM, typed, context), (text) =>
        rewriteValue(text, context),
      ) as BlockNode['attributes'];
      return { name: block.blockName ?? FREEFORM, attributes: rewritten, html, children: inner };
    });

  if (hasBlocks(stored) && whole.isAsStored) return nodesOf(parseBlocks(stored, context), []);
  const { html } = whole;
  return html ? [{ name: FREEFORM, attributes: {}, html, children: [] }] : [];
}

function serialize({ blockName, attrs, innerBlocks, innerContent }: ParsedBlock): string {
  const name = blockName ?? FREEFORM;
  const inner = innerBlocks.map(serialize).reverse();
  const json = JSON.stringify(attrs ?? {}).replaceAll('--', '\\u002d\\u002d');
  return `<!-- wp:${name} ${json} -->${innerContent.map((piece) => piece ?? inner.pop()).join('')}<!-- /wp:${name} -->`;
}
