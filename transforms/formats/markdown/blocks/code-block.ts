import { type Element, someInside } from '../../html-tree.ts';
import { fenceFor } from '../escape.ts';
import type { BlockWriter } from '../state.ts';
import { staysHtml } from '../stays-html.ts';

const LANGUAGE = /(?:^|\s)lang(?:uage)?-([\w+#.-]+)/;

export const codeBlock: BlockWriter = (pre, blocks) => {
  if (someInside(pre, saysMoreThanCode)) return false;
  // A browser shows no line for a newline just inside either tag.
  const code = textOf(pre).replace(/^\n|\n$/g, '');
  if (!code.trim()) return true;
  const classes = [...pre.children, pre].map((node) => (typeof node === 'string' ? '' : node.attributes.class));
  const language = LANGUAGE.exec(classes.join(' '))?.[1] ?? '';
  const fence = fenceFor(code, 3);
  blocks.push(`${fence}${language}\n${code}\n${fence}`);
  return true;
};

/** A highlighter's spans are only colour, which the new site's highlighter gives again. */
function saysMoreThanCode(element: Element): boolean {
  const { name, attributes } = element;
  if (attributes.id !== undefined || (name !== 'code' && name !== 'span' && name !== 'br')) return true;
  const { style: _style, lang: _lang, ...others } = attributes;
  return staysHtml({ ...element, attributes: others });
}

function textOf({ name, children }: Element): string {
  return name === 'br' ? '\n' : children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('');
}
