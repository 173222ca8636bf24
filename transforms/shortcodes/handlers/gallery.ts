import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { asId } from '../../../src/support/json.ts';
import { element } from '../../html/element.ts';
import { chooseMedia } from '../../media/choose-media.ts';
import { galleryFigures } from '../../media/gallery-figures.ts';

export const gallery: ShortcodeHandler = ({ attributes, html }, context) => {
  const pictures = chooseMedia(attributes, 'image', context);
  if (pictures.length === 0) {
    context.warn('missing-media', { detail: 'a gallery has no pictures' });
    return html;
  }
  const style = { className: 'gallery-item', size: attributes.size ?? 'thumbnail', linked: attributes.link !== 'none' };
  const className = `gallery gallery-columns-${asId(attributes.columns) ?? 3}`;
  return element('div', { class: className }, galleryFigures(pictures, style, context)) + html;
};
