import { names } from '../../element-kinds.ts';
import { breaksLine, COMMENT, type Element, hasClass, isBlank, type Node } from '../../html-tree.ts';
import { anchorsOf } from '../anchors.ts';
import { htmlBlock, inlineHtml, OPAQUE } from '../raw-html.ts';
import type { BlockWriter, State } from '../state.ts';
import { staysHtml } from '../stays-html.ts';
import { comment, endTag, hasOddName, startTag } from '../tags.ts';
import { backgroundOf } from './background.ts';
import { caption } from './caption.ts';
import { codeBlock } from './code-block.ts';
import { heading } from './heading.ts';
import { list } from './list.ts';
import { quote } from './quote.ts';
import { table } from './table.ts';

/** Groups, columns, covers, buttons and galleries are made of these. The last are parts that strayed from their whole. */
const WRAPPERS = names(`p div section article header footer main figure center hgroup span font html head body
  li thead tbody tfoot tr td th`);
/** Markdown between their tags would put paragraphs where none may be. */
const WHOLE = names('table ul ol dl menu pre p summary legend h1 h2 h3 h4 h5 h6');

const unwrap: BlockWriter = ({ children }, blocks, state) => {
  addAll(children, blocks, state);
  return true;
};

const rule: BlockWriter = (_element, blocks, { depth }) => {
  // After a bullet, hyphens would turn the whole line into a rule.
  blocks.push(depth > 0 ? '___' : '---');
  return true;
};

const WRITERS = new Map<string, BlockWriter>([
  ...[...WRAPPERS].map((name) => [name, unwrap] as const),
  ...[1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, heading] as const),
  ['blockquote', quote],
  ['caption', caption],
  ['figcaption', caption],
  ['hr', rule],
  ['ol', list],
  ['pre', codeBlock],
  ['table', table],
  ['ul', list],
]);

export function writeBlocks(nodes: Node[], state: State): string[] {
  const blocks: string[] = [];
  addAll(nodes, blocks, state);
  return blocks;
}

/** Text and inline elements between two blocks make a paragraph. */
function addAll(nodes: Node[], blocks: string[], state: State): void {
  let run: Node[] = [];
  const endRun = (): void => {
    if (run.length === 0) return;
    const paragraph = state.inline(run, 'paragraph', state);
    if (paragraph) blocks.push(paragraph);
    run = [];
  };
  for (const node of nodes) {
    if (typeof node === 'string') {
      if (run.length > 0 || !isBlank(node)) run.push(node);
    } else if (breaksLine(node)) {
      endRun();
      add(node, blocks, state);
    } else if (node.name === COMMENT && run.length === 0) blocks.push(comment(node, state.flavour));
    else run.push(node);
  }
  endRun();
}

function add(element: Element, blocks: string[], state: State): void {
  if (state.footnotes.replaces(element)) return;
  const writer = writerOf(element);
  if (!writer) {
    keep(element, blocks, state);
    return;
  }
  const start = blocks.length;
  for (const anchor of anchorsOf(element, state)) blocks.push(inlineHtml(anchor, state.flavour));
  const background = backgroundOf(element);
  if (background) addAll([background], blocks, state);
  if (writer(element, blocks, state)) return;
  blocks.length = start;
  keep(element, blocks, state);
}

function writerOf(element: Element): BlockWriter | undefined {
  const writer = WRITERS.get(element.name);
  if (!writer) return hasOddName(element) ? unwrap : undefined;
  if (staysHtml(element)) return undefined;
  const isGallery =
    writer === list && ['blocks-gallery-grid', 'wp-block-gallery', 'gallery'].some((name) => hasClass(element, name));
  return isGallery ? unwrap : writer;
}

/** Between blank lines, what a kept element holds is Markdown again. */
function keep(element: Element, blocks: string[], state: State): void {
  const { name, children, holdsBlock } = element;
  if (!holdsBlock || WHOLE.has(name) || OPAQUE.has(name)) {
    blocks.push(htmlBlock(element, state.flavour));
    return;
  }
  blocks.push(startTag(element, state.flavour));
  addAll(children, blocks, state);
  blocks.push(endTag(element));
}
