import type { RecordContext } from '../src/model/context.ts';
import { matchFrom } from '../src/support/patterns.ts';
import { finishHtml } from './finish-html.ts';
import { escapeText } from './html/element.ts';
import { withoutMarkers } from './html/placeholders.ts';
import { asRead, textFor } from './html/plain-text.ts';
import { Markup, tokenize } from './html/tokens.ts';
import { addParagraphs, unwrapParagraph } from './text/paragraphs.ts';
import { texturize } from './text/texturize.ts';

const EXCERPT_WORDS = 55;
/** How much text is read: enough for most posts' first words, and then for all but the oddest. */
const ENOUGH_CHARACTERS = [500, 2000];
const WORD = /[\u3040-\u30FF\u3400-\u9FFF]|[^\s\u3040-\u30FF\u3400-\u9FFF]+/g;
const NOT_PROSE =
  /^<(figure|audio|video|iframe|object|svg|noscript)[\s>]|^<(\w+)\s[^>]*?(?:data-embed|data-fn|wp-block-(?:footnotes|buttons|file|code)|class="(?:footnotes|buttons|file)[ "])/i;
const isNotProse = Markup.test(NOT_PROSE);
const isMoreMark = Markup.test(/^<!--more/);

/** The excerpt that the author wrote. One paragraph comes without `<p>`, like a derived excerpt. */
export function convertExcerpt(stored: string, context: RecordContext): string {
  return stored && finishHtml(unwrapParagraph(addParagraphs(texturize(withoutMarkers(stored), context))), context);
}

/** The first words of converted content, up to its "more" mark, without captions, players and footnotes. */
export function deriveExcerpt(html: string): string {
  let text = '';
  for (const enough of ENOUGH_CHARACTERS) {
    text = asRead(leadingProse(html, enough));
    let words = 0;
    for (let word = matchFrom(0, text, WORD); word; word = WORD.exec(text)) {
      // A Chinese or Japanese character counts as half a word.
      words += word[0].length === 1 && word[0] > '\u2E7F' ? 0.5 : 1;
      if (words > EXCERPT_WORDS) return `${escapeText(text.slice(0, word.index).trimEnd())} […]`;
    }
  }
  return escapeText(text);
}

function leadingProse(html: string, enough: number): string {
  let prose = '';
  let characters = 0;
  let skipped: { name: string; depth: number } | undefined;

  for (const { markup, textStart, start } of tokenize(html)) {
    if (!skipped) {
      const text = html.slice(textStart, start);
      characters += text.trim().length;
      prose += text + textFor(markup);
      if (characters > enough || (characters > 0 && isMoreMark(markup))) break;
      const found = isNotProse(markup) ? NOT_PROSE.exec(markup.written) : null;
      if (found) skipped = { name: (found[1] ?? found[2] ?? '').toLowerCase(), depth: 1 };
    } else {
      const [, slash, name] = /^<(\/?)(\w+)/.exec(markup.written) ?? [];
      if (name?.toLowerCase() === skipped.name) skipped.depth += slash ? -1 : 1;
      if (skipped.depth === 0) skipped = undefined;
    }
  }
  return prose;
}
