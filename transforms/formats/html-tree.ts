import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { BLOCKS, names, SCRIPTS, VOID } from './element-kinds.ts';

export interface Element {
  /** `#comment` for a comment, whose one child is its text. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: Node[];
  /** Whether a block or a script is somewhere inside. */
  holdsBlock: boolean;
}

/** Text has its entities decoded. */
export type Node = Element | string;

export const COMMENT = '#comment';

/** Deeper elements become siblings, as they do in browsers, so that a walk of the tree may recurse. */
const DEEPEST = 100;

/** The engine compares and looks up a constant much sooner than a slice of the post. */
const KNOWN_NAMES = new Map(
  Object.keys(
    Object.fromEntries([...BLOCKS, ...VOID, ...names('a b code em i span strong')].map((name) => [name, 0])),
  ).map((name) => [name, name]),
);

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

export function parseHtml(html: string): Node[] {
  const source = html.includes('\r') ? html.replace(/\r\n?/g, '\n') : html;
  const builder = new TreeBuilder(source);
  // It is quicker to decode the few texts that have an entity.
  const tokenizer = new Tokenizer({ decodeEntities: false }, builder);
  tokenizer.write(source);
  tokenizer.end();
  return builder.root.children;
}

export function createElement(name: string, children: Node[] = []): Element {
  return { name, attributes: {}, children, holdsBlock: false };
}

/** Nothing reads a `data-` attribute, and a mark's settings are mostly entities, so decoding them would be wasted. */
export function staysEncoded(attribute: string): boolean {
  return attribute.startsWith('data-');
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

/** htmlparser2's own parser takes time with the square of the depth, and cannot be given a limit. */
class TreeBuilder implements TokenizerCallbacks {
  readonly root = createElement('');
  private readonly ancestors: Element[] = [];
  private parent = this.root;
  private tag = this.root;
  private attribute = '';
  private value = '';
  /** How many `svg` and `math` elements are open. In them, names keep their case and any tag can close itself. */
  private foreign = 0;

  constructor(private readonly html: string) {}

  isInForeignContext(): boolean {
    return this.foreign > 0;
  }

  ontext(start: number, end: number): void {
    const text = this.html.slice(start, end);
    const isLiteral = !text.includes('&') || (this.foreign === 0 && SCRIPTS.has(this.parent.name));
    this.addText(isLiteral ? text : decodeHTML(text));
  }

  ontextentity(): void {}

  onopentagname(start: number, end: number): void {
    this.tag = createElement(this.nameAt(start, end));
  }

  onattribname(start: number, end: number): void {
    const name = this.html.slice(start, end);
    this.attribute = this.foreign > 0 || this.tag.name === 'svg' ? name : name.toLowerCase();
  }

  onattribdata(start: number, end: number): void {
    this.value += this.html.slice(start, end);
  }

  onattribentity(): void {}

  onattribend(): void {
    const { attribute, value } = this;
    this.tag.attributes[attribute] ??=
      value.includes('&') && !staysEncoded(attribute) ? decodeHTMLAttribute(value) : value;
    this.value = '';
  }

  onopentagend(): void {
    const { tag } = this;
    const implied = IMPLIED_ENDS.get(tag.name);
    if (implied) this.closeNearest((name) => implied.ends.has(name), implied.within);
    if (this.parent.name === 'p' && BLOCKS.has(tag.name)) this.close();
    const isVoid = VOID.has(tag.name);
    if (!isVoid && this.ancestors.length >= DEEPEST) this.close();

    this.parent.children.push(tag);
    this.ancestors.push(this.parent);
    this.parent = tag;
    if (isForeign(tag)) this.foreign++;
    if (isVoid) this.close();
  }

  onselfclosingtag(): void {
    this.onopentagend();
    if (this.foreign > 0 && this.parent === this.tag) this.close();
  }

  onclosetag(start: number, end: number): void {
    const name = this.nameAt(start, end);
    if (this.parent.name === name) this.close();
    else if (!this.closeNearest((open) => open === name, TABLE_PARTS.has(name) ? TABLE : CELLS)) {
      // Browsers make an empty element of these two, which parts the words on either side.
      if (name !== 'p' && name !== 'br') return;
      this.tag = createElement(name);
      this.onselfclosingtag();
      if (this.parent === this.tag) this.close();
    }
  }

  oncomment(start: number, end: number, offset: number): void {
    this.parent.children.push(createElement(COMMENT, [this.html.slice(start, end - offset)]));
  }

  oncdata(start: number, end: number, offset: number): void {
    if (this.foreign > 0) this.addText(this.html.slice(start, end - offset));
    else this.oncomment(start, end, offset);
  }

  ondeclaration(): void {}

  onprocessinginstruction(): void {}

  onend(): void {
    while (this.parent !== this.root) this.close();
  }

  private nameAt(start: number, end: number): string {
    const name = this.html.slice(start, end);
    const known = KNOWN_NAMES.get(name);
    if (known) return known;
    return this.foreign > 0 && /^[a-z]/.test(name) ? name : name.toLowerCase();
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
