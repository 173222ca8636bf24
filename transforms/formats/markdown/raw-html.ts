import { BLOCKS, names, SCRIPTS } from '../element-kinds.ts';
import { COMMENT, type Element, isBlank, type Node } from '../html-tree.ts';
import { foldSpaces } from '../spaces.ts';
import type { Flavour } from './state.ts';
import { comment, endTag, entity, expression, hasOddName, startTag } from './tags.ts';

/** Their content is not prose, so none of it becomes Markdown. */
export const OPAQUE =
  names(`audio canvas datalist iframe map math noembed noframes noscript object optgroup option picture
  script select style svg template textarea title video xmp`);

/** At the start of a line, these make a renderer take the rest of the paragraph for HTML. */
export const STARTS_HTML_BLOCK =
  /^<(?:!--|(?:base|basefont|col|colgroup|frame|frameset|iframe|link|menuitem|meta|noframes|optgroup|option|param|source|textarea|title|track)[ >])/;

const PREFORMATTED = names('pre textarea xmp');
/** White space means nothing in them, and React warns of it in a table. */
const WITHOUT_TEXT = names('table thead tbody tfoot tr colgroup ul ol dl select');
const ROWS = names('tr li dt dd');
const IN_BLOCK = /[&<>]|\n/g;
const IN_LINE = /[&<>\n\\`*_~[\]|{@]|:(?=\/\/)|\.(?<=[wW]{3}\.)/g;
const MEANS_SOMETHING_IN_MDX = /[&<>\n\\`*_~[\]|{}@]|:\/\/|www\.|^ $/i;

/** A whole element as a block. It has no blank line, at the first of which a renderer would take the HTML to end. */
export function htmlBlock(element: Element, flavour: Flavour): string {
  const html = serialize(element, { flavour, special: IN_BLOCK, isPreformatted: false, isForeign: false });
  if (flavour === 'mdx' || SCRIPTS.has(element.name)) return html;
  const compact = html.includes('\n') ? html.replace(/\n\s*\n/g, '\n') : html;
  // Only a block's tag keeps a renderer from reading what follows as Markdown.
  return BLOCKS.has(element.name) ? compact.trimStart() : `<div>${compact}</div>`;
}

/** A whole element within a line, where the text between its tags is still read as Markdown. */
export function inlineHtml(element: Element, flavour: Flavour): string {
  return serialize(element, { flavour, special: IN_LINE, isPreformatted: false, isForeign: false });
}

interface Setting {
  flavour: Flavour;
  special: RegExp;
  isPreformatted: boolean;
  isForeign: boolean;
}

function serialize(node: Node, outer: Setting): string {
  if (typeof node === 'string') return serializeText(node, outer);
  const { name, children } = node;
  const { flavour } = outer;
  if (name === COMMENT) return comment(node, flavour);

  let setting = outer;
  if (PREFORMATTED.has(name) || SCRIPTS.has(name)) setting = { ...outer, isPreformatted: true };
  else if (name === 'svg' || name === 'math') setting = { ...outer, isForeign: true };

  let inner = '';
  for (const child of children) {
    if (typeof child === 'string' && SCRIPTS.has(name) && !outer.isForeign)
      inner += flavour === 'mdx' ? expression(child) : child;
    else if (!WITHOUT_TEXT.has(name) || !isBlank(child)) inner += serialize(child, setting);
  }
  if (hasOddName(node)) return inner;
  const isRow = ROWS.has(name) && flavour === 'gfm' && outer.special === IN_BLOCK && !outer.isPreformatted;
  return (isRow ? '\n' : '') + startTag(node, flavour) + inner + endTag(node);
}

function serializeText(text: string, { flavour, special, isPreformatted }: Setting): string {
  const shown = isPreformatted ? text : foldSpaces(text);
  if (flavour === 'gfm') return shown.replace(special, entity);
  return MEANS_SOMETHING_IN_MDX.test(shown) ? expression(shown) : shown;
}
