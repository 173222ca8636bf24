import type { PostContext } from '../../src/model/context.ts';
import { metaValue } from '../../src/model/wordpress.ts';
import { groupBy } from '../../src/support/collections.ts';
import { asList, asObject, asText, type Json, type JsonObject, parseJson } from '../../src/support/json.ts';
import { readStoredValue } from '../../src/support/php/stored-value.ts';
import { isBookkeeping } from '../custom-fields.ts';
import { publicSettings } from '../mark-settings.ts';
import { isRestricted } from '../restricted/gate-of.ts';
import { PICTURE_FILE } from './setting-kinds.ts';
import { settingsContent } from './settings-content.ts';
import { hidden, stack } from './structure.ts';
import { richText } from './text.ts';

const BUILDER_KEY = /builder|page_?content|layout|sections|elements|modules|blocks|composer|editor|panels/i;
/** What a builder keeps beside the page that it shows. */
const NOT_SHOWN_KEY =
  /draft|history|revision|backup|autosave|undo|preview|cache|css|style|schema|header|footer|(?<![a-z])(?:log|old|seo)(?![a-z])/i;

const TYPE_KEYS = [
  'type',
  'name',
  'elType',
  'widgetType',
  'mod_name',
  'module',
  'widget',
  'element',
  'component',
  'block',
  'kind',
];
const SETTINGS_KEYS = [
  'settings',
  'mod_settings',
  'options',
  'props',
  'properties',
  'attrs',
  'attributes',
  'fields',
  'params',
  'config',
  'data',
];
const CHILDREN_KEYS = [
  'children',
  'elements',
  'rows',
  'cols',
  'columns',
  'modules',
  'items',
  'wraps',
  'widgets',
  'blocks',
  'sections',
  'nodes',
];

/** The body of a post without content of its own, from meta that looks like a page builder's tree of elements. */
export function bodyInMeta(stored: string, context: PostContext): string | undefined {
  if (stored.length > 500 || stored.replace(/<!--.*?-->|<\/?p>|&nbsp;|\s/gs, '')) return undefined;
  const { meta } = context.post;
  for (const [key, [value = null]] of meta) {
    // A custom field has a twin that names its definition, and is a template's to show.
    if (!value || NOT_SHOWN_KEY.test(key) || isBookkeeping(key, context) || meta.has(`_${key}`)) continue;
    const tree = decoded(value);
    const isBuilders = BUILDER_KEY.test(key);
    const isPage = typeof tree === 'string' ? isBuilders && /^\s*[[<]\w/.test(tree) : holdsElement(tree, isBuilders);
    const html = isPage && builderBody(key, context);
    if (html) return html;
  }
  return undefined;
}

/** The texts, pictures and links of a builder's page that is stored under this meta key, in order. Reports it. */
export function builderBody(key: string, context: PostContext): string | undefined {
  const tree = decoded(metaValue(context.post.meta, key) ?? null);
  const html = typeof tree === 'string' ? richText(tree, context) : stack(contentOf(tree, context));
  if (html) context.warn('body-from-meta', { name: key });
  return html || undefined;
}

/** Builders store JSON or serialized data, some of them in base64. */
export function decoded(value: Json): Json {
  if (typeof value !== 'string') return value;
  const text = /^(?:YTo|W3s|eyJ)[\w+/=]+$/.test(value) ? Buffer.from(value, 'base64').toString() : value;
  return (
    (/^\s*[[{]/.test(text) ? (parseJson(text) ?? parseJson(text.replace(/\\(.)/gs, '$1'))) : readStoredValue(text)) ??
    text
  );
}

function typeOf(node: JsonObject): string | undefined {
  return TYPE_KEYS.map((key) => asText(node[key])).find((type) => /^[a-z][\w/\\:.-]*$/i.test(type));
}

/** Under a key that says nothing, a type alone is too little: a list of a form's entries or of prices has one too. */
function holdsElement(value: Json, isBuilders: boolean): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const node = asObject(value);
  const has = (keys: string[]): boolean => keys.some((key) => typeof node[key] === 'object' && node[key] !== null);
  if (typeOf(node) && (isBuilders || has(CHILDREN_KEYS) || has(SETTINGS_KEYS.slice(0, 3)))) return true;
  return (isBuilders && has(CHILDREN_KEYS)) || asList(value).some((item) => holdsElement(item, isBuilders));
}

function contentOf(value: Json, context: PostContext): string[] {
  if (typeof value !== 'object' || value === null) return [];
  const node = asObject(value);
  const type = typeOf(node);
  const isTree = (key: string): boolean =>
    CHILDREN_KEYS.includes(key) ||
    (!SETTINGS_KEYS.includes(key) && holdsElement(node[key] ?? null, true) && !asObject(node[key]).url);
  if (Array.isArray(value) || (!type && asList(value).every((item) => typeof item === 'object')))
    return nested(asList(value)).flatMap((item) => contentOf(item, context));

  // The element's type, and the name under which the editor lists it, are no content.
  const hasSettings = SETTINGS_KEYS.some((key) => typeof node[key] === 'object');
  const own = Object.entries(node).filter(
    ([key, item]) =>
      !isTree(key) && !(TYPE_KEYS.includes(key) && item === type) && !(hasSettings && /^(?:label|title)$/.test(key)),
  );
  const settings = Object.fromEntries(
    own.flatMap(([key, item]) =>
      SETTINGS_KEYS.includes(key) && typeof item === 'object' ? Object.entries(asObject(item)) : [[key, item]],
    ),
  );
  const name = type ?? 'element';
  if (
    Object.entries(settings).some(
      ([key, item]) =>
        /^_?(?:hidden|hide|disabled|hideElement\w*end|visibility_all)$/.test(key) &&
        /^(?:true|1|yes|on|hide_all)$/.test(String(item)),
    )
  )
    return [hidden(name, context)];
  if (isRestricted(name, settings, context)) return [];

  // Some keep an element's settings one level further down.
  const flat = {
    ...asObject(settings.original),
    ...settings,
    original: null,
    ...(/head/i.test(name) && !settings.tag && { tag: asObject(settings.original).tag ?? 'h2' }),
  };
  const shown = /form/i.test(name)
    ? []
    : settingsContent(publicSettings(name, withTextKeys(flat), context), false, context);
  return [
    ...shown,
    ...Object.keys(node)
      .filter(isTree)
      .flatMap((key) => contentOf(node[key] ?? null, context)),
  ];
}

/** Here an element's `url` is its link, and a key may also start with what it holds, as `text_button` does. */
function withTextKeys(settings: JsonObject): JsonObject {
  const keyOf = (key: string, value: Json): string => {
    if (key === 'url') return PICTURE_FILE.test(asText(value)) ? key : 'link';
    const [, what, rest] = /^(title|heading|text|content|caption|label|link)_([a-z_]+)$/.exec(key) ?? [];
    return what && /^[\p{Lu}<]|^https?:/u.test(asText(value)) ? `${rest}_${what}` : key;
  };
  return Object.fromEntries(Object.entries(settings).map(([key, value]) => [keyOf(key, value), value]));
}

/** Puts the elements of a flat list, each of which names its parent, inside one another. */
function nested(items: Json[]): Json[] {
  const nodes = items.map(asObject);
  const byId = new Map(nodes.map((node) => [asText(node.id), node]));
  if (!nodes.some((node) => byId.has(asText(node.parent)) && asText(node.parent))) return items;
  const children = groupBy(nodes, (node) => (byId.has(asText(node.parent)) ? asText(node.parent) : ''));
  const under = (parent: JsonObject | undefined): JsonObject[] => {
    const listed = asList(parent?.children);
    const rank = (node: JsonObject): number =>
      listed.includes(node.id ?? null) ? listed.indexOf(node.id ?? null) : Number(node.position ?? node.order ?? 0);
    const own = children.get(asText(parent?.id)) ?? [];
    children.delete(asText(parent?.id));
    return own.toSorted((a, b) => rank(a) - rank(b)).map((node) => ({ ...node, children: under(node) }));
  };
  return under(undefined);
}
