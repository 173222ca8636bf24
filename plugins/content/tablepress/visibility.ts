import { asList, type Json } from '../../../src/plugin-kit.ts';

interface Choice {
  /** 0 at each position that the table itself hides. */
  stored: Json | undefined;
  hide: string | undefined;
  show: string | undefined;
}

/** Whether the row or column at a position is shown. A shortcode's `show_…` beats all that hides it. */
export function visibility({ stored, hide, show }: Choice): (position: number) => boolean {
  const [flags, isHidden, isShown] = [asList(stored), listed(hide), listed(show)];
  return (position) => isShown(position) || (Number(flags[position] ?? 1) !== 0 && !isHidden(position));
}

/** Reads `all`, or numbers, letters and ranges such as `1,3-5` and `A-C`. */
function listed(list = ''): (position: number) => boolean {
  const ranges = list.split(',').map((range) => range.split('-', 2).map(numberOf));
  return (position) =>
    list === 'all' ||
    ranges.some(([from = 0, to = from]) => position + 1 >= Math.min(from, to) && position + 1 <= Math.max(from, to));
}

/** Counts from 1, in digits or in letters. */
export function numberOf(name: string): number {
  const letters = [...name.trim().toUpperCase()];
  return Number(name) || letters.reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0);
}
