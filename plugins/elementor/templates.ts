import type { PostContext } from '../../src/model/context.ts';
import type { Shortcode } from '../../src/model/handlers.ts';
import { asId, asText, type Json } from '../../src/support/json.ts';
import { embedLayout, missingLayout } from '../../transforms/builders/library.ts';
import { stack } from '../../transforms/builders/structure.ts';
import { richText } from '../../transforms/builders/text.ts';
import { ELEMENTOR_DATA, parseElements } from './elements.ts';
import { renderElements } from './render.ts';
import type { ElementorContext } from './widget.ts';

/** A saved template, a global widget or a component. */
export function template(id: Json | undefined, context: ElementorContext): string {
  const name = `template ${asText(id)}`;
  const html = embedLayout(asId(id), context, ({ content, meta }) => {
    const elements = parseElements(meta[ELEMENTOR_DATA]);
    if (elements) return renderElements(elements, context);
    context.warn('damaged-builder-data', { detail: name });
    return richText(content, context);
  });
  return html ?? missingLayout(name, context);
}

export function templateShortcode({ attributes, html }: Shortcode, context: PostContext): string {
  return stack(template(attributes.id, context), html);
}
