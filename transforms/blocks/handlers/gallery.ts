import type { BlockHandler } from '../../../src/model/context.ts';
import { asId, asObject, asText } from '../../../src/support/json.ts';
import { element } from '../../html/element.ts';
import { chooseMedia } from '../../media/choose-media.ts';
import { galleryFigures } from '../../media/gallery-figures.ts';

/** A dynamic gallery shows the pictures uploaded to the post, and saves no more than its own caption. */
export const gallery: BlockHandler = (block, context) => {
  const { dynamicContent, sizeSlug, linkTo, columns } = block.attributes;
  const { source, args } = asObject(dynamicContent);
  if (!source) return undefined;

  const order = { orderby: asText(asObject(args).orderBy) || 'date', order: asText(asObject(args).order) || 'desc' };
  const pictures = source === 'core/attached-media' ? chooseMedia(order, 'image', context) : [];
  if (pictures.length === 0) {
    context.warn('missing-media', { detail: 'a gallery has no pictures' });
    return '';
  }
  const style = {
    className: 'wp-block-image',
    size: asText(sizeSlug) || 'large',
    linked: !['', 'none', 'lightbox'].includes(asText(linkTo)),
  };
  const className = `wp-block-gallery has-nested-images columns-${asId(columns) ?? 'default'}`;
  return element('figure', { class: className }, galleryFigures(pictures, style, context) + block.html);
};
