import { element } from '../../../src/plugin-kit.ts';

interface TableShape {
  headRows: number;
  footRows: number;
  firstColumnIsHead: boolean;
  caption: string;
}

const JOINS_LEFT = ['#colspan#', '#span#'];
const JOINS_ABOVE = ['#rowspan#', '#span#'];

export function tableHtml(rows: string[][], shape: TableShape, convert: (cell: string) => string): string {
  // A table of one row has no head, and the foot never takes the head's rows.
  const bodyStart = Math.min(shape.headRows, rows.length - 1);
  const bodyEnd = Math.max(bodyStart, rows.length - (rows.length > 1 ? shape.footRows : 0));
  const group = (name: string, from: number, to?: number): string => {
    const tagAt = (column: number): string =>
      name !== 'tbody' || (column === 0 && shape.firstColumnIsHead) ? 'th' : 'td';
    const html = groupRows(rows.slice(from, to), tagAt, convert);
    return html && `${element(name, {}, `\n${html}\n`)}\n`;
  };
  const caption = shape.caption && `${element('caption', {}, shape.caption)}\n`;
  const groups = group('thead', 0, bodyStart) + group('tbody', bodyStart, bodyEnd) + group('tfoot', bodyEnd);
  return element('table', {}, `\n${caption}${groups}`);
}

/** No cell spans from one group of rows into the next. A keyword with nothing to join leaves an empty cell. */
function groupRows(rows: string[][], tagAt: (column: number) => string, convert: (cell: string) => string): string {
  const cellAt = (row: number, column: number): string => {
    const text = rows[row]?.[column] ?? '';
    const [joinsLeft, joinsAbove] = [JOINS_LEFT.includes(text), JOINS_ABOVE.includes(text)];
    if ((joinsLeft && column > 0) || (joinsAbove && row > 0)) return '';
    let [across, down] = [1, 1];
    while (rows[row]?.[column + across] === '#colspan#') across++;
    while (rows[row + down]?.[column] === '#rowspan#') down++;
    const spans = { colspan: across > 1 && across, rowspan: down > 1 && down };
    return element(tagAt(column), spans, joinsLeft || joinsAbove ? '' : convert(text));
  };
  return rows.map((cells, row) => element('tr', {}, cells.map((_, column) => cellAt(row, column)).join(''))).join('\n');
}
