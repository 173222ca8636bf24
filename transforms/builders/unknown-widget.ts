import type { PostContext } from '../../src/model/context.ts';
import { asText, type Json, type JsonObject } from '../../src/support/json.ts';
import { type Attributes, element } from '../html/element.ts';
import { hasBlockTag } from '../html/tags.ts';
import { publicSettings } from '../mark-settings.ts';
import { link } from '../media/player.ts';
import { figure } from './media.ts';
import { paragraph, stack } from './structure.ts';
import { line, richText } from './text.ts';

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`;

/** A setting whose name ends in one of these holds text, however short. */
const TEXT_KEY = new RegExp(
  `(?:^|_)${anyOf(`(?:sub)?title (?:sub)?heading subhead headline h[1-6] text content description desc caption label name
    editor html quote author job company question answer price sum currency period per number value percent address
    prefix suffix date phone`)}(?:_(?:\\d+|[ab]|one|two))?$`,
);

/** The editor's own notes, variants for other screens, and what a form does behind the scenes. */
const PRIVATE_KEY = new RegExp(
  `^_|^form_name$|_(?:tablet|mobile|phone)$|(?:^|_)${anyOf(`admin e?mail\\d* webhooks? api key token secret password redirect
    success error invalid required mailchimp slack discord`)}(?:_|$)`,
);

const STYLE_KEY = new RegExp(
  `(?:^|_)${anyOf(`css class(?:es)? fonts? typography colou?rs? style align(?:ment)? animation shadow margin padding size
    width height icon edited format query id (?:background|image|bg)_position`)}(?:_|$)`,
);

const SWITCH = /^(?:yes|no|on|off|true|false|none|default|custom|left|right|center|top|bottom|h[1-6]|div|span|p)$/;
/** Options are single words in lower case. Text has capitals, spaces, tags or letters of other alphabets. */
const PROSE = /^\p{Lu}|\p{L}\S{0,3}\s+\S{0,3}\p{L}|<[a-z]|(?![a-z])\p{Ll}|\p{Lo}/u;
const ADDRESS = /^(?:https?:\/\/|mailto:|tel:|\/)\S+$/i;
const PICTURE_FILE = /\.(?:jpe?g|png|gif|webp|avif|svg)(?:\?|$)/i;

interface UnknownWidget {
  name: string;
  mark: Attributes;
  settings: JsonObject;
  body: string;
}

/** Marks and reports a widget without a conversion, and shows whatever in its settings looks like content. */
export function unknownWidget({ name, mark, settings, body }: UnknownWidget, context: PostContext): string {
  context.warn('unhandled-widget', { name });
  return element('div', mark, stack(contentIn(settings, '', context), body));
}

/** Keeps the mark that any shortcode without a handler gets. */
export function unknownShortcode(name: string, stored: JsonObject, body: string, context: PostContext): string {
  const settings = publicSettings(name, stored, context);
  const mark = { 'data-shortcode': name, 'data-attrs': JSON.stringify(settings) };
  return unknownWidget({ name, mark, settings, body }, context);
}

function contentIn(value: Json, key: string, context: PostContext): string[] {
  if (PRIVATE_KEY.test(key) || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item) => contentIn(item, key, context));
  if (typeof value === 'object') {
    if (PICTURE_FILE.test(asText(value.url))) return [figure(value, context)];
    const isIcon = 'library' in value;
    return Object.entries(isIcon ? {} : value).flatMap(([name, item]) => contentIn(item, name, context));
  }
  const text = asText(value).trim();
  if (ADDRESS.test(text)) return [PICTURE_FILE.test(text) ? figure({ url: text }, context) : paragraph(link(text))];
  if (SWITCH.test(text) || !(TEXT_KEY.test(key) || (PROSE.test(text) && !STYLE_KEY.test(key)))) return [];
  return [hasBlockTag(text) || text.includes('\n') ? richText(text, context) : paragraph(line(text, context))];
}

/** Whether a setting holds words for readers. */
export function holdsText(value: Json, key: string): boolean {
  if (PRIVATE_KEY.test(key) || value === null) return false;
  if (Array.isArray(value)) return value.some((item) => holdsText(item, key));
  if (typeof value === 'object')
    return !('library' in value) && Object.entries(value).some(([name, item]) => holdsText(item, name));
  const text = asText(value).trim();
  return !ADDRESS.test(text) && !SWITCH.test(text) && PROSE.test(text) && !STYLE_KEY.test(key);
}
