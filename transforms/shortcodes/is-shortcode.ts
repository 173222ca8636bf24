import type { RecordContext } from '../../src/model/context.ts';
import { entryFor } from '../../src/support/collections.ts';
import { parseAttributes } from './attributes.ts';
import type { Tag } from './scan.ts';

/** The shortcodes that every WordPress has. */
const CORE = ['audio', 'caption', 'embed', 'gallery', 'playlist', 'video', 'wp_caption'];

/** Shortcodes of WordPress.com that take an id or a URL without a name. */
// biome-ignore format: a list of names reads best as one paragraph
const TAKE_BARE_VALUES = [
  'youtube', 'vimeo', 'wpvideo', 'videopress', 'dailymotion', 'soundcloud', 'spotify', 'gist', 'tweet', 'instagram',
  'slideshare', 'googlemaps', 'polldaddy', 'ted', 'flickr', 'mixcloud', 'archiveorg',
];

/** A one-letter name needs quotes, since `[where n=30]` is prose. */
const NAMED_VALUE = /\s(?:[\w-]{2,100}=\S|[\w-]{1,100}\s?=\s?["'“”])/;
const BARE_VALUE = /^(?:=\S|\s+(?:https?:\/\/\S+|(?=\S*[\dA-Z_-])[\w-]{6,})(?:\s|$))/;

/**
 * WordPress expands the names that plugins registered, and the database does not say which those were. So a name
 * that is not known is judged by how it is written: prose has no attributes, no closing tag and no underscores.
 */
export function isShortcode(tag: Tag, html: string, context: RecordContext): boolean {
  const declared = entryFor(context.content.shortcodes, tag.name);
  if (declared) return declared !== 'prose';
  const traits = context.plugins.traitsOf(tag.name);
  if (CORE.includes(tag.name) || (traits && !traits.mayBeProse)) return true;
  if (!/^[a-z_]|\D[_-]/i.test(tag.name)) return false;
  if (tag.closer || (tag.selfClosing && !tag.attributeText.trim())) return true;
  if (TAKE_BARE_VALUES.includes(tag.name) && BARE_VALUE.test(tag.attributeText)) return true;
  // `[player:URL]`, and a value or two after a name that is no word.
  if (tag.attributeText.startsWith(':'))
    return /^:\S+$/.test(tag.attributeText) && !/^(?:https?|source|via|see|from|url|link)$/i.test(tag.name);
  if (
    /[a-z]_[a-z\d]/i.test(tag.name) &&
    /^(?:\s+(?:[\w.:/=-]+|"[^"]*")){1,2}\s*$/.test(tag.attributeText) &&
    !/\w/.test(html[tag.start - 1] ?? '')
  )
    return true;
  if (tag.attributeText.trim()) return readsAsAttributes(tag);

  // An index such as `row[first_name]` is glued to a word, and a hyphen is common in prose.
  if (/[a-z]_[a-z\d]/i.test(tag.name))
    return !/[\w\]]/.test(html[tag.start - 1] ?? '') || followsElement(tag.start, html, context);
  return /^[a-z]+(?:-[a-z\d]+)+$/.test(tag.name) && standsAlone(tag, html, context);
}

/** A remark such as `[Edited to add width="300" here]` has a named value too, but among words. */
function readsAsAttributes({ name, attributeText }: Tag): boolean {
  if (!NAMED_VALUE.test(attributeText.split('<', 1)[0] ?? '')) return false;
  const mostWords = /^[A-Z][a-z]+$/.test(name) ? 0 : 2;
  return !Object.hasOwn(parseAttributes(attributeText), mostWords);
}

/** Whether nothing else stands on its line, in its paragraph or between the tags of a page builder. */
export function standsAlone(
  { start, end, closer }: Tag,
  html: string,
  context: RecordContext,
  known = { before: false, after: false },
): boolean {
  const stop = closer?.end ?? end;
  const before = html.slice(Math.max(0, start - 20), start);
  return (
    (known.before ||
      /(?:^|\n|<p>)[ \t]*$/.test(start > 20 ? `.${before}` : before) ||
      followsElement(start, html, context)) &&
    (known.after || /^[ \t\r]*(?:$|\n|<\/p>)/.test(html.slice(stop, stop + 20)) || isElementAt(stop, html, context))
  );
}

function followsElement(position: number, html: string, context: RecordContext): boolean {
  return html[position - 1] === ']' && isElementAt(html.lastIndexOf('[', position - 1), html, context);
}

function isElementAt(position: number, html: string, { plugins }: RecordContext): boolean {
  const [, name = ''] = /^\[\/?([\w-]+)/.exec(html.slice(position, position + 30)) ?? [];
  return plugins.traitsOf(name)?.isElement === true;
}
