import type { Post } from '../src/model/records.ts';
import type { Meta, PostRow } from '../src/model/wordpress.ts';
import { usesElementor } from '../transforms/builders/elementor/elements.ts';
import { convertPost } from '../transforms/content.ts';
import type { RecordContext } from '../transforms/context.ts';
import { convertExcerpt, deriveExcerpt } from '../transforms/excerpt.ts';
import { blockTree } from '../transforms/formats/block-tree.ts';
import { htmlToMarkdown } from '../transforms/formats/markdown.ts';
import { htmlToText } from '../transforms/formats/text.ts';
import { readingTime } from '../transforms/reading-time.ts';
import { addLazily } from './lazy-fields.ts';

type Body = Pick<Post, 'content' | 'markdown' | 'text' | 'blocks' | 'excerpt' | 'readingTime'>;

/** The costly fields of a post. Each is worked out when a mapping first reads it. */
export function postBody(row: PostRow, meta: Meta, context: RecordContext): Body {
  const post = { id: row.ID, meta };
  const body: Body = addLazily<object, Body>(
    {},
    {
      content: () => convertPost(row.post_content, post, context),
      markdown: () => htmlToMarkdown(body.content),
      text: () => htmlToText(body.content),
      blocks: () => (usesElementor(meta) ? asOneBlock(body.content) : blockTree(row.post_content, post, context)),
      // Lists show excerpts to everyone, so none is made from text behind a password.
      excerpt: () =>
        convertExcerpt(row.post_excerpt, context) || (row.post_password ? '' : deriveExcerpt(body.content)),
      readingTime: () => readingTime(body.content),
    },
  );
  return body;
}

function asOneBlock(html: string): Body['blocks'] {
  return html ? [{ name: 'core/freeform', attributes: {}, html, children: [] }] : [];
}
