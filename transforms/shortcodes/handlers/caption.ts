import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { asId } from '../../../src/support/json.ts';
import { keepAllowedHtml } from '../../html/allowed-html.ts';
import { classes, element } from '../../html/element.ts';

const PICTURE = /<img\s[^<>]*>(?:\s*<\/a>)?/i;

/** The caption follows the picture. Before WordPress 3.4 it was an attribute. */
export const caption: ShortcodeHandler = ({ attributes, html }) => {
  const picture = attributes.caption === undefined ? PICTURE.exec(html) : null;
  const cut = picture ? picture.index + picture[0].length : html.length;
  const text = (picture ? html.slice(cut) : keepAllowedHtml(attributes.caption ?? ''))
    .replace(/^\s*<br \/>/, '')
    .trim();
  if (!text) return html;

  const width = asId(attributes.width);
  return element(
    'figure',
    {
      id: attributes.id || null,
      class: classes('wp-caption', attributes.align, attributes.class),
      style: width && `max-width: ${width}px`,
    },
    html.slice(0, cut).trim() + element('figcaption', {}, text),
  );
};
