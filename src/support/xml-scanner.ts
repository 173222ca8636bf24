import { decodeXML } from 'entities/decode';
import { endOfName, readAttributes } from './start-tag.ts';

export interface XmlListener {
  open(name: string, attributes: Record<string, string>): void;
  text(text: string): void;
  /** `isImplied` where the element closes itself, or ends with one that it stands in. */
  close(name: string, isImplied: boolean): void;
}

const END_TAG = /<\/[ \t\n\f\r]*([^ \t\n\f\r/>]*)/y;
const NO_ATTRIBUTES = Object.freeze({});
const INCOMPLETE = -1;

/**
 * Reads XML piece by piece and forgives its faults, as htmlparser2 does. That one looks at every character in turn, and takes
 * three times as long over an export. Declared entities are never expanded.
 */
export class XmlScanner {
  private readonly unclosed: string[] = [];
  private rest = '';
  /** What is incomplete is tried again when it has doubled, so that a long one is not searched once for each piece. */
  private enough = 0;

  constructor(private readonly listener: XmlListener) {}

  write(text: string): void {
    this.rest += text;
    if (this.rest.length >= this.enough) this.flush();
  }

  /** Reads all that is complete. */
  flush(): void {
    const xml = this.rest;
    let at = 0;
    for (let start = xml.indexOf('<'); start >= 0; start = xml.indexOf('<', at)) {
      if (start > at) this.listener.text(decoded(xml.slice(at, start)));
      at = start;
      const end = this.markup(xml, start);
      if (end === INCOMPLETE) break;
      at = end;
    }
    this.rest = xml.slice(at);
    this.enough = 2 * this.rest.length;
  }

  /** Each of these returns where the markup ends. */
  private markup(xml: string, start: number): number {
    const mark = xml[start + 1];
    if (mark === '/') return this.endTag(xml, start);
    if (mark === '?') return after(xml, '?>', start + 2);
    if (mark !== '!') return this.startTag(xml, start);
    if (!xml.startsWith('[CDATA[', start + 2))
      return after(xml, xml.startsWith('--', start + 2) ? '-->' : '>', start + 2);
    const end = after(xml, ']]>', start + 9);
    if (end !== INCOMPLETE) this.listener.text(xml.slice(start + 9, end - 3));
    return end;
  }

  private startTag(xml: string, start: number): number {
    const nameEnd = endOfName(xml, start + 1);
    if (nameEnd === xml.length) return INCOMPLETE;
    const name = xml.slice(start + 1, nameEnd);
    if (!name) {
      this.listener.text('<');
      return nameEnd;
    }
    if (xml[nameEnd] === '>') {
      this.open(name, NO_ATTRIBUTES);
      return nameEnd + 1;
    }

    const attributes: Record<string, string> = {};
    const rest = readAttributes(xml, nameEnd, (key, value) => {
      if (!Object.hasOwn(attributes, key)) attributes[key] = decoded(value);
    });
    if (!rest) return INCOMPLETE;
    this.open(name, attributes);
    if (rest.closesItself) this.close(name, true);
    return rest.end;
  }

  private endTag(xml: string, start: number): number {
    const end = after(xml, '>', start);
    if (end === INCOMPLETE) return end;
    const expected = this.unclosed.at(-1);
    END_TAG.lastIndex = start;
    const name = xml.slice(start + 2, end - 1) === expected ? expected : END_TAG.exec(xml)?.[1];
    if (name) this.close(name, false);
    else if (xml[start + 2] === '>') this.listener.text('</>');
    return end;
  }

  private open(name: string, attributes: Record<string, string>): void {
    this.unclosed.push(name);
    this.listener.open(name, attributes);
  }

  /** An end tag without a start counts for nothing. */
  private close(name: string, isImplied: boolean): void {
    const { unclosed, listener } = this;
    const depth = unclosed.at(-1) === name ? unclosed.length - 1 : unclosed.lastIndexOf(name);
    while (depth >= 0 && unclosed.length > depth)
      listener.close(unclosed.pop() ?? '', isImplied || unclosed.length > depth);
  }
}

function after(xml: string, ending: string, from: number): number {
  const at = xml.indexOf(ending, from);
  return at < 0 ? INCOMPLETE : at + ending.length;
}

function decoded(text: string): string {
  return text.includes('&') ? decodeXML(text) : text;
}
