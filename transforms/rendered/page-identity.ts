import { decodeHTMLAttribute } from 'entities/decode';
import { countWords } from './passages.ts';

/** What a page says of itself, in the marks that WordPress gives every theme. */
export interface PageIdentity {
  postId: number | undefined;
  kind: 'not found' | 'login' | 'list' | 'other';
  canonical: string | undefined;
}

export function identityOf(page: string): PageIdentity {
  const classes = ` ${attributeOf(/<body\s[^>]{0,9999}>/i.exec(page)?.[0], 'class')} `;
  const linkTo = (rel: string): string | undefined =>
    attributeOf(
      page.match(/<link\s[^<>]*>/gi)?.find((tag) => attributeOf(tag, 'rel') === rel),
      'href',
    );
  const [, id] = /\s(?:postid|page-id)-(\d+)\s/.exec(classes) ?? /[?&]p=(\d+)$/.exec(linkTo('shortlink') ?? '') ?? [];
  const title = /<title[^<>]*>([^<]*)/i.exec(page)?.[1] ?? '';
  const kindOf = (): PageIdentity['kind'] => {
    if (/\serror404\s/.test(classes) || (!id && /^\W*(?:error )?404\b|\bnot found\b/i.test(title))) return 'not found';
    if (/\slogin-action-/.test(classes)) return 'login';
    return /\s(?:blog|archive)\s/.test(classes) && !id ? 'list' : 'other';
  };
  return { postId: id ? Number(id) : undefined, kind: kindOf(), canonical: linkTo('canonical') };
}

export function isBlankPage(page: string): boolean {
  const body = bodyOf(page);
  return countWords(body.replace(/<noscript.*?(?:<\/noscript>|$)/gis, '')) === 0 && !/<(?:img|input)\s/i.test(body);
}

/** Where a page without content sends browsers, by a script or a meta tag. */
export function forwardOf(page: string): string | undefined {
  const way =
    /location(?:\.href)?\s*(?:=|\.(?:replace|assign)\()\s*["']([^"']+)|http-equiv=["']?refresh[^>]{0,50}url=["']?([^"'>\s]+)/i;
  const [, byScript, byTag] = way.exec(page) ?? [];
  return (byScript ?? byTag) && isBlankPage(page) ? (byScript ?? byTag)?.replaceAll('\\/', '/') : undefined;
}

function attributeOf(tag: string | undefined, name: string): string | undefined {
  const [, double, single, bare] =
    new RegExp(`\\s${name}=(?:"([^"]*)"|'([^']*)'|([^\\s>]+))`, 'i').exec(tag ?? '') ?? [];
  const value = double ?? single ?? bare;
  return value && decodeHTMLAttribute(value);
}

/** From the `<body>` tag on, or all of a page without one. */
export function bodyOf(page: string): string {
  return page.slice(Math.max(0, page.search(/<body[\s>]/i)));
}
