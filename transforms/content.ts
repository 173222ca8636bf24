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
  const html = renderText(isClassic ? content : withoutMarkers(renderBlocks(content, context)), context, isClassic);
  return rewriteLinks(html, context).trim();
}
