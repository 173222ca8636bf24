import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { element } from '../../html/element.ts';

/** Leaves a numbered link in the text. The note itself follows the content. */
export const footnote: ShortcodeHandler = ({ raw, html }, { footnotes }) => {
  if (raw === null) return undefined;
  const number = footnotes.push(html.trim());
  return element(
    'sup',
    { class: 'fn' },
    element('a', { href: `#footnote-${number}`, id: `footnote-${number}-link` }, String(number)),
  );
};

export function footnoteList(notes: string[]): string {
  const items = notes.map((note, at) =>
    element(
      'li',
      { id: `footnote-${at + 1}` },
      `${note} ${element('a', { href: `#footnote-${at + 1}-link` }, '↩\uFE0E')}`,
    ),
  );
  return items.length > 0 ? `\n${element('ol', { class: 'wp-block-footnotes' }, items.join(''))}` : '';
}
