import { Parser } from 'htmlparser2';
import type { Cause } from '../../../model/notices.ts';
import { EtlError } from '../../../support/errors.ts';
import { namesIn } from '../../../support/patterns.ts';
import { decodeBytes } from '../../../support/text-bytes.ts';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

const CONTAINERS = namesIn(
  'item image wp:author wp:category wp:tag wp:term wp:comment wp:postmeta wp:termmeta wp:commentmeta',
);
/** The other elements that count have a prefix. */
const PLAIN_NAMES = new Set(namesIn('item image title link description language guid pubDate category'));
/** XML allows only tab and the line ends. */
const CONTROL_CHARACTER = /[^\P{Cc}\t\n\r\x7F-\x9F]/gu;
const SCRIPT_END = /(\/[/*] )\]\]>(?=\s{0,2}(?:\*\/|<\/script))/g;
const START_OF_SCRIPT_END = /\/(?:[/*](?: (?:\]{0,2}|\]\]>\s{0,2}(?:\*\/?|<\/?[a-z]{0,5})?))?)?$/;

/** V8 asks the system for the memory of each string of more than 128 kB. */
const PIECE_BYTES = 32 * 1024;
const DEEPEST_ELEMENT = 1000;
const MOST_MEGABYTES_AN_ITEM = 200;

/**
 * Hands over each child of an export's `<channel>` as it ends, so that only one item is in memory. Elements are known by
 * name, not by depth, so that the HTML of a PHP warning cannot displace them.
 */
export class ExportParser {
  /** Whether the channel's own end tag has been read. */
  complete = false;
  /** Whether its start tag has. */
  started = false;
  line = 1;
  private readonly parser: Parser;
  private readonly open: XmlElement[] = [];
  /** The field that is being read. Tags in it are HTML that was not escaped, and part of its text. */
  private field: XmlElement | undefined;
  private depth = 0;
  private charactersHeld = 0;
  private unparsed = '';
  private unread: Buffer = Buffer.alloc(0);
  /** Decided by the first line end: a file that an editor converted has CRLF throughout. */
  private hasCrlf: boolean | undefined;

  constructor(
    private readonly file: string,
    private readonly onElement: (element: XmlElement) => void,
    private readonly onRepair: (cause: Cause, count: number) => void,
  ) {
    this.parser = new Parser(
      { onopentag: this.openTag.bind(this), ontext: this.text.bind(this), onclosetag: this.closeTag.bind(this) },
      { xmlMode: true },
    );
  }

  write(chunk: Buffer): void {
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) this.read(chunk.subarray(at, at + PIECE_BYTES));
  }

  private read(chunk: Buffer): void {
    const bytes = Buffer.concat([this.unread, chunk]);
    // A character or a CRLF may go on in the next chunk.
    const heldBack =
      /(?:[\xC2-\xF4][\x80-\xBF]{0,2}|\r)$/.exec(bytes.toString('latin1', Math.max(0, bytes.length - 3)))?.[0].length ??
      0;
    this.unread = bytes.subarray(bytes.length - heldBack);
    let text = decodeBytes(bytes.subarray(0, bytes.length - heldBack), () => this.onRepair('stray-bytes', 1));

    const lineEnd = this.hasCrlf === undefined ? /\r?\n/.exec(text)?.[0] : undefined;
    if (lineEnd) this.hasCrlf = lineEnd === '\r\n';
    if (this.hasCrlf) text = text.replaceAll('\r\n', '\n');
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.line++;

    this.charactersHeld += text.length;
    if (this.charactersHeld > MOST_MEGABYTES_AN_ITEM * 1e6)
      this.refuse(`an item runs on for more than ${MOST_MEGABYTES_AN_ITEM} MB`);
    this.parser.write(this.withScriptsEscaped(text));
  }

  /** WordPress before 3.4 did not escape the `// ]]>` that ends a script in a post, which then ends the post's CDATA. */
  private withScriptsEscaped(more: string): string {
    const text = this.unparsed + more;
    this.unparsed = START_OF_SCRIPT_END.exec(text.slice(-20))?.[0] ?? '';
    return text.slice(0, text.length - this.unparsed.length).replace(SCRIPT_END, '$1]]]]><![CDATA[>');
  }

  private openTag(name: string, attributes: Record<string, string>): void {
    if (++this.depth > DEEPEST_ELEMENT && !this.complete)
      this.refuse(`elements are nested more than ${DEEPEST_ELEMENT} deep`);
    // Another channel after the end is another file that was joined on.
    if (name === 'channel' && !this.field) [this.started, this.complete] = [true, false];
    const { field } = this;
    if (field && (name === 'item' || name.startsWith('wp:'))) this.refuse(`<${field.name}> is never closed`);
    if (field) {
      const written = Object.entries(attributes).map(([key, value]) => ` ${key}="${value.replaceAll('"', '&quot;')}"`);
      field.text += `<${name}${written.join('')}>`;
    } else if (this.started && !this.complete && (name.includes(':') || PLAIN_NAMES.has(name))) {
      if (name === 'item' && this.open.length > 0) this.refuse(`<${this.open[0]?.name}> is never closed`);
      const element: XmlElement = { name, attributes, text: '', children: [] };
      this.open.at(-1)?.children.push(element);
      this.open.push(element);
      this.field = CONTAINERS.includes(name) ? undefined : element;
    }
  }

  private text(text: string): void {
    const { field } = this;
    if (!field) return;
    const kept = text.search(CONTROL_CHARACTER) < 0 ? text : text.replace(CONTROL_CHARACTER, '');
    if (kept.length < text.length) this.onRepair('control-characters', text.length - kept.length);
    field.text += kept;
  }

  private closeTag(name: string, isImplied: boolean): void {
    this.depth--;
    if (name === 'channel' && !isImplied) this.complete = true;
    const { field } = this;
    if (name !== this.open.at(-1)?.name) {
      if (field && !isImplied) field.text += `</${name}>`;
      return;
    }
    const element = this.open.pop();
    this.field = undefined;
    if (element && this.open.length === 0) {
      this.charactersHeld = 0;
      this.onElement(element);
    }
  }

  private refuse(problem: string): never {
    throw new EtlError(
      `${this.file} is damaged before line ${this.line} (${problem}): export the site again, or use a SQL dump.`,
    );
  }
}

/** The text of an element's first child of that name, exactly as stored. */
export function rawField(element: XmlElement, name: string): string {
  for (const child of element.children) if (child.name === name) return child.text;
  return '';
}

export function field(element: XmlElement, name: string): string {
  return rawField(element, name).trim();
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

/** The keys and values of an element's `postmeta`, `termmeta` or `commentmeta`. */
export function metaIn(element: XmlElement, table: string): [string, string][] {
  return childrenNamed(element, `wp:${table}`).map((meta) => [
    field(meta, 'wp:meta_key'),
    rawField(meta, 'wp:meta_value'),
  ]);
}
