import type { PostContext } from '../../src/model/context.ts';
import type { Entry } from '../../src/model/site-index.ts';
import { element } from '../html/element.ts';
import { texturize } from '../text/texturize.ts';
import { fileUrl, picture } from './picture.ts';

interface FigureStyle {
  className: string;
  size: string;
  linked: boolean;
}

/** Each picture with its caption. The new site has no attachment pages, so a link leads to the full file. */
export function galleryFigures(
  pictures: Entry<'media'>[],
  { className, size, linked }: FigureStyle,
  context: PostContext,
): string {
  const figures = pictures.map((media) => {
    const image = picture(media, size, context);
    const caption = media.facts.caption.trim();
    return element(
      'figure',
      { class: className },
      (linked ? element('a', { href: fileUrl(media, context) }, image) : image) +
        (caption && element('figcaption', {}, texturize(caption, context))),
    );
  });
  return figures.join('\n');
}
