import { decodeHTMLAttribute } from 'entities/decode';
import type { RecordContext } from '../../src/model/context.ts';
import { asText, type Json } from '../../src/support/json.ts';
import { element, escapeText } from '../html/element.ts';
import { safeUrl } from '../html/safe-url.ts';

// The HTML that all builders share. Each function takes finished HTML, and gives nothing for nothing.

export interface Link {
  url: string | undefined;
  newTab?: boolean;
  nofollow?: boolean;
}

export function stack(...parts: (string | string[])[]): string {
  return parts
    .flat()
    .map((part) => part.trim())
    .filter(Boolean)
    .join('\n');
}

/** Within a line: a number with its unit, a name with its role. */
export function phrase(separator: string, ...parts: string[]): string {
  return parts.filter(Boolean).join(separator);
}

export function paragraph(html: string): string {
  return html && element('p', {}, html);
}

/** Builders also offer `div`, `span` and `p` as a heading's tag, for text that only looks like one. */
export function heading(tag: Json | undefined, html: string, link?: Link): string {
  return html && element(/^h[1-6]$/.test(asText(tag)) ? asText(tag) : 'p', {}, linked(html, link));
}

export function linked(html: string, link: Link | undefined, className?: string): string {
  const href = link?.url && safeUrl(decodeHTMLAttribute(link.url));
  if (!html || !href || /<a\s/i.test(html)) return html;
  const rel = phrase(' ', link.newTab ? 'noopener' : '', link.nofollow ? 'nofollow' : '');
  return element('a', { class: className, href, target: link.newTab && '_blank', rel: rel || null }, html);
}

/** For a link that had only an icon to show. */
export function bareLink(link: Link): string {
  const url = decodeHTMLAttribute(link.url ?? '');
  return url !== '#' && safeUrl(url) ? linked(escapeText(url.replace(/^\w+:(?:\/\/)?/, '')), link) : '';
}

export function button(label: string, link: Link): string {
  return paragraph(linked(label, link, 'button'));
}

export function list(items: string[]): string {
  const filled = items.filter(Boolean).map((item) => element('li', {}, item));
  return filled.length > 0 ? element('ul', {}, filled.join('\n')) : '';
}

/** One item of an accordion, or a toggle. */
export function disclosure(title: string, body: string, open = false): string {
  return title ? element('details', { open }, stack(element('summary', {}, title), body)) : body;
}

export function tab(title: string, body: string): string {
  return (title || body) && element('section', { class: 'tab' }, stack(heading('h3', title), body));
}

export function quote(body: string, ...source: string[]): string {
  const who = phrase(', ', ...source);
  return (body || who) && element('blockquote', {}, stack(body, who && element('footer', {}, who)));
}

/** Wrappers go, but links may lead to their ids. */
export function anchored(id: Json | undefined, html: string): string {
  return asText(id) ? stack(element('div', { id: asText(id) }), html) : html;
}

export function hidden(name: string, context: RecordContext): string {
  context.warn('hidden-block', { detail: name });
  return '';
}

/** For what is built of elements, but has to stand within a line. */
export function asLine(html: string): string {
  return html
    .replace(/<\/?(?:p|h[1-6]|div|figure)(?: [^<>]*)?>/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}
