import { decodeHTMLAttribute } from 'entities/decode';
import { escapeHtml } from './element.ts';

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>][^\s>]*)))?/g;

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
    let at = 0;
    const rest = written.slice(this.start.length);
    for (const { 0: whole, 1: name = '', 2: double, 3: single, 4: bare, index } of rest.matchAll(ATTRIBUTE)) {
      // Of two with one name, a browser takes the first.
      if (!this.has(name.toLowerCase()))
        this.attributes.set(name.toLowerCase(), { written: whole, value: double ?? single ?? bare ?? '' });
      at = index + whole.length;
    }
    this.end = rest.slice(at);
  }

  has(name: string): boolean {
    return this.attributes.has(name);
  }

  /** Empty for one that is not there. */
  get(name: string): string {
    return decodeHTMLAttribute(this.attributes.get(name)?.value ?? '');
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
    return [this.start, ...[...this.attributes.values()].map(({ written }) => written)].join(' ') + this.end;
  }
}
