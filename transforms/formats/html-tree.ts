import { decodeHTML } from 'entities/decode';
import { matchFrom } from '../../src/support/patterns.ts';
import { END, type Markup, tokenize } from '../html/tokens.ts';
import { BLOCKS, names, SCRIPTS, VOID } from './element-kinds.ts';
import { type Tag, tagOf } from './html-tag.ts';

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

/** Browsers make a comment of most markup that is no tag. */
const COMMENT_TEXT = /^<!--(?:-?>$)?(.*?)(?:--!?>)?$|^<(?:!(?!doctype)|\/(?=[^a-z>])|(?=\?))(.*?)>?$/is;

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

/** Builds the tree from the tokens that the post's other steps have read. */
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

  read(html: string, isInScript = false): void {
    let at = 0;
    for (const { markup, start } of tokenize(html)) {
      if (start < at) continue;
      if (start > at) this.text(html.slice(at, start));
      const tag = tagOf(markup, this.foreign > 0);
      at = start + markup.written.length;
      if (!tag) at = markup === END ? at : this.other(markup, html, start);
      else if (tag.isEnd) this.end(tag.name);
      else {
        const isRaw = this.foreign === 0 && RAW_TEXT.has(tag.name);
        this.start(tag);
        if (isRaw) at = this.rawText(tag.name, html, start + tag.length);
        // A script or a style is one token, but in a drawing it holds markup like any other element.
        else if (markup.rawElement && isInScript) this.text(markup.written.slice(tag.length));
        else if (markup.rawElement) this.read(markup.written.slice(tag.length), true);
      }
    }
  }

  finish(): Node[] {
    while (this.parent !== this.root) this.close();
    return this.root.children;
  }

  private text(text: string): void {
    this.addText(text.includes('&') ? decodeHTML(text) : text);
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
  private other({ written }: Markup, html: string, start: number): number {
    if (this.foreign > 0 && written.startsWith('<![CDATA[')) {
      const found = html.indexOf(']]>', start);
      const end = found < 0 ? html.length : found;
      this.addText(html.slice(start + '<![CDATA['.length, end));
      return Math.min(end + ']]>'.length, html.length);
    }
    const [, comment, bogus] = COMMENT_TEXT.exec(written) ?? [];
    const text = comment ?? bogus;
    if (text !== undefined) this.parent.children.push(createElement(COMMENT, [text]));
    else if (!written.endsWith('>')) this.text(written);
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
