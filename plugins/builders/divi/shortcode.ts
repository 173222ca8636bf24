import {
  anchored,
  entryFor,
  hasBlocks,
  hidden,
  linked,
  type PostContext,
  rawHtml,
  renderBlocks,
  richText,
  type Shortcode,
  unknownShortcode,
} from '../../../src/plugin-kit.ts';
import { decodeAttribute, fillDynamicContent, holdsDynamicContent } from './encodings.ts';
import { globalModule } from './global-module.ts';
import { DIVI_MODULES } from './modules.ts';

export function diviShortcode(shortcode: Shortcode, context: PostContext): string {
  const { disabled, disabled_on, global_module: id } = shortcode.attributes;
  if (disabled === 'on' || disabled_on === 'on|on|on') return hidden(shortcode.name, context);
  const ownCopy = (): string => renderModule(shortcode, context);
  const render = (content: string): string =>
    hasBlocks(content) ? rawHtml(renderBlocks(content, context), context) : richText(content, context);
  return id ? globalModule({ id, ownCopy, render }, context) : ownCopy();
}

function renderModule(shortcode: Shortcode, context: PostContext): string {
  const { name, attributes } = shortcode;
  const raw = shortcode.raw ?? '';
  const settings = Object.fromEntries(
    Object.entries(attributes).map(([key, value]) => [key, fillDynamicContent(decodeAttribute(value), context)]),
  );
  const body = (): string =>
    !raw.includes('[et_pb_') && holdsDynamicContent(raw)
      ? richText(fillDynamicContent(raw, context), context)
      : shortcode.html.replaceAll('<!-- [et_pb_line_break_holder] -->', '\n');

  const handler = entryFor(DIVI_MODULES, name.slice('et_pb_'.length));
  const html = handler?.({ settings, raw, body }, context) ?? unknownShortcode(name, settings, body(), context);
  return anchored(settings.module_id, linked(html, { url: settings.link_option_url }));
}
