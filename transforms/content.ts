import type { PostContext, RecordContext } from '../src/model/context.ts';
import { hasBlocks } from './blocks/parse-blocks.ts';
import { renderBlocks } from './blocks/render-blocks.ts';
import { bodyInMeta } from './builders/body-in-meta.ts';
import { finishHtml } from './finish-html.ts';
import { withoutMarkers } from './html/placeholders.ts';
import { withoutGates } from './restricted/shortcodes.ts';
import { footnoteList } from './shortcodes/handlers/footnote.ts';
import { renderText } from './shortcodes/render-text.ts';

type Post = PostContext['post'];

/** Converts a whole post. A page builder may keep its real content in meta, and only a plain copy where WordPress does. */
export function convertPost(stored: string, post: Post, record: RecordContext): string {
  return convert(stored, post, record, (context) => {
    const body = context.plugins.body(stored, context) ?? bodyInMeta(stored, context);
    if (body !== undefined && record.reading) record.reading.hasPluginBody = true;
    return body ?? renderContent(stored, context);
  });
}

/** Turns stored content into the HTML that readers saw, with the new site's addresses. */
export function convertContent(stored: string, post: Post, record: RecordContext): string {
  return convert(stored, post, record, (context) => renderContent(stored, context));
}

/** Converts what `render` makes of something that is no post's content. */
export function convertPart(post: Post, record: RecordContext, render: (context: PostContext) => string): string {
  return convert('', post, record, render);
}

/** The same as `convertContent` within a post's conversion, which rewrites the addresses at its end. */
export function renderContent(stored: string, context: PostContext): string {
  const content = withoutMarkers(stored);
  // One block is enough for WordPress to stop adding paragraphs to the whole post.
  const isClassic = !hasBlocks(content);
  return renderText(isClassic ? content : withoutMarkers(renderBlocks(content, context)), context, isClassic);
}

export function postContext(post: Post, record: RecordContext): PostContext {
  // The builders keep their counts by `post`, so each conversion gets its own.
  return { ...record, post: { ...post }, players: { audio: 0, video: 0 }, footnotes: [], renderText };
}

function convert(stored: string, post: Post, record: RecordContext, render: (context: PostContext) => string): string {
  const context = postContext(post, record);
  let html: string;
  try {
    html = render(context) + footnoteList(context.footnotes);
  } catch (error) {
    // Too deep to build a DOM of, or past Node's own limits on the stack and on strings.
    if (!(error instanceof RangeError)) throw error;
    context.warn('content-limit', { detail: `kept as stored, with only its links rewritten: ${error.message}` });
    // What cannot be converted cannot be told apart from its restricted parts either.
    const visible = withoutGates(stored, context);
    html = context.reading?.restrictions.length ? '' : visible;
  }
  return finishHtml(withoutMarkers(html), context).trim();
}
