import { Parser } from 'htmlparser2';
import { hostOf, splitAddress } from '../../src/model/address.ts';
import type { RecordContext } from '../../src/model/context.ts';
import type { Cause } from '../../src/model/notices.ts';
import { Markup, tokenize } from '../html/tokens.ts';
import { aliasFor } from './former-host.ts';

/** Most tags have none of this, and need no parsing. */
const isWorthALook = Markup.test(
  /<(?:script|iframe|object|embed)|\son\w+\s*=|(?:src|poster|data|srcset)=["']?(?:https?:)?\/\/|url\(|href=["']?(?:https?:)?\/\/[^"'\s>]+\/[^"'\s>]*\.\w{2,4}["'?#]/i,
);
const mayBeStyled = Markup.test(/style|hidden/i);
const mayHide = Markup.test(
  /display\s*:\s*none|visibility|:\s*-\d{3}|(?:font-size|opacity|height|width)\s*:\s*[0-2](?:\.0+)?(?:px|pt|em|%)?(?![\w.%])|\shidden|&(?:#58|#x3a|colon)/i,
);
const mayNameHost = Markup.test(/\/\//);
/** What looks like tags between these is text. */
const boundsRawText = Markup.test(/^<\/?(?:iframe|textarea|xmp)/i);

const HIDING_STYLE =
  /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden|(?:left|top|right|text-indent|margin-(?:left|top))\s*:\s*-\d{3,}|(?:font-size|opacity)\s*:\s*0(?:\.0+)?(?:px|pt|em|%)?\s*(?:[;!]|$)|font-size\s*:\s*1px)/i;
const NO_ROOM = /(?:^|;)\s*(?:max-)?(?:height|width)\s*:\s*[0-2](?:px|pt)?\s*(?:[;!]|$)/i;
const OBFUSCATED =
  /\b(?:eval|atob|unescape|Function)\s*\(|fromCharCode|(?:\\x[\da-f]{2}){6}|(?:\\u00[\da-f]{2}){6}|(?:%[\da-f]{2}){12}|_0x[\da-f]{4}/i;
const DOWNLOAD =
  /\.(?:jpe?g|png|gif|webp|avif|svg|pdf|zip|docx?|xlsx?|pptx?|od[tsp]|epub|mp[34]|m4[av]|ogg|wav|webm|mov)$/i;

/** Reports, by host, what converted content loads from elsewhere, and what intruders leave behind. Changes nothing. */
export function inspectContent(html: string, context: RecordContext): void {
  const markup = markupToInspect(html);
  if (!markup) return;
  const told = new Set<string>();
  const tell = (cause: Cause, name: string | undefined, detail: string): void => {
    if (told.size < told.add(`${cause} ${name} ${detail}`).size) context.warn(cause, { name, detail });
  };
  const outside = (url = ''): string =>
    /^\s*(?:https?:)?\/\//i.test(url) && !isOwn(url.trim(), context) ? hostOf(url.trim()) : '';
  const loads = (url = ''): void => {
    const host = outside(url);
    const alias = host && aliasFor(url.trim(), context);
    if (host) tell(alias ? 'former-host' : 'outside-file', alias ? `--alias ${alias}` : host, url);
  };

  const hiding: boolean[] = [];
  let script: string | undefined;
  new Parser({
    onopentag(name, attributes) {
      const { src, href, style = '', width, height } = attributes;
      const isFrame = ['iframe', 'object', 'embed'].includes(name);
      // A responsive player's wrapper has no height, and gets its room from padding.
      const isTiny =
        NO_ROOM.test(style) && !/padding/i.test(style) && (isFrame || /overflow\s*:\s*hidden/i.test(style));
      const isHidden = hiding.at(-1) === true || isTiny || HIDING_STYLE.test(style) || 'hidden' in attributes;
      hiding.push(isHidden);

      if (name === 'script') {
        script = '';
        if (outside(src)) tell('outside-script', outside(src), String(src));
        if (/^\s*data:/i.test(src ?? '')) tell('obfuscated-script', undefined, 'a script in a data: URL');
      } else if (isFrame) {
        const url = src ?? attributes.data;
        if (outside(url) && (isHidden || [width, height].some((size) => /^[0-2](?:px)?$/.test(size ?? ''))))
          tell('hidden-frame', outside(url), String(url));
      } else if (name === 'a') {
        if (isHidden && outside(href)) tell('hidden-link', outside(href), String(href));
        // Another site's document is that site's to keep. One in an uploads folder may have been this site's.
        const { path } = splitAddress(href ?? '');
        if (outside(href) && DOWNLOAD.test(path) && (path.includes('/uploads/') || aliasFor(String(href), context)))
          loads(href);
      } else for (const url of [src, attributes.poster]) loads(url);
      for (const [, url] of style.matchAll(/url\(\s*["']?([^"')]+)/g)) loads(url);
      for (const key in attributes)
        if (key.startsWith('on') && OBFUSCATED.test(attributes[key] ?? ''))
          tell('obfuscated-script', undefined, `in ${key}`);
    },
    ontext(text) {
      if (script !== undefined) script += text;
    },
    onclosetag() {
      hiding.pop();
      const [sign] = OBFUSCATED.exec(script ?? '') ?? [];
      if (sign) tell('obfuscated-script', undefined, `it has ${sign.slice(0, 20)}`);
      // A script may add another by itself.
      if (script && /src|import|location/.test(script) && !/^\s*[[{]/.test(script))
        for (const [url] of script.matchAll(/(?<=["'])(?:https?:)?\/\/[\w.-]+\.[a-z]{2,}[^"'\s]*/gi))
          if (outside(url)) tell('outside-script', outside(url), url);
      script = undefined;
    },
  }).end(markup);
}

/** Only where something may be hidden does it matter what a tag stands in. */
function markupToInspect(html: string): string {
  const all = tokenize(html).map(({ markup }) => markup);
  const joined = (tags: Markup[]): string => tags.map(({ written }) => written).join('');
  if (all.some(mayNameHost) && all.some((tag) => mayBeStyled(tag) && mayHide(tag))) return joined(all);
  return all.some(isWorthALook) ? joined(all.filter((tag) => isWorthALook(tag) || boundsRawText(tag))) : '';
}

function isOwn(url: string, { oldSite, site, addresses }: RecordContext): boolean {
  return (
    url.startsWith(`${addresses.uploads}/`) || hostOf(url) === hostOf(site.home) || oldSite.locate(url) !== undefined
  );
}
