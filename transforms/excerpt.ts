import type { RecordContext } from '../src/model/context.ts';
import { finishHtml } from './finish-html.ts';
import { escapeText } from './html/element.ts';
import { plainText } from './html/plain-text.ts';
import { withoutMarkers } from './html/shelf.ts';
import { MARKUP } from './html/tags.ts';
import { addParagraphs, unwrapParagraph } from './text/paragraphs.ts';
import { polish } from './text/polish.ts';

const EXCERPT_WORDS = 55;
/** Enough text for that many words, so that the rest of a long post need not be read. */
const ENOUGH_CHARACTERS = 2000;
const WORD = /[\u3040-\u30FF\u3400-\u9FFF]|[^\s\u3040-\u30FF\u3400-\u9FFF]+/g;
const NOT_PROSE =
  /^<(figure|audio|video|iframe|object|svg|noscript)[\s>]|^<(\w+)\s[^>]*?(?:data-embed|data-fn|wp-block-(?:footnotes|buttons|file|code)|class="(?:footnotes|buttons|file)[ "])/i;

/** The excerpt that the author wrote. One paragraph comes without `<p>`, like a derived excerpt. */
export function convertExcerpt(stored: string, context: RecordContext): string {
  return stored && finishHtml(unwrapParagraph(addParagraphs(polish(withoutMarkers(stored), context))), context);
}

/** The first words of converted content, up to its "more" mark, without captions, players and footnotes. */
export function deriveExcerpt(html: string): string {
  const text = plainText(leadingProse(html));
  let words = 0;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    // A Chinese or Japanese character counts as half a word.
    words += word.length === 1 && word > '\u2E7F' ? 0.5 : 1;
    if (words > EXCERPT_WORDS) return `${escapeText(text.slice(0, index).trimEnd())} […]`;
  }
  return escapeText(text);
}

function leadingProse(html: string): string {
  let prose = '';
  let characters = 0;
  let at = 0;
  let skipped: { name: string; depth: number } | undefined;

  for (const { 0: tag, index } of html.matchAll(MARKUP)) {
    if (!skipped) {
      const text = html.slice(at, index);
      characters += text.trim().length;
      prose += text + tag;
      if (characters > ENOUGH_CHARACTERS || (characters > 0 && tag.startsWith('<!--more'))) return prose;
      const [, name, marked] = NOT_PROSE.exec(tag) ?? [];
      if (name ?? marked) skipped = { name: (name ?? marked ?? '').toLowerCase(), depth: 1 };
    } else {
      const [, slash, name] = /^<(\/?)(\w+)/.exec(tag) ?? [];
      if (name?.toLowerCase() === skipped.name) skipped.depth += slash ? -1 : 1;
      if (skipped.depth === 0) skipped = undefined;
    }
    at = index + tag.length;
  }
  return skipped ? prose : prose + html.slice(at);
}
