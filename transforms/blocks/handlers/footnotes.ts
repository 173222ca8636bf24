import type { BlockHandler } from '../../../src/model/context.ts';
import { metaValue } from '../../../src/model/wordpress.ts';
import { asList, asObject, asText, parseJson } from '../../../src/support/json.ts';
import { element } from '../../html/element.ts';

/** The block saves nothing: the notes are in the post's meta. */
export const footnotes: BlockHandler = (_block, { post, warn }) => {
  const stored = asText(metaValue(post.meta, 'footnotes'));
  const notes = parseJson(stored || '[]');
  if (notes === undefined) warn('damaged-block', { detail: `the footnotes are not valid JSON: ${stored}` });

  const items = asList(notes).map((note, position) => {
    const id = asText(asObject(note).id);
    const back = element(
      'a',
      { href: `#${id}-link`, 'aria-label': `Jump to footnote reference ${position + 1}` },
      '↩\uFE0E',
    );
    return element('li', { id }, `${asText(asObject(note).content)} ${back}`);
  });
  return items.length > 0 ? element('ol', { class: 'wp-block-footnotes' }, items.join('')) : '';
};
