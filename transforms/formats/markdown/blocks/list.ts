import { COMMENT, type Element, isBlank, type Node } from '../../html-tree.ts';
import { anchorsOf } from '../anchors.ts';
import { indent } from '../escape.ts';
import type { BlockWriter, State } from '../state.ts';
import { staysHtml } from '../stays-html.ts';
import { backgroundOf } from './background.ts';
import { deeper } from './nesting.ts';

const LETTERS = /list-style(?:-type)?\s*:\s*(?:lower|upper)-/i;
/** Only such a list may follow a paragraph without a blank line. */
const INTERRUPTS = /^(?:[-*]|1[.)]) /;

export const list: BlockWriter = (element, blocks, state) => {
  const { start = '1', reversed, type = '1', style = '' } = element.attributes;
  const isOrdered = element.name === 'ol';
  if (isOrdered && (reversed !== undefined || type !== '1' || LETTERS.test(style) || !/^\d{1,8}$/.test(start)))
    return false;
  const inner = deeper(state);
  const contents = itemsOf(element, state);
  if (!inner || !contents) return false;

  // An empty bullet says nothing, but an empty number counts.
  const items = contents.map((nodes) => state.blocks(nodes, inner)).filter((item) => isOrdered || item.length > 0);
  const isTight = items.every(isTightItem);
  const gap = isTight ? '\n' : '\n\n';
  // Two lists in a row would be read as one, unless their markers differ.
  const before = blocks.at(-1) ?? '';
  const sign = isOrdered ? (/^\d+\.(?:\s|$)/.test(before) ? ')' : '.') : before.startsWith('- ') ? '*' : '-';
  const lines = items.map((item, at) => {
    const marker = isOrdered ? `${Number(start) + at}${sign}` : sign;
    return item.length > 0 ? indent(item.join(gap), `${marker} `, ' '.repeat(marker.length + 1)) : marker;
  });
  if (items.some((item) => item.length > 0)) blocks.push(lines.join(gap));
  return true;
};

/** A paragraph at most, and a list within it. */
function isTightItem([first = '', second, third]: string[]): boolean {
  return (
    second === undefined || (third === undefined && INTERRUPTS.test(second) && !/^[<>{|]|^\d+[.)]|^[-*] /.test(first))
  );
}

/** A list that stands between the items, as old editors nested them, joins the item before it. */
function itemsOf({ children }: Element, state: State): Node[][] | undefined {
  const items: Node[][] = [];
  for (const child of children) {
    if (isBlank(child)) continue;
    if (typeof child !== 'string' && child.name === 'li') {
      if (staysHtml(child) || child.attributes.value !== undefined || backgroundOf(child)) return undefined;
      items.push([...anchorsOf(child, state), ...child.children]);
    } else if (typeof child !== 'string' && (child.name === 'ul' || child.name === 'ol') && items.length > 0)
      items.at(-1)?.push(child);
    else if (typeof child === 'string' || child.name !== COMMENT) return undefined;
  }
  return items;
}
