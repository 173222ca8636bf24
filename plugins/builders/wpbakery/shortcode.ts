import {
  anchored,
  asId,
  decodeLink,
  embedLayout,
  entryFor,
  hidden,
  isLinkField,
  type Json,
  missingLayout,
  type PostContext,
  richText,
  type Shortcode,
  stack,
  unknownShortcode,
} from '../../../src/plugin-kit.ts';
import { WPBAKERY_ELEMENTS } from './elements.ts';
import { decodeAttribute, decodeGroup } from './encodings.ts';

export function wpbakeryShortcode(shortcode: Shortcode, context: PostContext): string {
  const { name, attributes, raw } = shortcode;
  if (attributes.disable_element === 'yes') return hidden(name, context);
  const decoded = Object.entries(attributes).map(([key, value]) => [key, decodeAttribute(value)] as const);
  const settings = Object.fromEntries(decoded);

  const handler = entryFor(WPBAKERY_ELEMENTS, name.slice('vc_'.length));
  const html =
    handler?.({ settings, raw: raw ?? '', body: () => shortcode.html }, context) ??
    unknownShortcode(
      name,
      Object.fromEntries(decoded.map(([key, value]) => [key, readable(value)])),
      shortcode.html,
      context,
    );
  return anchored(settings.el_id, html);
}

/** WPBakery's add-on for saved layouts. */
export function templatera({ attributes: { id }, html }: Shortcode, context: PostContext): string {
  const layout = embedLayout(asId(id), context, ({ content }) => richText(content, context));
  return stack(layout ?? missingLayout(`template ${id}`, context), html);
}

function readable(value: string): Json {
  if (value.startsWith('%5B%7B')) return decodeGroup(value);
  return isLinkField(value) ? (decodeLink(value).url ?? '') : value;
}
