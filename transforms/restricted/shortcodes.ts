import type { PostContext } from '../../src/model/context.ts';
import { parseAttributes } from '../shortcodes/attributes.ts';
import { gateOf, isClosed, mayBeGate } from './gate-of.ts';

/** On a line of its own, since readers also note `[paywall]` after a link. */
const PAYWALL = /(?<=^|<p>)\[((?:\w{1,30}[_-])?paywall)(?: [^\]]{0,500})?\](?=\s*(?:$|<\/p>))/m;
const CLOSER = /\[\/[\w-]+\]/g;

/**
 * Takes out the shortcodes that showed their content only to some, with that content if visitors were not among them.
 * It comes before all other shortcodes, and pairs tags as WordPress does, even in a code sample, so that no handler
 * ever holds restricted text.
 */
export function withoutGates(html: string, context: PostContext): string {
  if (!html.includes('[')) return html;
  const names = new Set(html.match(CLOSER)?.map((closer) => closer.slice(2, -1)));
  return [...names]
    .filter((name) => mayBeGate(name, context))
    .reduce((text, name) => withoutGate(name, text, context), upToPaywall(html, names, context));
}

/** A paywall without a closing tag restricts all that follows it. */
function upToPaywall(html: string, closed: Set<string>, context: PostContext): string {
  const wall = html.includes('paywall') ? PAYWALL.exec(html) : null;
  if (!wall?.[1] || closed.has(wall[1])) return html;
  return isClosed(gateOf({ kind: 'shortcode', name: wall[1], settings: {} }, context), context)
    ? html.slice(0, wall.index)
    : html;
}

function withoutGate(name: string, html: string, context: PostContext): string {
  const closer = `[/${name}]`;
  let result = '';
  let at = 0;
  for (const { 0: opener, 1: attributes = '', index } of html.matchAll(
    new RegExp(`\\[${name}(?![\\w-])([^\\]]{0,5000})\\]`, 'g'),
  )) {
    if (index < at || attributes.endsWith('/')) continue;
    const start = index + opener.length;
    const end = closerOf(name, html, start);
    if (end < 0) break;
    const isEscaped = html[index - 1] === '[' && html[end + closer.length] === ']';
    const gate = isEscaped
      ? undefined
      : gateOf({ kind: 'shortcode', name, settings: parseAttributes(attributes) }, context);
    if (!gate) continue;
    const inner = html.slice(start, end);
    result += html.slice(at, index) + (isClosed(gate, context) ? '' : withoutGate(name, inner, context));
    at = end + closer.length;
  }
  return result + html.slice(at);
}

const DEEPEST_GATE = 20;

/** Where a gate has another of its name inside it, the author meant the outer one to go on. */
function closerOf(name: string, html: string, from: number): number {
  const tags = new RegExp(`\\[(/?)${name}(?![\\w-])`, 'g');
  tags.lastIndex = from;
  let depth = 1;
  for (let tag = tags.exec(html); tag && depth < DEEPEST_GATE; tag = tags.exec(html)) {
    depth += tag[1] ? -1 : 1;
    if (depth === 0 && html.startsWith(`[/${name}]`, tag.index)) return tag.index;
  }
  return html.indexOf(`[/${name}]`, from);
}
