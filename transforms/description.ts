import type { RecordContext } from '../src/model/context.ts';
import { withoutMarkers } from './html/shelf.ts';
import { rewriteLinks } from './links/rewrite-links.ts';
import { addParagraphs } from './text/paragraphs.ts';
import { polish } from './text/polish.ts';

/** A term's or a picture's description gets typography and paragraphs, but no smilies and no shortcodes. */
export function convertDescription(stored: string, context: RecordContext): string {
  return stored && rewriteLinks(addParagraphs(polish(withoutMarkers(stored), context, { smilies: false })), context);
}

export function convertCaption(stored: string, context: RecordContext): string {
  return stored && rewriteLinks(polish(stored.trim(), context), context);
}
