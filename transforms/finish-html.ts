import type { RecordContext } from '../src/model/context.ts';
import { OpenTag } from './html/open-tag.ts';
import { Markup, mapMarkup } from './html/tokens.ts';
import { rewriteMarkup } from './links/rewrite-links.ts';
import { completePicture } from './media/complete-picture.ts';
import { cleaner } from './styles/clean.ts';
import { unknownPresets } from './styles/unknown-presets.ts';

const isPicture = Markup.test(/^<img\s/i);
const mayUsePreset = Markup.test(/^<(?!!).*?(?:-(?:color|gradient-background|font-size)["'\s>]|--wp--)/s);

/** The last pass over converted HTML, which does all that concerns single tags: addresses, pictures and styles. */
export function finishHtml(html: string, context: RecordContext): string {
  const clean = context.content.clean ? cleaner(html, context) : undefined;
  const unknown = new Set<string>();
  const finished = mapMarkup(html, (markup, end) => {
    let written = rewriteMarkup(markup, context);
    if (isPicture(markup)) written = completePicture(written, context);
    if (clean) return clean(written, end);
    if (!markup.rawElement && mayUsePreset(markup))
      for (const name of unknownPresets(new OpenTag(written), context)) unknown.add(name);
    return written;
  });
  for (const name of unknown) context.warn('unknown-preset', { name });
  return finished;
}
