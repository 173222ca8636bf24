import { decodeHTML } from 'entities/decode';
import { MARKUP } from '../../../transforms/html/tokens.ts';
import type { Conversion } from '../../model/conversion.ts';
import { mapStrings, parseJson } from '../../support/json.ts';

const IN_TAG = /(?<=\s(?:href|src|poster)=["'])\/(?!\/)[^\s"'<>\\]*/g;
const IN_MARKDOWN = /(?<=\]\(<?)\/(?!\/)[^\s"'<>)\\]*/g;

/** The root-relative addresses that stored texts link to: HTML, Markdown, or JSON with either in it. */
export function linksIn(texts: string[], conversion: Conversion | undefined): string[] {
  const links = texts
    .flatMap(stringsIn)
    .flatMap((text) => [...linksInHtml(text), ...(conversion ? (text.match(IN_MARKDOWN) ?? []) : [])]);
  if (!conversion || links.length === 0) return links;
  // A code sample's text reaches the excerpt, the description and Markdown, where it looks like a link.
  const real = new Set(linksInHtml(conversion.result));
  const doubtful = links.filter((link) => !real.has(link));
  const text =
    doubtful.length > 0
      ? decodeHTML(conversion.result.replace(MARKUP, (tag, raw) => (raw || tag.startsWith('<!') ? tag : '')))
      : '';
  return links.filter((link) => real.has(link) || !text.includes(link));
}

function linksInHtml(html: string): string[] {
  // Of a script, only its own tag counts.
  const tags = Array.from(html.matchAll(MARKUP), ([tag, raw]) =>
    tag.startsWith('<!') ? '' : raw ? tag.slice(0, tag.indexOf('>')) : tag,
  );
  return tags.flatMap((tag) => tag.match(IN_TAG) ?? []).map((link) => decodeHTML(link));
}

export function stringsIn(text: string): string[] {
  const json = /^[[{]/.test(text) ? parseJson(text) : undefined;
  if (json === undefined) return [text];
  const strings: string[] = [];
  mapStrings(json, (one) => String(strings.push(one)));
  return strings;
}
