import { VOID } from '../../element-kinds.ts';
import { COMMENT, type Node } from '../../html-tree.ts';
import { anchorsOf, withoutId } from '../anchors.ts';
import { inlineHtml, OPAQUE } from '../raw-html.ts';
import type { Place, State } from '../state.ts';
import { staysHtml } from '../stays-html.ts';
import { endTag, hasOddName, startTag } from '../tags.ts';
import { code } from './code.ts';
import { image } from './image.ts';
import { joinTokens } from './join-tokens.ts';
import { Line } from './line.ts';
import { link } from './link.ts';
import type { Emphasis } from './tokens.ts';
import type { InlineWriter } from './writer.ts';

const emphasis =
  (name: Emphasis): InlineWriter =>
  (_element, line, writeContent) => {
    line.emphasize(name, writeContent);
    return true;
  };

const lineBreak: InlineWriter = (_element, line) => {
  line.break();
  return true;
};

const unwrap: InlineWriter = (_element, _line, writeContent) => {
  writeContent();
  return true;
};

const WRITERS = new Map(
  Object.entries({
    a: link,
    img: image,
    br: lineBreak,
    code,
    tt: code,
    em: emphasis('em'),
    i: emphasis('em'),
    cite: emphasis('em'),
    strong: emphasis('strong'),
    b: emphasis('strong'),
    del: emphasis('del'),
    s: emphasis('del'),
    strike: emphasis('del'),
    span: unwrap,
    font: unwrap,
  }),
);

/** The nodes hold no block. */
export function writeInline(nodes: Node[], place: Place, state: State): string {
  const line = new Line(place);
  for (const node of nodes) add(node, line, state);
  return joinTokens(line.tokens, place, state.flavour);
}

function add(node: Node, line: Line, state: State): void {
  if (typeof node === 'string') {
    line.text(node);
    return;
  }
  const { name } = node;
  const writeContent = (): void => {
    for (const child of node.children) add(child, line, state);
  };
  const writer = WRITERS.get(name) ?? (name !== COMMENT && hasOddName(node) ? unwrap : undefined);
  let kept = node;
  if (writer && !staysHtml(node)) {
    const anchors = anchorsOf(node, state);
    for (const anchor of anchors) line.markup(inlineHtml(anchor, state.flavour));
    if (writer(node, line, writeContent, state)) return;
    if (anchors.length > 0) kept = withoutId(node);
  }

  const call = line.isInLink ? undefined : state.footnotes.call(node);
  // Hugo's table of contents crashes on a call within a heading's emphasis.
  if (call && line.place === 'heading') line.emphasizeWithTags();
  if (call) line.markup(call);
  else if (name === COMMENT || VOID.has(name) || OPAQUE.has(name)) line.markup(inlineHtml(kept, state.flavour));
  else if (hasOddName(node)) writeContent();
  else line.wrap(startTag(kept, state.flavour), endTag(kept), writeContent);
}
