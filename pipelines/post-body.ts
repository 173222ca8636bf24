import type { RecordContext } from '../src/model/context.ts';
import type { Conversion } from '../src/model/conversion.ts';
import type { Cause } from '../src/model/notices.ts';
import type { Post } from '../src/model/records.ts';
import type { Meta, PostRow } from '../src/model/wordpress.ts';
import { once } from '../src/support/once.ts';
import { convertPost } from '../transforms/content.ts';
import { convertExcerpt, deriveExcerpt } from '../transforms/excerpt.ts';
import { blockTree } from '../transforms/formats/block-tree.ts';
import { htmlToMarkdown } from '../transforms/formats/markdown.ts';
import { htmlToText } from '../transforms/formats/text.ts';
import { readingTime } from '../transforms/reading-time.ts';
import type { Makers } from './lazy-fields.ts';

export interface Body
  extends Makers<Pick<Post, 'content' | 'markdown' | 'text' | 'blocks' | 'excerpt' | 'readingTime'>> {
  /** The excerpt that is derived from the content. */
  opening(): string;
}

export type OnConverted = (conversion: Pick<Conversion, 'source' | 'result' | 'causes'>) => void;

/** The costly fields of a post. Each is worked out when a mapping first reads it. */
export function postBody(row: PostRow, meta: Meta, context: RecordContext, onConverted: OnConverted): Body {
  const post = { id: row.ID, meta };
  const content = once(() => {
    const causes = new Set<Cause>();
    const warn: RecordContext['warn'] = (cause, about) => {
      causes.add(cause);
      context.warn(cause, about);
    };
    const result = convertPost(row.post_content, post, { ...context, warn });
    onConverted({ source: row.post_content, result, causes: [...causes] });
    return result;
  });
  // Lists show excerpts to everyone, so none is made from text behind a password.
  const opening = once(() => (row.post_password ? '' : deriveExcerpt(content())));
  return {
    opening,
    content,
    markdown: once(() => htmlToMarkdown(content())),
    text: once(() => htmlToText(content())),
    blocks: once(() => blockTree(row.post_content, post, context, content)),
    excerpt: once(() => convertExcerpt(row.post_excerpt, context) || opening()),
    readingTime: once(() => readingTime(content())),
  };
}
