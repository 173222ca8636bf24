import { asId, asText, embedLayout, type Json, missingLayout, richText } from '../../../src/plugin-kit.ts';
import { ELEMENTOR_DATA, parseElements } from './elements.ts';
import type { ElementorContext } from './widget.ts';

/** A saved template, a global widget or a component. */
export function template(id: Json | undefined, context: ElementorContext): string {
  const name = `template ${asText(id)}`;
  const html = embedLayout(asId(id), context, ({ content, meta }) => {
    const elements = parseElements(meta[ELEMENTOR_DATA]);
    if (elements) return context.renderElements(elements, context);
    context.warn('damaged-builder-data', { detail: name });
    return richText(content, context);
  });
  return html ?? missingLayout(name, context);
}
