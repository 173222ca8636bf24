import { hasBlocks } from './blocks/parse-blocks.ts';
import { renderBlocks } from './blocks/render-blocks.ts';
import type { PostContext, RecordContext } from './context.ts';
import { withoutMarkers } from './html/shelf.ts';
import { rewriteLinks } from './links/rewrite-links.ts';
import { renderText } from './shortcodes/render-text.ts';

/** Turns stored post content into the HTML that readers saw, with the new site's addresses. */
export function convertContent(stored: string, post: PostContext['post'], record: RecordContext): string {
  const context = { ...record, post, players: { audio: 0, video: 0 } };
  const content = withoutMarkers(stored);
  // One block is enough for WordPress to stop adding paragraphs to the whole post.
  const isClassic = !hasBlocks(content);
  let html = content;
  try {
    html = renderText(isClassic ? content : withoutMarkers(renderBlocks(content, context)), context, isClassic);
  } catch (error) {
    // Too deep to build a DOM of, or past Node's own limits on the stack and on strings.
    if (!(error instanceof RangeError)) throw error;
    context.warn('content-limit', { detail: `kept as stored, with only its links rewritten: ${error.message}` });
  }
  return rewriteLinks(html, context).trim();
}
