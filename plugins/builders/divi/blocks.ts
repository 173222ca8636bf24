import {
  addParagraphs,
  anchored,
  asText,
  type Block,
  type BlockContext,
  entryFor,
  hidden,
  publicSettings,
  stack,
  unknownWidget,
} from '../../../src/plugin-kit.ts';
import { CONVERTED, WRAPPERS } from './block-names.ts';
import { blockSettings, isDisabled } from './block-settings.ts';
import { globalModule } from './global-module.ts';
import { DIVI_MODULES } from './modules.ts';

const MAY_BE_EMPTY = ['section', 'text', 'divider'];

export function diviBlock(block: Block, context: BlockContext): string {
  if (isDisabled(block.attributes)) return hidden(block.name, context);
  const id = asText(block.attributes.globalModule);
  const ownCopy = (): string => renderModule(block, context);
  const render = (content: string): string => context.render(content, context);
  return id ? globalModule({ id, ownCopy, render }, context) : ownCopy();
}

/** Shortcodes in a module's text are expanded later, with the rest of the post. */
function renderModule({ name, attributes, html: inner }: Block, context: BlockContext): string {
  const type = name.slice('divi/'.length);
  const { content: raw = '', ...settings } = blockSettings(attributes, context);
  const body = (): string => stack(/<p[\s>]/i.test(raw) ? raw : addParagraphs(raw), inner);

  const module = WRAPPERS.includes(type) ? 'section' : CONVERTED.includes(type) ? type.replaceAll('-', '_') : '';
  const html = entryFor(DIVI_MODULES, module)?.({ settings, raw, body }, context);
  if (html || MAY_BE_EMPTY.includes(module)) return `${anchored(settings.module_id, html ?? '')}\n`;
  // A module that gave nothing may hold its content where it is not expected.
  const mark = { 'data-widget': name, 'data-attrs': JSON.stringify(publicSettings(name, attributes, context)) };
  return `${unknownWidget({ name, mark, settings, body: body() }, context)}\n`;
}
