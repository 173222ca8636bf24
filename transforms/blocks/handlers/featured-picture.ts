import type { BlockContext, BlockHandler } from '../../../src/model/context.ts';
import type { Entry } from '../../../src/model/site-index.ts';
import { metaValue } from '../../../src/model/wordpress.ts';
import { asId, asText } from '../../../src/support/json.ts';
import { element } from '../../html/element.ts';
import { fileUrl, picture } from '../../media/picture.ts';

// These two blocks can show the post's featured picture, and then save none of their own.

export const cover: BlockHandler = (block, context) => {
  const { useFeaturedImage, hasParallax, isRepeated, sizeSlug } = block.attributes;
  const media = useFeaturedImage ? featuredPicture(context) : undefined;
  if (!media) return undefined;
  const className = 'wp-block-cover__image-background';
  const background =
    hasParallax || isRepeated
      ? element('div', { class: className, style: `background-image:url(${fileUrl(media, context)})` })
      : picture(media, asText(sizeSlug), context, { class: className });
  block.$('.wp-block-cover__inner-container').first().before(background);
  return block.$.html();
};

export const mediaText: BlockHandler = (block, context) => {
  const media = block.attributes.useFeaturedImage ? featuredPicture(context) : undefined;
  if (!media) return undefined;
  const figure = block.$('.wp-block-media-text').first().children('.wp-block-media-text__media');
  figure.html(picture(media, asText(block.attributes.mediaSizeSlug), context));
  return block.$.html();
};

function featuredPicture({ index, post }: BlockContext): Entry<'media'> | undefined {
  return index.find('media', asId(metaValue(post.meta, '_thumbnail_id')));
}
