import { decodeHTML } from 'entities/decode';
import { element } from '../html/element.ts';
import { mapProse } from '../html/tags.ts';

const ADDRESS =
  /(?<![\w@./+-])(?:(?:https?:\/\/|www\.)(?:(?!&[lg]t;)[^\s"])+|[\w.+-]{1,64}@[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63})+)/gi;

/** Turns the web and email addresses in a visitor's text into links. */
export function makeClickable(html: string): string {
  const parts = html.split(/(<a[\s>][\s\S]*?(?:<\/a>|$))/);
  return parts
    .map((part, position) => (position % 2 ? part : mapProse(part, (text) => text.replace(ADDRESS, linked))))
    .join('');
}

function linked(match: string): string {
  const text = withoutClosingPunctuation(match);
  const scheme = /^https?:/i.test(text) ? '' : /^www\./i.test(text) ? 'http://' : 'mailto:';
  return element('a', { href: scheme + decodeHTML(text), rel: 'nofollow ugc' }, text) + match.slice(text.length);
}

/** A bracket belongs to the address if the address opened one. */
function withoutClosingPunctuation(text: string): string {
  const closing = text.includes('(') ? ".,;:!?'" : ".,;:!?')";
  let end = text.length;
  while (end > 0 && closing.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}
