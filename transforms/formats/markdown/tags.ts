import { names, VOID } from '../element-kinds.ts';
import { staysEncoded } from '../html-tag.ts';
import type { Element } from '../html-tree.ts';
import { reference } from './escape.ts';
import type { Flavour } from './state.ts';

const ELEMENT_NAME = /^[a-z][a-zA-Z\d-]*$/;
/** A renderer shows a tag with any other name as text, and MDX refuses the file. */
const ATTRIBUTE_NAME = {
  gfm: /^[a-zA-Z_:][\w.:-]*$/,
  mdx: /^(?:(?:xml|xmlns|xlink):)?[a-zA-Z_][\w-]*$/,
};
const BOOLEANS =
  names(`allowfullscreen async autoplay checked controls default defer disabled download hidden loop multiple
  muted novalidate open playsinline readonly required reversed selected`);
/** React needs these spellings, and Astro takes them too. */
const JSX_NAMES = new Map([
  ['class', 'className'],
  ...[
    ...names(`allowFullScreen autoComplete autoPlay cellPadding cellSpacing colSpan crossOrigin dateTime frameBorder maxLength
      noValidate playsInline readOnly referrerPolicy rowSpan srcDoc srcLang srcSet tabIndex useMap`),
  ].map((name) => [name.toLowerCase(), name] as const),
]);
const DECLARATION = /(?:[^;("']+|\([^()]*\)|"[^"]*"|'[^']*'|[("'])+/g;
/** In a link's text, `]:` would make a link's definition. */
const IN_ENCODED_VALUE = /[<>"|\n\r]|\](?=:)/g;
const IN_VALUE = new RegExp(`&|${IN_ENCODED_VALUE.source}`, 'g');
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function entity(character: string): string {
  return ENTITIES[character] ?? reference(character);
}

/** Such as Word's `o:p`, which only its content is kept of. */
export function hasOddName({ name }: Element): boolean {
  return !ELEMENT_NAME.test(name);
}

/** On one line and without a pipe, so that it can stand anywhere. */
export function startTag({ name, attributes }: Element, flavour: Flavour): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    if (ATTRIBUTE_NAME[flavour].test(key)) tag += ` ${attribute(key, attributes[key] ?? '', flavour)}`;
  }
  return tag + (flavour === 'mdx' && VOID.has(name) ? ' />' : '>');
}

export function endTag({ name }: Element): string {
  return VOID.has(name) ? '' : `</${name}>`;
}

export function comment({ children }: Element, flavour: Flavour): string {
  const text = children
    .join('')
    .replace(/\s+/g, ' ')
    .replace(/\||\](?=:)/g, reference);
  if (flavour === 'mdx') return `{/*${text.replaceAll('*/', '* /')}*/}`;
  return `<!--${text.replace(/-(?=-|$)/g, '- ').replace(/^-?>/, ' $&')}-->`;
}

/** A value in JavaScript, for MDX. */
export function expression(value: string | Record<string, string>): string {
  return `{${JSON.stringify(value).replaceAll('|', '\\u007c')}}`;
}

function attribute(key: string, value: string, flavour: Flavour): string {
  const name = flavour === 'mdx' ? (JSX_NAMES.get(key) ?? key) : key;
  if (!value && BOOLEANS.has(key)) return name;
  if (flavour === 'mdx' && key === 'style') return `style=${expression(styleObject(value))}`;
  return `${name}="${value.replace(staysEncoded(key) ? IN_ENCODED_VALUE : IN_VALUE, entity)}"`;
}

/** React refuses a style that is a string. */
function styleObject(style: string): Record<string, string> {
  const entries = (style.match(DECLARATION) ?? []).flatMap((declaration) => {
    const colon = declaration.indexOf(':');
    const property = declaration.slice(0, Math.max(colon, 0)).trim();
    if (!/^-{0,2}[a-z][\w-]*$/i.test(property)) return [];
    const key = property.startsWith('--')
      ? property
      : property.toLowerCase().replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    return [[key, declaration.slice(colon + 1).trim()]];
  });
  return Object.fromEntries(entries);
}
