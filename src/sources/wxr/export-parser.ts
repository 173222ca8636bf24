import { StringDecoder } from 'node:string_decoder';
import { Parser } from 'htmlparser2';

export interface XmlElement {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: XmlElement[];
}

const CHANNEL_DEPTH = 2;

/** Hands over each child of an export's `<channel>` as it ends, so that only one item is in memory. */
export class ExportParser {
  /** Whether the channel's own end tag has been read. */
  complete = false;
  private readonly decoder = new StringDecoder('utf8');
  private readonly parser: Parser;

  constructor(onElement: (element: XmlElement) => void) {
    const open: XmlElement[] = [];
    this.parser = new Parser(
      {
        onopentag: (name, attributes) => {
          // Whatever a PHP warning printed before the document is no part of it.
          if (open.length === 0 && name !== 'rss') return;
          const element: XmlElement = { name, attributes, text: '', children: [] };
          if (open.length > CHANNEL_DEPTH) open.at(-1)?.children.push(element);
          open.push(element);
        },
        ontext: (text) => {
          const element = open.at(-1);
          if (element && open.length > CHANNEL_DEPTH) element.text += text;
        },
        onclosetag: (name, isImplied) => {
          const element = open.pop();
          if (element && name === 'channel' && !isImplied) this.complete = true;
          if (element && open.length === CHANNEL_DEPTH) onElement(element);
        },
      },
      { xmlMode: true },
    );
  }

  write(chunk: Buffer): void {
    this.parser.write(this.decoder.write(chunk));
  }
}

/** The text of an element's first child of that name, exactly as stored. */
export function rawField(element: XmlElement, name: string): string {
  return element.children.find((child) => child.name === name)?.text ?? '';
}

export function field(element: XmlElement, name: string): string {
  return rawField(element, name).trim();
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}
