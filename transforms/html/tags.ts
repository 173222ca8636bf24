import { Markup, tokenize } from './tokens.ts';

/** The elements that WordPress never wraps in a paragraph. */
export const BLOCK_NAMES = `address area article aside blockquote caption col colgroup dd details div dl dt fieldset
  figcaption figure footer form h[1-6] header hgroup hr legend li map menu nav ol p pre section style summary table
  tbody td tfoot th thead tr ul`.replace(/\s+/g, '|');

const BLOCK_TAG = new RegExp(`</?(?:${BLOCK_NAMES})[\\s/>]`, 'i');
const CODE_TAG = /^<(\/?)(pre|code|kbd|tt|textarea)[\s>]/i;

const isCodeTag = Markup.test(CODE_TAG);

export function hasBlockTag(html: string): boolean {
  return BLOCK_TAG.test(html);
}

/** Follows tags in their order, and knows whether the text after them is part of a code sample. */
export class CodeTracker {
  private readonly open: string[] = [];

  get inCode(): boolean {
    return this.open.length > 0;
  }

  pass(tag: string): void {
    const match = CODE_TAG.exec(tag);
    if (!match) return;
    const [, slash, name = ''] = match;
    if (!slash) this.open.push(name.toLowerCase());
    else if (this.open.at(-1) === name.toLowerCase()) this.open.pop();
  }
}

/** Passes each run of text outside code samples through `change`, with the tags on either side of it. */
export function mapProse(html: string, change: (text: string, before: string, after: string) => string): string {
  const code = new CodeTracker();
  let result = '';
  let at = 0;
  let before = '';
  for (const { markup, textStart, start } of tokenize(html)) {
    const text = code.inCode ? '' : html.slice(textStart, start);
    const changed = text && text !== '\n' && text.trim() ? change(text, before, markup.written) : text;
    if (changed !== text) {
      result += html.slice(at, textStart) + changed;
      at = start;
    }
    before = markup.written;
    if (isCodeTag(markup)) code.pass(before);
  }
  return result + html.slice(at);
}
