import { decodeHTMLAttribute } from 'entities/decode';
import { matchFrom } from '../../src/support/patterns.ts';
import { escapeHtml } from './element.ts';

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>][^\s>]*)))?/g;

export function decodeAttribute(value: string): string {
  return value.includes('&') ? decodeHTMLAttribute(value) : value;
}

/** An opening tag whose attributes can be changed. Those that are not stay as they were written. */
export class OpenTag {
  readonly name: string;
  private readonly start: string;
  private readonly end: string;
  private readonly attributes = new Map<string, { written: string; value: string }>();
  private isChanged = false;

  constructor(private readonly written: string) {
    this.start = /^<[^\s/>]*/.exec(written)?.[0] ?? '';
    this.name = this.start.slice(1).toLowerCase();
    let at = this.start.length;
    for (let match = matchFrom(at, written, ATTRIBUTE); match; match = matchFrom(at, written, ATTRIBUTE)) {
      const name = (match[1] ?? '').toLowerCase();
      // Of two with one name, a browser takes the first.
      if (!this.has(name))
        this.attributes.set(name, { written: match[0], value: match[2] ?? match[3] ?? match[4] ?? '' });
      at = match.index + match[0].length;
    }
    this.end = written.slice(at);
  }

  has(name: string): boolean {
    return this.attributes.has(name);
  }

  /** Empty for one that is not there. */
  get(name: string): string {
    return decodeAttribute(this.attributes.get(name)?.value ?? '');
  }

  get classes(): string[] {
    return this.get('class').split(/\s+/).filter(Boolean);
  }

  /** No value removes the attribute. */
  set(name: string, to: string | number | undefined): void {
    const value = escapeHtml(String(to ?? ''));
    if (value) this.attributes.set(name, { written: `${name}="${value}"`, value });
    else if (!this.attributes.delete(name)) return;
    this.isChanged = true;
  }

  toString(): string {
    if (!this.isChanged) return this.written;
    let tag = this.start;
    for (const { written } of this.attributes.values()) tag += ` ${written}`;
    return tag + this.end;
  }
}
