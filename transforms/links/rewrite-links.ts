import type { RecordContext } from '../../src/model/context.ts';
import { parseJson } from '../../src/support/json.ts';
import { escapeHtml } from '../html/element.ts';
import { decodeAttribute } from '../html/open-tag.ts';
import { Markup, mapMarkup } from '../html/tokens.ts';
import { rewritePossibleUrls, rewriteUrl } from './rewrite-url.ts';

const ATTRIBUTE = /(?<=[\s"'/])([^\s"'<>/=]+)(\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>][^\s>]*))/g;
const CSS_URL =
  /(url\(\s*)(?:(["'])([^"'\n]{1,2000})\2|([^"'\s()]{1,2000}(?:\([^"'\s()]{0,100}\)[^"'\s()]{0,100})?))(?=\s*\))/gi;
const SRCSET_URL = /((?:^|,)\s*)([^\s,](?:\S*[^\s,])?)/g;
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/g;
/** Without one of these, a slash is in a block's name or a closing tag. */
const URL_IN_JSON = /\/\/|\\[/u]|["'=(\s]\/|url\(|(?:href|src|set|poster|cite|data|ground|desc)\s*=/i;
const SHORTCODE_URL = /(?<=\w=["'])https?:\/\/[^\s"']+(?=["'])/g;

const VALUE_ATTRIBUTES = ['value', 'content', 'action'];
const URL_ATTRIBUTES = new Set(['href', 'src', 'poster', 'cite', 'data', 'background', 'longdesc', 'xlink:href']);
/** Most tags have only a class. An entity may spell anything. */
const mayHoldUrl = Markup.test(
  new RegExp(`(?:${[...URL_ATTRIBUTES, ...VALUE_ATTRIBUTES].join('|')}|srcset)\\s*=|data-|url\\(|&`, 'i'),
);
const DEEPEST_VALUE = 5;

/** Rewrites the old site's addresses in attributes and styles. Text, and with it every code sample, is not touched. */
export function rewriteLinks(html: string, context: RecordContext, depth = 0): string {
  return mapMarkup(html, (markup) => rewriteMarkup(markup, context, depth));
}

export function rewriteMarkup(markup: Markup, context: RecordContext, depth = 0): string {
  const { written, rawElement } = markup;
  if (!mayHoldUrl(markup) || written.startsWith('<!')) return written;
  const end = rawElement ? written.indexOf('>') + 1 : written.length;
  const body = written.slice(end);
  return (
    rewriteTag(written.slice(0, end), context, depth) +
    (rawElement?.toLowerCase() === 'style' ? rewriteCss(body, context) : body)
  );
}

/** Rewrites a value of unknown meaning, such as a custom field: it may be a URL, HTML, CSS, JSON or none of them. */
export function rewriteValue(value: string, context: RecordContext, depth = 0): string {
  if (!value.includes('/') || depth > DEEPEST_VALUE) return value;
  if (/^[[{]/.test(value) && !URL_IN_JSON.test(value)) return value;
  if (/^[[{]/.test(value) && parseJson(value) !== undefined) {
    // String by string, since parsing the whole would round its large numbers.
    return value.replace(JSON_STRING, (literal) => {
      const text: string = JSON.parse(literal);
      const rewritten = rewriteValue(text, context, depth + 1);
      return rewritten === text ? literal : JSON.stringify(rewritten);
    });
  }
  if (/<[a-z]/i.test(value)) return rewriteLinks(value, context, depth + 1);
  if (value.includes('url(')) return rewriteCss(value, context);
  return rewritePossibleUrls(value, context).replace(SHORTCODE_URL, (url) => rewriteUrl(url, context));
}

function rewriteTag(tag: string, context: RecordContext, depth: number): string {
  return tag.replace(
    ATTRIBUTE,
    (whole, name: string, equals: string, double?: string, single?: string, bare?: string) => {
      const rewrite = rewriterOf(name.toLowerCase());
      if (!rewrite) return whole;
      const value = decodeAttribute(double ?? single ?? bare ?? '');
      const rewritten = rewrite(value, context, depth);
      return rewritten === value ? whole : `${name}${equals}"${escapeHtml(rewritten)}"`;
    },
  );
}

function rewriterOf(attribute: string): ((value: string, context: RecordContext, depth: number) => string) | undefined {
  if (URL_ATTRIBUTES.has(attribute)) return rewriteUrl;
  if (attribute === 'style') return rewriteCss;
  if (attribute.endsWith('srcset')) return rewriteSrcset;
  if (VALUE_ATTRIBUTES.includes(attribute)) return rewriteValue;
  // Lazy loaders, lightboxes and marks all keep addresses in data attributes. An embed's stays as it was written.
  return attribute.startsWith('data-') && attribute !== 'data-embed' ? rewriteValue : undefined;
}

export function rewriteCss(css: string, context: RecordContext): string {
  return css.replace(CSS_URL, (_, start: string, quote = '', quoted?: string, bare?: string) => {
    return start + quote + rewriteUrl(quoted ?? bare ?? '', context) + quote;
  });
}

function rewriteSrcset(srcset: string, context: RecordContext): string {
  return srcset.replace(SRCSET_URL, (_, before, url = '') => before + rewriteUrl(url, context));
}
