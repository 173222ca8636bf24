import type { RecordContext } from '../../src/model/context.ts';
import { entryFor } from '../../src/support/collections.ts';
import { OpenTag } from '../html/open-tag.ts';

const WORDPRESS_CLASS =
  /^(?:(?:wp|has|is|are|size|attachment|gallery|blocks-gallery|items-justified|columns)-|align(?:left|right|center|none|wide|full)$|screen-reader-text$)/;

/** HTML has no element for these, so a design of one's own needs a name to find them by. */
const PLAIN_NAMES: Record<string, string> = {
  'wp-block-columns': 'columns',
  'wp-block-column': 'column',
  'wp-block-gallery': 'gallery',
  'wp-block-buttons': 'buttons',
  'wp-block-button__link': 'button',
  'wp-block-cover': 'cover',
  'wp-block-media-text': 'media-text',
  'wp-block-file': 'file',
  'wp-block-footnotes': 'footnotes',
};
/** Empty elements that were there only to be styled. */
const DECORATION = /wp-block-(?:spacer|cover__(?:gradient-)?background)/;

/** Gives the function that takes WordPress's classes and all styles from one text's tags, in their order. */
export function cleaner(html: string, { warn }: RecordContext): (markup: string, end: number) => string {
  let drawings = 0;
  let droppedAt = -1;
  return (markup, end) => {
    if (/^<svg[\s>]/i.test(markup) && !markup.endsWith('/>')) drawings++;
    else if (drawings > 0 && /^<\/svg/i.test(markup)) drawings--;
    // A drawing's styles are what it shows.
    if (drawings > 0) return markup;
    if (end === droppedAt || /^<style[\s>]/i.test(markup)) return '';
    if (!/^<(?!script)[a-z]/i.test(markup) || !/class|style/i.test(markup)) return markup;

    const tag = new OpenTag(markup);
    if (DECORATION.test(tag.get('class')) && html.startsWith(`</${tag.name}>`, end)) {
      droppedAt = end + tag.name.length + 3;
      return '';
    }
    const style = tag.get('style');
    const [, background] = /url\(\s*["']?([^"')]+)/i.exec(style) ?? [];
    if (background) warn('background-left-out', { detail: background });
    // What readers did not see stays unseen.
    if (/(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden)/i.test(style)) tag.set('hidden', 'hidden');
    tag.set('style', undefined);
    const names = tag.classes.flatMap(
      (name) => entryFor(PLAIN_NAMES, name) ?? (WORDPRESS_CLASS.test(name) ? [] : name),
    );
    tag.set('class', [...new Set(names)].join(' '));
    return String(tag);
  };
}
