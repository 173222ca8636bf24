import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { element } from '../../html/element.ts';

// biome-ignore format: a list of names reads best as one paragraph
const FRACTIONS = [
  'one_full', 'one_half', 'one_third', 'two_third', 'two_thirds', 'one_fourth', 'three_fourth', 'three_fourths',
  'one_quarter', 'three_quarters', 'one_fifth', 'two_fifth', 'three_fifth', 'four_fifth', 'one_sixth', 'five_sixth',
];

/** Themes name a column after its width, and the last of a row with `_last`. */
export const COLUMN_NAMES = [
  'column',
  'col',
  ...FRACTIONS.flatMap((name) => [name, `${name}_last`]).flatMap((name) => [name, name.replaceAll('_', '-')]),
];

export const column: ShortcodeHandler = ({ name, attributes, html }) => {
  const named = name.startsWith('col') ? undefined : name.replaceAll('_', '-').replace('-last', '');
  return element(
    'div',
    { class: 'column', 'data-width': named ?? attributes.width ?? attributes.size ?? attributes.span },
    html,
  );
};

export const columns: ShortcodeHandler = ({ html }) => element('div', { class: 'columns' }, html);
