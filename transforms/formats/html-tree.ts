import { decodeHTML } from 'entities/decode';
import { matchFrom } from '../../src/support/patterns.ts';
import { tokenize } from '../html/tokens.ts';
import { BLOCKS, names, SCRIPTS, VOID } from './element-kinds.ts';
import { opensTag, readTag, type Tag, tagOf } from './html-tag.ts';

export interface Element {
  /** `#comment` for a comment, whose one child is its text. */
  name: string;
  attributes: Tag['attributes'];
  children: Node[];
  /** Whether a block or a script is somewhere inside. */
  holdsBlock: boolean;
}

/** Text has its entities decoded. */
export type Node = Element | string;

export const COMMENT = '#comment';

/** Deeper elements become siblings, as they do in browsers, so that a walk of the tree may recurse. */
const DEEPEST = 100;

/** What looks like markup in them is text. */
const RAW_TEXT = names('iframe noembed noframes plaintext script style textarea title xmp');

const COMMENT_HERE = '<!--(?:-?>|(?<comment>.*?)(?:--!?>|$))';
/** Browsers make a comment of most markup that is no tag. */
const BOGUS_COMMENT = '<(?:!(?!doctype)|/(?=[^a-z>])|(?=\\?))(?<bogus>[^>]*)>?';
const NO_TAG = new RegExp(`${COMMENT_HERE}|${BOGUS_COMMENT}|(?<stray><(?:[a-z/!][^>]*>?)?)`, 'isy');

const TABLE_PARTS = names('table caption thead tbody tfoot tr td th');
const CELLS = names('td th caption');
const LISTS = names('ul ol menu dl table');
const TABLE = names('table');
const DEFINITIONS = names('dt dd');
const SECTIONS = names('thead tbody tfoot caption colgroup');

/** End tags that may be left out: a start tag `ends` these elements, but none outside the nearest of `within`. */
const IMPLIED_ENDS = new Map([
  ['li', { ends: names('li'), within: LISTS }],
  ['a', { ends: names('a'), within: TABLE }],
  ['option', { ends: names('option'), within: names('select') }],
  ['tr', { ends: names('tr'), within: TABLE }],
  ...[...DEFINITIONS].map((name) => [name, { ends: DEFINITIONS, within: LISTS }] as const),
  ...[...CELLS].map((name) => [name, { ends: CELLS, within: TABLE }] as const),
  ...['thead', 'tbody', 'tfoot'].map((name) => [name, { ends: SECTIONS, within: TABLE }] as const),
]);

/** Reads HTML as browsers do. A tag that is one of the post's shared tokens is taken apart only once. */
export function parseHtml(html: string): Node[] {
  const builder = new TreeBuilder();
  builder.read(html.includes('\r') ? html.replace(/\r\n?/g, '\n') : html);
  return builder.finish();
}

export function createElement(name: string, children: Node[] = []): Element {
  return { name, attributes: {}, children, holdsBlock: false };
}

/** Whether the element cannot be part of a line of text. */
export function breaksLine({ name, holdsBlock }: Element): boolean {
  return holdsBlock || BLOCKS.has(name) || SCRIPTS.has(name);
}

export function isBlank(node: Node): boolean {
  return typeof node === 'string' && !node.trim();
}

export function hasClass({ attributes }: Element, name: string): boolean {
  return attributes.class?.includes(name) === true && attributes.class.split(/\s+/).includes(name);
}

export function someInside({ children }: Element, test: (element: Element) => boolean): boolean {
  return children.some((child) => typeof child !== 'string' && (test(child) || someInside(child, test)));
}

/** htmlparser2's parser takes time with the square of the depth, and cannot be given a limit. */
class TreeBuilder {
  private readonly root = createElement('');
  private readonly ancestors: Element[] = [];
  private parent = this.root;
  /** How many `svg` and `math` elements are open. In them, any tag can close itself. */
  private foreign = 0;
  /** After a tag that never ends, each is read up to its first `>` only, so that reading stays linear. */
  private hasEndlessTag = false;

  read(html: string): void {
    const tokens = tokenize(html);
    let place = 0;
    for (let at = 0; at < html.length; ) {
      const found = html.indexOf('<', at);
      const start = found < 0 ? html.length : found;
      if (start > at) this.text(html.slice(at, start));
      if (found < 0) return;

      // The tokens know nothing of `textarea` or `svg`, so some tags are not among them.
      while ((tokens[place]?.start ?? start) < start) place++;
      const token = tokens[place];
      const tag = (token?.start === start && this.foreign === 0 && tagOf(token.markup)) || this.tagAt(html, start);
      at = tag ? this.tag(tag, html, start + tag.length) : this.other(html, start);
    }
  }

  finish(): Node[] {
    while (this.parent !== this.root) this.close();
    return this.root.children;
  }

  private text(text: string): void {
    this.addText(text.includes('&') ? decodeHTML(text) : text);
  }

  private tagAt(html: string, start: number): Tag | undefined {
    if (!opensTag(html.slice(start))) return undefined;
    const end = this.hasEndlessTag ? html.indexOf('>', start) + 1 : html.length;
    const tag = readTag(html.slice(start, end), this.foreign > 0);
    this.hasEndlessTag ||= !tag;
    return tag;
  }

  /** Takes a tag that ends at `end`, and returns where reading goes on. */
  private tag(tag: Tag, html: string, end: number): number {
    const isRaw = !tag.isEnd && this.foreign === 0 && RAW_TEXT.has(tag.name);
    if (tag.isEnd) this.end(tag.name);
    else this.start(tag);
    return isRaw ? this.rawText(tag.name, html, end) : end;
  }

  private start({ name, attributes, closesItself }: Pick<Tag, 'name' | 'attributes' | 'closesItself'>): void {
    const implied = IMPLIED_ENDS.get(name);
    if (implied) this.closeNearest((open) => implied.ends.has(open), implied.within);
    if (this.parent.name === 'p' && BLOCKS.has(name)) this.close();
    const isVoid = VOID.has(name);
    if (!isVoid && this.ancestors.length >= DEEPEST) this.close();

    const element: Element = { name, attributes, children: [], holdsBlock: false };
    this.parent.children.push(element);
    this.ancestors.push(this.parent);
    this.parent = element;
    if (isForeign(element)) this.foreign++;
    if (isVoid || (closesItself && this.foreign > 0)) this.close();
  }

  private end(name: string): void {
    if (this.parent.name === name) this.close();
    else if (!this.closeNearest((open) => open === name, TABLE_PARTS.has(name) ? TABLE : CELLS)) {
      // Browsers make an empty element of these two, which parts the words on either side.
      if (name !== 'p' && name !== 'br') return;
      this.start({ name, attributes: {}, closesItself: false });
      if (name === 'p') this.close();
    }
  }

  /** Takes all up to the element's end tag, and returns where that ends. */
  private rawText(name: string, html: string, from: number): number {
    const endTag = matchFrom(from, html, new RegExp(`</${name}(?:[\\s/][^>]*)?(?:>|$)`, 'gi'));
    const text = html.slice(from, endTag?.index);
    if (text && SCRIPTS.has(name)) this.addText(text);
    else if (text) this.text(text);
    this.close();
    return from + text.length + (endTag?.[0].length ?? 0);
  }

  /** Takes a comment, a CDATA section, a declaration or a `<` that nothing closes, and returns where it ends. */
  private other(html: string, start: number): number {
    if (this.foreign > 0 && html.startsWith('<![CDATA[', start)) {
      const found = html.indexOf(']]>', start);
      const end = found < 0 ? html.length : found;
      this.addText(html.slice(start + '<![CDATA['.length, end));
      return Math.min(end + ']]>'.length, html.length);
    }
    const match = matchFrom(start, html, NO_TAG);
    const written = match?.[0] ?? '<';
    const { comment, bogus, stray } = match?.groups ?? {};
    if (stray === undefined) this.parent.children.push(createElement(COMMENT, [comment ?? bogus ?? '']));
    else if (!stray.endsWith('>')) this.text(stray);
    return start + written.length;
  }

  private addText(text: string): void {
    const { children } = this.parent;
    const last = children.at(-1);
    if (typeof last === 'string') children[children.length - 1] = last + text;
    else children.push(text);
  }

  private close(): void {
    const closed = this.parent;
    this.parent = this.ancestors.pop() ?? this.root;
    this.parent.holdsBlock ||= breaksLine(closed);
    if (isForeign(closed)) this.foreign--;
  }

  private closeNearest(matches: (name: string) => boolean, within: ReadonlySet<string>): boolean {
    for (let depth = this.ancestors.length; depth > 0; depth--) {
      const { name } = this.ancestors[depth] ?? this.parent;
      if (matches(name)) {
        while (this.ancestors.length >= depth) this.close();
        return true;
      }
      if (within.has(name)) break;
    }
    return false;
  }
}

function isForeign({ name }: Element): boolean {
  return name === 'svg' || name === 'math';
}
