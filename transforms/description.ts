import type { RecordContext } from '../src/model/context.ts';
import { finishHtml } from './finish-html.ts';
import { keepAllowedHtml } from './html/allowed-html.ts';
import { withoutMarkers } from './html/placeholders.ts';
import { rewriteLinks } from './links/rewrite-links.ts';
import { addParagraphs } from './text/paragraphs.ts';
import { texturize } from './text/texturize.ts';

/** A term's or a picture's description gets typography and paragraphs, but no smilies and no shortcodes. */
export function convertDescription(stored: string, context: RecordContext): string {
  return stored && finishHtml(addParagraphs(texturize(withoutMarkers(stored), context, { smilies: false })), context);
}

export function convertCaption(stored: string, context: RecordContext): string {
  return stored && finishHtml(texturize(stored.trim(), context), context);
}

/** Anyone who can register can write a bio, so it keeps only the HTML that WordPress allows there. */
export function convertBio(stored: string, context: RecordContext): string {
  const removed = new Set<string>();
  const allowed = stored.includes('<')
    ? keepAllowedHtml(stored, (name) => removed.add(name), { isOwnLink: true }).trim()
    : stored;
  if (removed.size > 0) context.warn('profile-html', { detail: [...removed].join(', ') });
  return rewriteLinks(allowed, context);
}
