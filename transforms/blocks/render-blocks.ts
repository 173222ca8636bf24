import type { BlockContext, PostContext } from '../../src/model/context.ts';
import { entryFor } from '../../src/support/collections.ts';
import { asObject } from '../../src/support/json.ts';
import { attributesContent } from '../builders/settings-content.ts';
import { stack } from '../builders/structure.ts';
import { element } from '../html/element.ts';
import { Convertible } from '../html/fragment.ts';
import { publicSettings } from '../mark-settings.ts';
import { withoutClosedBlocks } from '../restricted/blocks.ts';
import { runHandler } from '../run-handler.ts';
import { addBackground } from './background.ts';
import { applyBindings } from './bindings.ts';
import { blockMark } from './block-mark.ts';
import { isLiveBlock, isStaticBlock } from './core-blocks.ts';
import { BLOCK_HANDLERS } from './handlers/all.ts';
import { addLayout } from './layout.ts';
import { type ParsedBlock, parseBlocks } from './parse-blocks.ts';

const MOST_PATTERN_CHARACTERS = 5_000_000;

export function renderBlocks(content: string, context: PostContext): string {
  const budget = { patternCharacters: MOST_PATTERN_CHARACTERS };
  return render(content, { ...context, patterns: [], overrides: {}, depth: 0, budget, render });
}

function render(content: string, context: BlockContext): string {
  let html = '';
  for (const block of withoutClosedBlocks(parseBlocks(content, context), context)) html += renderBlock(block, context);
  return html;
}

function renderBlock(parsed: ParsedBlock, context: BlockContext): string {
  if (parsed.blockName === null) return parsed.innerHTML;
  const name = currentName(parsed.blockName);
  const attributes = parsed.attrs ?? {};
  if (asObject(attributes.metadata).blockVisibility === false) {
    context.warn('hidden-block', { detail: name });
    context.noteUse?.('block', name, 'hidden');
    return '';
  }

  const typed = context.plugins.blockAttributes(name, attributes, context);
  const block = new Convertible(parsed.blockName, typed ?? attributes, () => {
    const bound = applyBindings(name, attributes, savedHtml(name, parsed, context), context);
    return addBackground(attributes, bound);
  });
  const own = entryFor(context.content.blocks, parsed.blockName) ?? entryFor(context.content.blocks, name);
  const byUser = own && runHandler(own, block, context);
  const handled =
    byUser ??
    context.plugins.block(name, block, context) ??
    entryFor(BLOCK_HANDLERS, name)?.(block, context) ??
    (isStaticBlock(name) ? block.html : undefined);
  if (handled !== undefined) {
    context.noteUse?.('block', name, byUser === undefined ? 'built-in' : 'own');
    return handled;
  }

  const isLive = isLiveBlock(name);
  context.noteUse?.('block', name, isLive ? 'placeholder' : 'unhandled');
  context.warn(isLive ? 'live-block' : 'unhandled-block', { name });
  // Such a block saves only its inner blocks. The rest is in its attributes.
  if (typed)
    return element(
      'div',
      { 'data-block': name, 'data-attrs': JSON.stringify(publicSettings(name, typed, context)) },
      block.html.trim(),
    );
  if (isLive) return blockMark(parsed, context);
  if (block.html.trim()) return block.html;
  const { metadata: _, ...settings } = publicSettings(name, attributes, { warn() {} });
  return blockMark(parsed, context, stack(attributesContent(name, settings, context)));
}

function savedHtml(name: string, { attrs, innerContent, innerBlocks }: ParsedBlock, context: BlockContext): string {
  const inside = innerBlocks.length > 0 ? { ...context, depth: context.depth + 1 } : context;
  let html = '';
  let next = 0;
  for (let position = 0; position < innerContent.length; position++) {
    const saved = innerContent[position] ?? null;
    const piece = position === 0 && saved && attrs ? addLayout(name, attrs, saved) : saved;
    const inner = piece === null ? innerBlocks[next++] : undefined;
    html += inner ? renderBlock(inner, inside) : (piece ?? '');
  }
  return html;
}

/** Before WordPress 5.6 each provider and each social service was a block of its own. */
function currentName(name: string): string {
  if (name.startsWith('core-embed/')) return 'core/embed';
  return name.startsWith('core/social-link-') ? 'core/social-link' : name;
}
