import { number } from '../../report/wording.ts';

const WIDTH = 100;
const COUNT_WIDTH = 8;
const LONGEST_LABEL = 28;

/** The text of a row starts here, after its count. */
export const MARGIN = ' '.repeat(COUNT_WIDTH + 2);

/** Fills lines with pieces that are never broken. The first line starts with `lead`, and the others line up under it. */
export function flow(lead: string, pieces: string[]): string[] {
  const lines = [lead];
  for (const [position, piece] of pieces.entries()) {
    const line = lines.pop() ?? '';
    if (position === 0) lines.push(line + piece);
    else if (line.length + piece.length < WIDTH) lines.push(`${line} ${piece}`);
    else lines.push(line, ' '.repeat(lead.length) + piece);
  }
  return lines.map((line) => line.trimEnd());
}

export function words(text: string): string[] {
  return text.split(' ');
}

/** The pieces of a list with commas, of which at most `most` are shown. */
export function listed(items: string[], most = items.length): string[] {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `and ${number(items.length - most)} more`] : items;
  return shown.map((item, position) => (position < shown.length - 1 ? `${item},` : item));
}

export interface Row {
  count?: number | string;
  label: string;
  details?: string[];
}

/** Counts, labels and details, each in a column. */
export function table(rows: Row[]): string[] {
  const labels = rows.filter(({ details }) => details?.length).map(({ label }) => label.length);
  const width = Math.min(LONGEST_LABEL, Math.max(0, ...labels));
  return rows.flatMap(({ count = '', label, details = [] }) => {
    const shown = typeof count === 'number' ? number(count) : count;
    return flow(`${shown.padStart(COUNT_WIDTH)}  ${label.padEnd(width)}  `, details);
  });
}

export function plural(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function byteSize(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return power === 0 ? plural(bytes, 'byte') : `${(bytes / 1000 ** power).toFixed(1)} ${' kMGT'[power]}B`;
}
