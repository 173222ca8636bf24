import type { Element, ElementContent } from 'hast';
import { hasBlockTag } from '../html/tags.ts';

// biome-ignore format: a list of names reads best as one paragraph
const PLAIN = new Set([
  'p', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'strong', 'b', 'em', 'i', 'del', 's', 'br', 'hr', 'blockquote', 'li', 'div', 'span',
  'section', 'article',
]);

/** Attributes that mean something: a place to link to, a look that the author chose, a language, or one of our marks. */
const MEANINGFUL = [
  'id',
  'name',
  'style',
  'lang',
  'dir',
  'hidden',
  'download',
  'dataBlock',
  'dataEmbed',
  'dataShortcode',
  'dataWidget',
];

const CONDITIONS: Record<string, (element: Element) => boolean> = {
  a: (link) => Boolean(link.properties.href) && !holdsBlock(link),
  img: ({ properties }) => Boolean(properties.src),
  code: (code) => code.children.every(({ type }) => type === 'text'),
  pre: (pre) =>
    pre.children.every((child) => child.type === 'text' || (isNamed(child, 'code') && markdownCanSay(child))),
  ul: isPlainList,
  ol: (list) => isPlainList(list) && !list.properties.reversed && !list.properties.type,
  figure: (figure) => !elementsIn(figure).some(({ tagName }) => tagName === 'figcaption' || tagName === 'figure'),
  table: isPlainTable,
};

/** Whether Markdown holds all that the element says. Classes and a picture's sizes do not count. */
export function markdownCanSay(element: Element): boolean {
  const { tagName, properties } = element;
  if (MEANINGFUL.some((name) => properties[name] !== undefined)) return false;
  return PLAIN.has(tagName) ? isBlock(element) || !holdsBlock(element) : (CONDITIONS[tagName]?.(element) ?? false);
}

export function isBlock({ tagName }: Element): boolean {
  return hasBlockTag(`<${tagName}>`);
}

export function holdsBlock(element: Element): boolean {
  return elementsIn(element).some((child) => isBlock(child) || holdsBlock(child));
}

function elementsIn({ children }: Element): Element[] {
  return children.filter((child) => child.type === 'element');
}

function isNamed(node: ElementContent, name: string): node is Element {
  return node.type === 'element' && node.tagName === name;
}

function isPlainList({ children }: Element): boolean {
  return children.every(
    (child) => (child.type === 'text' && !child.value.trim()) || (isNamed(child, 'li') && markdownCanSay(child)),
  );
}

/** Markdown's tables have one row of headings, and one line in each cell. */
function isPlainTable(table: Element): boolean {
  const sections = elementsIn(table);
  const [head = [], ...body] = sections.flatMap(elementsIn).map(elementsIn);
  const isOneLine = (cell: Element): boolean =>
    elementsIn(cell).every((child) => !isBlock(child) && child.tagName !== 'br' && isOneLine(child));
  const isPlainCell = (cell: Element): boolean =>
    !cell.properties.colSpan && !cell.properties.rowSpan && !cell.properties.id && isOneLine(cell);
  return (
    sections.every(({ tagName }) => tagName === 'thead' || tagName === 'tbody') &&
    head.length > 0 &&
    head.every(({ tagName }) => tagName === 'th') &&
    body.flat().every(({ tagName }) => tagName === 'td') &&
    [head, ...body].every((cells) => cells.length === head.length && cells.every(isPlainCell))
  );
}
