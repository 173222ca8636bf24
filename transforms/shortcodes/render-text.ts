import { decodeHTML } from 'entities/decode';
import type { PostContext } from '../../src/model/context.ts';
import type { Shortcode } from '../../src/model/handlers.ts';
import { entryFor } from '../../src/support/collections.ts';
import { attributesContent } from '../builders/settings-content.ts';
import { asLine, linked, stack } from '../builders/structure.ts';
import { element } from '../html/element.ts';
import { Convertible } from '../html/fragment.ts';
import { Placeholders, withoutMarkers } from '../html/placeholders.ts';
import { hasBlockTag, mapProse } from '../html/tags.ts';
import { publicSettings } from '../mark-settings.ts';
import { embedIfKnown } from '../media/embed.ts';
import { gateOf, isClosed, mayBeGate } from '../restricted/gate-of.ts';
import { withoutGates } from '../restricted/shortcodes.ts';
import { runHandler } from '../run-handler.ts';
import { addParagraphs, unwrapParagraph } from '../text/paragraphs.ts';
import { texturize } from '../text/texturize.ts';
import { parseAttributes } from './attributes.ts';
import { SHORTCODE_HANDLERS } from './handlers/all.ts';
import { isShortcode, standsAlone } from './is-shortcode.ts';
import { isCodeShortcode, scanTags, type Tag } from './scan.ts';

const DEEPEST_SHORTCODE = 50;

const URL_ON_A_LINE = /^([ \t]*)(https?:\/\/[^\s<>"]+)(?=[ \t\r]*$)/gim;
const URL_STARTS_A_LINE = /:\/\/(?<=(?:^|>)[ \t]*https?:\/\/)/im;

/** What editors leave between a page builder's elements. */
const FILLER = /\s+|<\/?p>|<br ?\/?>/y;

interface Span {
  start: number;
  end: number;
  /** The position of its first tag in the list. */
  firstTag: number;
  paragraphs: boolean;
  /** A whole post or the content of a page builder's element, and not a part of a paragraph. */
  isWhole: boolean;
  /** Whether its start and end are those of a line. */
  isBlock: boolean;
}

/**
 * Everything that WordPress does to text after the blocks: shortcodes, embeds, typography, smilies and, if asked,
 * paragraphs. What a shortcode gives is shelved meanwhile, so that those steps change only what the author typed.
 */
export function renderText(typed: string, context: PostContext, paragraphs: boolean): string {
  const html = withoutGates(context.plugins.beforeShortcodes(typed, context), context);
  const tags = html.includes('[') ? scanTags(html, (name) => isCodeShortcode(name, context)) : [];

  const renderSpan = ({ start, end, firstTag, paragraphs, isWhole, isBlock }: Span, depth: number): string => {
    const placeholders = new Placeholders('shortcodes');
    let text = '';
    let at = start;
    // Where the last thing ended that stood between lines.
    let lineStart = isBlock ? start : -1;
    // A builder's elements that follow one another are shelved as one, so that no stray paragraph is left around them.
    let elements: string[] = [];
    const addTextUpTo = (position: number): void => {
      text += (elements.length > 0 ? placeholders.add(stack(elements), 'div') : '') + html.slice(at, position);
      elements = [];
    };
    for (let position = firstTag, tag = tags[position]; tag && tag.start < end; tag = tags[position]) {
      position++;
      const stop = tag.closer?.end ?? tag.end;
      if (tag.start < at || stop > end) continue;
      if (!isShortcode(tag, html, context)) {
        notePossibleShortcode(tag, html, context);
        continue;
      }
      if (depth >= DEEPEST_SHORTCODE) {
        context.warn('content-limit', { detail: `shortcodes are nested more than ${DEEPEST_SHORTCODE} deep` });
        break;
      }
      if (html[tag.start - 1] === '[' && html[stop] === ']' && tag.start > at) {
        addTextUpTo(tag.start - 1);
        text += placeholders.add(html.slice(tag.start, stop), 'span');
        at = stop + 1;
      } else if (tag.inCode) continue;
      else {
        const isElement = context.plugins.traitsOf(tag.name)?.isElement === true;
        // Themes write their elements one after another, without line breaks.
        const isInRow = lineStart === at && isFiller(html, at, tag.start);
        const endsRow =
          /^\s*(?:$|\[)/.test(html.slice(stop, Math.min(end, stop + 20))) &&
          (isBlock || stop < end) &&
          (tag.closer !== undefined || tag.attributeText.length > 20);
        const isAlone = isElement || standsAlone(tag, html, context, { before: isInRow, after: endsRow });
        if (isAlone) lineStart = stop;
        const form = { paragraphs: paragraphs || isElement, isWhole: isElement, isBlock: isAlone };
        const inner = tag.closer && { start: tag.end, end: tag.closer.start, firstTag: position, ...form };
        const output = expand(tag, html, () => (inner ? renderSpan(inner, depth + 1) : ''), isAlone, context);
        if (!isElement || elements.length === 0 || !isFiller(html, at, tag.start)) addTextUpTo(tag.start);
        if (isElement) elements.push(output);
        else
          text += placeholders.add(
            output,
            hasBlockTag(output) || (!output && standsAlone(tag, html, context)) ? 'div' : 'span',
          );
        at = stop;
      }
      position = tag.closer?.next ?? position;
    }
    addTextUpTo(end);
    if (isWhole && depth > 0) text = balanceParagraphs(text.trim());
    text = texturize(embedLoneUrls(text, placeholders, isWhole), context);
    if (paragraphs) return placeholders.restore(isWhole ? addParagraphs(text) : unwrapParagraph(addParagraphs(text)));
    return placeholders.restore(depth > 0 ? balanceParagraphs(text) : text);
  };
  return renderSpan({ start: 0, end: html.length, firstTag: 0, paragraphs, isWhole: true, isBlock: true }, 0);
}

function isFiller(html: string, from: number, to: number): boolean {
  FILLER.lastIndex = from;
  while (FILLER.lastIndex < to) if (!FILLER.test(html)) return false;
  return true;
}

function expand(tag: Tag, html: string, renderInner: () => string, isAlone: boolean, context: PostContext): string {
  const { name } = tag;
  const raw = tag.closer ? html.slice(tag.end, tag.closer.start) : null;
  const shortcode: Shortcode = Object.assign(new Convertible(name, parseAttributes(tag.attributeText), renderInner), {
    raw,
  });

  // A builder's element may be restricted by one of its settings.
  const { attributes } = shortcode;
  const encloses = Boolean(raw?.trim()) && !context.plugins.traitsOf(name);
  if (
    !mayBeGate(name, context) &&
    isClosed(gateOf({ kind: 'shortcode', name, settings: attributes, encloses }, context), context)
  )
    return '';

  const own = entryFor(context.content.shortcodes, name);
  const handled = typeof own === 'function' ? runHandler(own, shortcode, context) : undefined;
  const output =
    own === 'mark'
      ? undefined
      : (handled ??
        context.plugins.shortcode(shortcode, context) ??
        entryFor(SHORTCODE_HANDLERS, name)?.(shortcode, context));
  if (output !== undefined) {
    context.noteUse?.('shortcode', name, handled === undefined ? 'built-in' : 'own');
    return withoutMarkers(output);
  }

  context.noteUse?.('shortcode', name, own === 'mark' ? 'placeholder' : 'unhandled');
  context.warn('unhandled-shortcode', { name });
  const settings = publicSettings(name, attributes, context);
  const mark = { 'data-shortcode': name, 'data-attrs': JSON.stringify(settings) };
  const isBlock = isAlone || hasBlockTag(shortcode.html);
  // Within a sentence, what a shortcode says about its content is a tooltip or a setting.
  const shown =
    own === 'mark' || (!isBlock && shortcode.html.trim())
      ? []
      : attributesContent(name, settings, context).filter(Boolean);
  if (shown.length === 0)
    return element(
      isBlock ? 'div' : 'span',
      mark,
      linked(shortcode.html, isBlock || own ? undefined : { url: attributes.link ?? attributes.href }),
    );
  return isBlock
    ? element('div', mark, stack(shown, shortcode.html))
    : element('span', mark, shown.map(asLine).join(' '));
}

/** A word such as `[toc]` on a line of its own stays text, but the user should get to judge. */
function notePossibleShortcode(tag: Tag, html: string, context: PostContext): void {
  const isUndeclaredWord =
    !tag.inCode && !tag.attributeText && /^[a-z]/i.test(tag.name) && !entryFor(context.content.shortcodes, tag.name);
  if (isUndeclaredWord && standsAlone(tag, html, context)) context.warn('bracketed-name', { name: tag.name });
}

/** A URL is embedded if it has a line or a paragraph to itself. */
function embedLoneUrls(html: string, placeholders: Placeholders, isWhole: boolean): string {
  if (!URL_STARTS_A_LINE.test(html)) return html;
  return mapProse(html, (text, before, after) => {
    if (!text.includes('://')) return text;
    const fillsParagraph = /^<p[\s>]/i.test(before) && /^<\/p>/i.test(after);
    return text.replace(URL_ON_A_LINE, (line, indent: string, url: string, at: number) => {
      const startsLine = at > 0 || (!before && isWhole);
      const endsLine = text.includes('\n', at) || (!after && isWhole);
      const isAlone = (startsLine && endsLine) || (fillsParagraph && text.trim() === url);
      const embed = isAlone ? embedIfKnown(decodeHTML(url)) : undefined;
      return embed ? indent + placeholders.add(embed, 'span') : line;
    });
  });
}

/** A shortcode that opens in one paragraph and closes in another cuts both in two. */
function balanceParagraphs(html: string): string {
  const tags = html.match(/<\/?p(?=[\s>])/g) ?? [];
  const whole = (tags[0] === '</p' ? '<p>' : '') + html + (tags.at(-1) === '<p' ? '</p>' : '');
  return whole === html ? html : whole.replace(/^<p>\s*<\/p>|<p>\s*<\/p>$/g, '');
}
