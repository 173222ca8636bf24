import type { RecordContext } from '../src/model/context.ts';
import { keepAllowedHtml } from './html/allowed-html.ts';
import { withoutMarkers } from './html/placeholders.ts';
import { rewriteLinks } from './links/rewrite-links.ts';
import { makeClickable } from './text/clickable.ts';
import { addParagraphs } from './text/paragraphs.ts';
import { texturize } from './text/texturize.ts';

/** Comments come from strangers, so only the HTML that WordPress allows a visitor is kept. */
export function convertComment(stored: string, context: RecordContext): string {
  const removed = new Set<string>();
  const allowed = withoutMarkers(keepAllowedHtml(stored, (name) => removed.add(name)));
  if (removed.size > 0) context.warn('comment-html', { detail: [...removed].join(', ') });
  return rewriteLinks(addParagraphs(texturize(makeClickable(allowed), context)), context);
}
