import { BLOCKS, names } from './element-kinds.ts';
import { COMMENT, type Node, parseHtml } from './html-tree.ts';
import { foldSpaces } from './spaces.ts';

const UNSEEN = names(`${COMMENT} script style template title iframe noembed noframes datalist rp`);
const PREFORMATTED = names('pre textarea xmp');

/** From the weakest to the strongest. Where several meet, the strongest is written. */
const SEPARATORS = ['', ' ', '\t', '\n', '\n\n'];
const [NONE, SPACE, CELL, LINE, PARAGRAPH] = [0, 1, 2, 3, 4];

/** The text that a browser would show, with a blank line between paragraphs and a tab between cells. */
export function htmlToText(html: string): string {
  let text = '';
  let separator = NONE;
  let isLineEmpty = true;

  const separate = (strength: number): void => {
    separator = Math.max(separator, strength);
  };
  const write = (words: string): void => {
    if (!words) return;
    text += (isLineEmpty && separator === SPACE ? '' : SEPARATORS[separator]) + words;
    separator = NONE;
    isLineEmpty = words.endsWith('\n');
  };
  const writeFolded = (folded: string): void => {
    const [start, end] = [folded.startsWith(' '), folded.endsWith(' ')];
    if (start) separate(SPACE);
    write(folded.slice(start ? 1 : 0, end ? -1 : undefined));
    if (end) separate(SPACE);
  };
  const visit = (node: Node, isPreformatted: boolean): void => {
    if (typeof node === 'string') {
      if (isPreformatted) write(node);
      else writeFolded(foldSpaces(node));
    } else if (node.name === 'br') {
      if (separator === SPACE) separator = NONE;
      write('\n');
    } else if (!UNSEEN.has(node.name) && node.attributes.hidden === undefined) {
      const { name, children } = node;
      const isCell = name === 'td' || name === 'th';
      const around = isCell ? NONE : name === 'p' ? PARAGRAPH : BLOCKS.has(name) || name === 'option' ? LINE : NONE;
      separate(around);
      for (const child of children) visit(child, isPreformatted || PREFORMATTED.has(name));
      // An empty cell still takes its place in the row.
      if (isCell && separator === CELL) text += '\t';
      separate(isCell ? CELL : around);
    }
  };

  for (const node of parseHtml(html)) visit(node, false);
  return text.trim();
}
