import { asText, type Json } from '../../src/support/json.ts';
import { namesIn } from '../../src/support/patterns.ts';

// Tells the settings of an element that no module knows apart, by their keys and the look of their values.

const anyOf = (words: string): string => `(?:${namesIn(words).join('|')})`;

/** A setting whose key ends in one of these holds text, however short. */
const TEXT_KEY = new RegExp(
  `(?:^|_)${anyOf(`(?:sub)?title (?:sub)?heading subhead headline h[1-6] text content description desc caption label name
    editor html quote cite author job position role company question answer price cost sum currency period per number value percent address
    prefix suffix date phone`)}(?:_?(?:\\d+|[ab]|one|two))?$`,
);

/** Where nothing says that the element is a builder's, these are as often a query's or a field's settings. */
const DOUBTFUL_KEY =
  /(?:^|_)(?:number|value|per|date|prefix|suffix|html|editor|role|position|author|address|(?:field|file|menu|form|slider|class|category|taxonomy|tag|post|user|module|mod|widget|template|element)_?name)$/;

/** The editor's own notes, variants for other screens, a map's pins, and what a form does behind the scenes. */
const PRIVATE_KEY = new RegExp(
  `^_|^form_name$|_(?:tablet|mobile|phone)$|(?:^|_)${anyOf(`admin e?mail\\d* webhooks? api key token secret password redirect
    success error invalid required mailchimp slack discord nicename selector notes? seo aria alt pin marker cursor`)}(?:_|$)`,
);

const STYLE_KEY = new RegExp(
  `(?:^|_)${anyOf(`css class(?:es)? fonts? typography colou?rs? style align(?:ment)? animation shadow margin padding size
    width height icon edited format query id (?:background|image|bg|icon|text|title|content)_position`)}(?:_|$)`,
);

const SWITCH =
  /^(?:yes|no|on|off|true|false|none|default|custom|left|right|center|top|bottom|show|hide|h[1-6]|div|span|p)$/;
/** Options are single words in lower case. Text has capitals, spaces, tags or letters of other alphabets. */
const PROSE = /^\p{Lu}|\p{L}\S{0,3}\s+\S{0,3}\p{L}|<[a-z]|(?![a-z])\p{Ll}|\p{Lo}/u;
const SENTENCE = /^(?:<[^>]*>)*\p{Lu}\S*(?:\s+\S*\p{Ll}\S*){4}/u;
const CODE = /^[^<]*(?:\{[^}]*:[^}]*\}|[\w-]+:\s*[^\s;]+;\s*(?:[\w-]+:|$)|\w\|\w+:)|^\w+=\S+$/;
const COLOUR = /^(?:#(?:[\da-f]{2}){3,4}|#[a-f]{3}|(?:rgb|hsl)a?\(.*\))$/i;
const FIGURE = /^[^\p{L}\d]{0,3}\s?\d[\d.,\s]*\S{0,4}$/u;

export const ADDRESS = /^(?:https?:\/\/|mailto:|tel:|\/)\S*$/i;
export const PICTURE_FILE = /\.(?:jpe?g|png|gif|webp|avif|svg)(?:\?|$)/i;
export const PICTURE_KEY =
  /(?:^|_)(?:images?|imgs?|photos?|pictures?|thumb(?:nail)?|attachment|avatar|logo|portrait|gallery)(?:_ids?)?$/;
export const BACKGROUND_KEY = /(?:^|_)(?:bg|background|parallax|hover|mask|overlay|fallback|placeholder)(?:_|$)/;
export const LINK_KEY = /(?:^|_)(?:link|href)(?:_(?:url|to))?$|_url$/;

export function isPrivateKey(key: string): boolean {
  return PRIVATE_KEY.test(key);
}

/**
 * Whether a value is words for readers. The settings of a builder's widget are mostly shown, so there `isWidget` lets any
 * prose count. Any other shortcode's are mostly not, and need a key that says so, or a whole sentence.
 */
export function isText(key: string, value: string, isWidget: boolean): boolean {
  if (!value || SWITCH.test(value) || COLOUR.test(value) || ADDRESS.test(value)) return false;
  const isStyle = STYLE_KEY.test(key);
  if (isWidget) return (TEXT_KEY.test(key) && !/(?:position|role)$/.test(key)) || (PROSE.test(value) && !isStyle);
  if (CODE.test(value) || (isStyle && !/(?:title|text|heading|label)$/.test(key))) return false;
  if (/(?:price|cost|phone)(?:_?\d+)?$/.test(key) && FIGURE.test(value)) return true;
  if (!TEXT_KEY.test(key)) return SENTENCE.test(value);
  return DOUBTFUL_KEY.test(key)
    ? /^\p{Lu}\p{Ll}/u.test(value) && !/(?:name|date)$/.test(key)
    : PROSE.test(value) || (/\p{L}{3}/u.test(value) && /^(?:title|heading|text|label|caption)$/.test(key));
}

/** Whether a widget's setting holds words for readers, at any depth. */
export function holdsText(value: Json, key: string): boolean {
  if (PRIVATE_KEY.test(key) || value === null) return false;
  if (Array.isArray(value)) return value.some((item) => holdsText(item, key));
  if (typeof value === 'object')
    return !('library' in value) && Object.entries(value).some(([name, item]) => holdsText(item, name));
  const text = asText(value).trim();
  return PROSE.test(text) && !STYLE_KEY.test(key) && isText(key, text, true);
}
