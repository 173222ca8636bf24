import type { CheerioAPI } from 'cheerio/slim';
import { eachOf } from './elements.ts';

const HELD_BACK = /^data-(?:[a-z]*lazy[a-z]*-|cookieblock-)?(src|srcset|sizes|poster)$|^data-(?:original|lazy)$/;
const LOADER_CLASS = /(?:^|\s)\S*lazy\S*/gi;

/** Gives pictures and players the addresses that a script would have put in. */
export function undoLazyLoading($: CheerioAPI): void {
  for (const element of eachOf($, $('img, iframe, source, video, audio'))) {
    const held = Object.entries(element.attr() ?? {}).filter(([name, value]) => value && HELD_BACK.test(name));
    if (held.length === 0) continue;
    if (element.attr('srcset')?.startsWith('data:')) element.removeAttr('srcset');
    for (const [name, value] of held) element.removeAttr(name).attr(HELD_BACK.exec(name)?.[1] ?? 'src', value);
    // The loader's stylesheet may hide what has its class.
    element.attr('class', element.attr('class')?.replace(LOADER_CLASS, '').trim() || null);
  }
  for (const fallback of eachOf($, $('noscript'))) {
    const media = fallback.find('img, iframe');
    const before = fallback.prev();
    const twin = before.is('img, iframe') ? before : before.find('img, iframe').last();
    if (media.length === 0 || twin.attr('src') === media.attr('src')) fallback.remove();
    else {
      if (twin.length > 0 && /^(?:data:|about:|$)/.test(twin.attr('src') ?? '')) twin.remove();
      fallback.replaceWith(fallback.contents());
    }
  }
}
