import type { Element, ElementContent, Root } from 'hast';
import type { Handle } from 'hast-util-to-mdast';
import type { InlineCode, Nodes } from 'mdast';
import { libraries } from './libraries.ts';
import { holdsBlock, isBlock, markdownCanSay } from './markdown-can-say.ts';

/** Their content is not prose. */
const OPAQUE = ['script', 'style', 'textarea', 'iframe', 'noscript', 'template', 'svg', 'math', 'code', 'select'];
const TABLE_PARTS = ['thead', 'tbody', 'tr', 'th', 'td'];
const KEPT = 'kept-as-html';

/** GitHub-flavoured Markdown. What Markdown cannot say stays HTML, where the converter alone would drop it. */
export function htmlToMarkdown(html: string, _flavour: 'gfm' | 'mdx' = 'gfm'): string {
  const { fromHtml, toMdast, toMarkdown, gfmToMarkdown } = libraries();
  const tree = fromHtml(html, { fragment: true });
  markKept(tree);
  const markdown = toMdast(tree, { handlers: { [KEPT]: keep }, document: true });
  restoreTags(markdown);
  return toMarkdown(markdown, {
    bullet: '-',
    rule: '-',
    extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  }).trim();
}

/** Wraps each element that has to stay HTML, so that one handler serves any name. */
function markKept(parent: Root | Element): void {
  for (const [at, child] of parent.children.entries()) {
    if (child.type !== 'element') continue;
    const isSaid = TABLE_PARTS.includes(child.tagName) || markdownCanSay(child);
    if (isSaid || !isKeptWhole(child)) markKept(child);
    if (!isSaid) parent.children[at] = { type: 'element', tagName: KEPT, properties: {}, children: [child] };
  }
}

function isKeptWhole(element: Element): boolean {
  return isBlock(element) || holdsBlock(element) || OPAQUE.includes(element.tagName);
}

const keep: Handle = (state, { children: [element] }) => {
  if (element?.type !== 'element') return undefined;
  if (isBlock(element) || ['script', 'style'].includes(element.tagName))
    return { type: 'html', value: htmlOf(element) };
  // Only a block's tag keeps a renderer from reading what follows as Markdown.
  if (holdsBlock(element)) return { type: 'html', value: `<div>${htmlOf(element)}</div>` };
  if (isKeptWhole(element)) return tag(withInertText(htmlOf(element)));
  const [, open = '', close] = /^(.*?)(<\/[^<>]+>)?$/s.exec(htmlOf({ ...element, children: [] })) ?? [];
  return [tag(open), ...state.all(element), ...(close ? [tag(close)] : [])];
};

/** The converter starts a new paragraph at any HTML, so tags within a line pass through it as code. */
function tag(value: string): InlineCode {
  return { type: 'inlineCode', value, data: { isTag: true } as InlineCode['data'] };
}

function restoreTags(node: Nodes): void {
  if (node.data && 'isTag' in node.data) Object.assign(node, { type: 'html' });
  if ('children' in node) node.children.forEach(restoreTags);
}

/** Without blank lines, at the first of which a renderer would take the HTML to end. */
function htmlOf(node: ElementContent): string {
  return libraries()
    .toHtml(node, { characterReferences: { useNamedReferences: true } })
    .replace(/<(script|style)[\s>].*?<\/\1>|\n(?=[ \t]*\n)/gs, (found, code) =>
      code ? found.replace(/\n\s*\n/g, '\n') : '&#10;',
    );
}

/** Text between tags within a line is still read as Markdown, and a pipe anywhere ends a table's cell. */
function withInertText(html: string): string {
  const reference = (character: string): string => `&#${character.charCodeAt(0)};`;
  return html
    .replace(/(<(?:[^>"]|"[^"]*")*>)|[\\`*_~[\]\n]/g, (found, markup) => markup ?? reference(found))
    .replaceAll('|', reference);
}
