import { Parser } from 'htmlparser2';
import type { PostContext } from '../../src/model/context.ts';
import { asText, type Json } from '../../src/support/json.ts';
import { escapeText, openTag } from '../html/element.ts';
import { withoutMarkers } from '../html/placeholders.ts';
import { safeUrl } from '../html/safe-url.ts';
import { hasBlockTag } from '../html/tags.ts';

const PHRASING = /^(?:a|b|br|code|del|em|i|img|mark|s|small|strong|sub|sup|u)$/;

const DEEPEST_TEXT = 20;
/** For each post being converted, how many texts it is inside now. Each may hold elements with texts of their own. */
const depths = new WeakMap<PostContext['post'], number>();

/** What was typed into a rich text editor. Some store their paragraphs, and some leave them to WordPress. */
export function richText(value: Json | undefined, context: PostContext): string {
  return render(asText(value), context, !/<p[\s>]/i.test(asText(value)));
}

/** HTML that is meant to stay as it is, but for its shortcodes. */
export function rawHtml(value: Json | undefined, context: PostContext): string {
  return render(asText(value), context, false);
}

/** A title or a label: text with no more than emphasis, links and line breaks. */
export function line(value: Json | undefined, context: PostContext): string {
  const typed = asText(value);
  const html = (/[<>&]/.test(typed) ? keepPhrasing(typed) : typed).trim();
  // A URL that makes up a whole text would be embedded.
  return /^https?:\/\/\S+$/i.test(html) ? withoutMarkers(html) : rawHtml(html, context);
}

function render(html: string, context: PostContext, paragraphs: boolean): string {
  const depth = depths.get(context.post) ?? 0;
  if (depth >= DEEPEST_TEXT) {
    context.warn('content-limit', { detail: `a page builder's texts are nested more than ${DEEPEST_TEXT} deep` });
    return html;
  }
  depths.set(context.post, depth + 1);
  const rendered = context.renderText(withoutMarkers(html), context, paragraphs);
  depths.set(context.post, depth);
  return rendered.trim();
}

function keepPhrasing(typed: string): string {
  let html = '';
  let inScript = false;
  new Parser({
    onopentag(name, { href, src, alt }) {
      inScript = name === 'script' || name === 'style';
      if (PHRASING.test(name)) html += openTag(name, { href: href && safeUrl(href), src: src && safeUrl(src), alt });
    },
    ontext(text) {
      if (!inScript) html += escapeText(text);
    },
    onclosetag(name) {
      inScript = false;
      if (PHRASING.test(name)) html += name === 'br' || name === 'img' ? '' : `</${name}>`;
      else if (hasBlockTag(`<${name}>`)) html += ' ';
    },
  }).end(typed.replace(/<(?![^<>]*>)/g, '&lt;'));
  // An empty `<i>` was an icon.
  return html.replaceAll('<i></i>', '');
}
