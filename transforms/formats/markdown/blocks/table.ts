import { COMMENT, createElement, type Element, isBlank, type Node } from '../../html-tree.ts';
import { anchorsOf } from '../anchors.ts';
import type { BlockWriter, State } from '../state.ts';
import { staysHtml } from '../stays-html.ts';
import { backgroundOf } from './background.ts';

const RULES: Record<string, string> = { left: ':--', center: ':-:', right: '--:' };
const ALIGNMENT = /text-align(?:-|\s*:\s*)(left|center|right)/;

/** Markdown's tables have no spans, and one line in each cell. A table without headings gets a row of empty ones. */
export const table: BlockWriter = (element, blocks, state) => {
  const parts = partsOf(element);
  if (!parts) return false;
  const { captions, rows, hasHead } = parts;
  const contents = rows.map((cells) => cells.map((cell) => contentOf(cell, state)));
  if (contents.some((cells) => cells.includes(undefined))) return false;

  const hasHeadings = hasHead || rows[0]?.every(({ name }) => name === 'th');
  const texts = contents.map((cells, row) =>
    cells.map((nodes = [], column) => {
      const isRowHeading = rows[row]?.[column]?.name === 'th' && !(hasHeadings && row === 0);
      return state.inline(isRowHeading ? [createElement('strong', nodes)] : nodes, 'cell', state);
    }),
  );
  for (const block of state.blocks(captions, state)) blocks.push(block);
  if (rows.length === 0) return true;

  const rules = alignments(rows).map((alignment) => RULES[alignment] ?? '---');
  const headings = (hasHeadings && texts.shift()) || [];
  const lines = [rules.map((_, column) => headings[column] ?? ''), rules, ...texts];
  blocks.push(lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
  return true;
};

interface Parts {
  captions: Element[];
  rows: Element[][];
  hasHead: boolean;
}

function partsOf(table: Element): Parts | undefined {
  const captions: Element[] = [];
  const [head, body, foot]: [Element[][], Element[][], Element[][]] = [[], [], []];
  const gather = (parent: Element, rows: Element[][]): boolean =>
    parent.children.filter(matters).every((child) => {
      if (typeof child === 'string') return false;
      const { name } = child;
      if (name === 'caption') return captions.push(child) > 0;
      if (!isPlain(child) || child.attributes.id) return false;
      if (name === 'colgroup' || name === 'col') return child.children.filter(matters).every(isColumn);
      if (name === 'thead' || name === 'tbody' || name === 'tfoot')
        return gather(child, { thead: head, tbody: body, tfoot: foot }[name]);
      const cells = child.children.filter(matters);
      if (name !== 'tr' || !cells.every(isPlainCell)) return false;
      if (cells.length > 0) rows.push(cells);
      return true;
    });
  return gather(table, body) ? { captions, rows: [...head, ...body, ...foot], hasHead: head.length > 0 } : undefined;
}

function matters(node: Node): boolean {
  return typeof node === 'string' ? !isBlank(node) : node.name !== COMMENT;
}

function isColumn(node: Node): boolean {
  return typeof node !== 'string' && node.name === 'col';
}

function isPlain(element: Element): boolean {
  return !staysHtml(element) && !backgroundOf(element);
}

function isPlainCell(node: Node): node is Element {
  if (typeof node === 'string' || (node.name !== 'td' && node.name !== 'th')) return false;
  const { colspan = '1', rowspan = '1' } = node.attributes;
  return colspan === '1' && rowspan === '1' && isPlain(node);
}

/** The cell's line. Editors often wrap it in one paragraph. */
function contentOf(cell: Element, state: State): Node[] | undefined {
  const anchors = anchorsOf(cell, state);
  if (!cell.holdsBlock) return [...anchors, ...cell.children];
  const [only, second] = cell.children.filter((child) => !isBlank(child));
  if (second || typeof only !== 'object' || !['p', 'div'].includes(only.name) || !isPlain(only)) return undefined;
  const inner = contentOf(only, state);
  return inner && [...anchors, ...inner];
}

/** For each column, the alignment of its last cell: headings are often centred over a column that is not. */
function alignments(rows: Element[][]): string[] {
  const columns: string[] = [];
  for (const cells of rows) {
    for (const [column, { attributes }] of cells.entries()) {
      const { align, class: classes, style } = attributes;
      columns[column] = ALIGNMENT.exec(`${classes} ${style} text-align-${align}`)?.[1] ?? '';
    }
  }
  return columns;
}
