import type { RecordContext } from '../src/model/context.ts';
import { OpenTag } from './html/open-tag.ts';
import { MARKUP } from './html/tags.ts';
import { rewriteMarkup } from './links/rewrite-links.ts';
import { completePicture } from './media/complete-picture.ts';
import { cleaner } from './styles/clean.ts';
import { unknownPresets } from './styles/unknown-presets.ts';

const MAY_USE_PRESET = /-(?:color|gradient-background|font-size)["'\s>]|--wp--/;

/** The last pass over converted HTML, which does all that concerns single tags: addresses, pictures and styles. */
export function finishHtml(html: string, context: RecordContext): string {
  const clean = context.content.clean ? cleaner(html, context) : undefined;
  const unknown = new Set<string>();
  const finished = html.replace(MARKUP, (written: string, rawElement: string | undefined, at: number) => {
    let markup = rewriteMarkup(written, rawElement, context);
    if (/^<img\s/i.test(markup)) markup = completePicture(markup, context);
    if (clean) return clean(markup, at + written.length);
    if (!rawElement && markup[1] !== '!' && MAY_USE_PRESET.test(markup))
      for (const name of unknownPresets(new OpenTag(markup), context)) unknown.add(name);
    return markup;
  });
  for (const name of unknown) context.warn('unknown-preset', { name });
  return finished;
}
