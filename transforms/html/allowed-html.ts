import { Parser } from 'htmlparser2';
import { escapeText, openTag } from './element.ts';
import { safeUrl } from './safe-url.ts';
import { hasBlockTag } from './tags.ts';

/** The elements that WordPress lets a visitor use, each with its attributes. */
const ALLOWED = new Map<string, string[]>([
  ['a', ['href', 'title']],
  ['abbr', ['title']],
  ['acronym', ['title']],
  ['blockquote', ['cite']],
  ['q', ['cite']],
  ['del', ['datetime']],
  ...['b', 'cite', 'code', 'em', 'i', 's', 'strike', 'strong'].map((name): [string, string[]] => [name, []]),
]);

/**
 * Writes HTML anew from escaped text and allowed tags, so that nothing else can get through, and closes what was left
 * open. Other elements give up their text; those that stood on lines of their own leave line breaks.
 */
export function keepAllowedHtml(
  html: string,
  onRemoved: (name: string) => void = () => {},
  { isOwnLink = false } = {},
): string {
  let result = '';
  let inScript = false;
  const breakFor = (name: string): string =>
    /^(li|tr|dt|dd)$/.test(name) ? '\n' : /^t[dh]$/.test(name) ? ' ' : hasBlockTag(`<${name}>`) ? '\n\n' : '';

  new Parser({
    onopentag(name, attributes) {
      const allowed = ALLOWED.get(name);
      inScript = name === 'script' || name === 'style';
      if (allowed) result += allowedTag(name, attributes, allowed, isOwnLink);
      else if (name === 'br') result += '\n';
      else result += result.endsWith('\n') ? breakFor(name).slice(1) : breakFor(name);
      if (!allowed && name !== 'p' && name !== 'br') onRemoved(name);
    },
    ontext(text) {
      if (!inScript) result += escapeText(text);
    },
    onclosetag(name) {
      inScript = false;
      result += ALLOWED.has(name) ? `</${name}>` : breakFor(name).length > 1 ? '\n\n' : '';
    },
  }).end(html.replace(/(<br\s*\/?>)\r?\n/gi, '$1').replace(/<(?=[^<>]*$)/g, '&lt;'));
  return result;
}

function allowedTag(name: string, attributes: Record<string, string>, allowed: string[], isOwnLink: boolean): string {
  const kept = allowed.map((key) => {
    const value = attributes[key];
    return [key, value !== undefined && (key === 'href' || key === 'cite') ? safeUrl(value) : value];
  });
  const ofLink = isOwnLink ? { target: attributes.target, rel: attributes.rel } : { rel: 'nofollow ugc' };
  return openTag(name, { ...Object.fromEntries(kept), ...(name === 'a' && ofLink) });
}
