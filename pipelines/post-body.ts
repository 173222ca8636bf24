import { aboutRestriction, type Reading } from '../src/model/access.ts';
import type { RecordContext } from '../src/model/context.ts';
import type { Conversion } from '../src/model/conversion.ts';
import type { Cause } from '../src/model/notices.ts';
import type { OldPage } from '../src/model/old-page.ts';
import type { Post, Restriction } from '../src/model/records.ts';
import type { Meta, PostRow } from '../src/model/wordpress.ts';
import { once } from '../src/support/once.ts';
import { convertContent, convertPart, convertPost } from '../transforms/content.ts';
import { convertExcerpt, deriveExcerpt } from '../transforms/excerpt.ts';
import { blockTree } from '../transforms/formats/block-tree.ts';
import { htmlToMarkdown } from '../transforms/formats/markdown.ts';
import { htmlToText } from '../transforms/formats/text.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { readingTime } from '../transforms/reading-time.ts';
import type { Makers } from './lazy-fields.ts';

export interface Body
  extends Makers<
    Required<
      Pick<
        Post,
        'content' | 'restrictedContent' | 'access' | 'markdown' | 'mdx' | 'text' | 'blocks' | 'excerpt' | 'readingTime'
      >
    >
  > {
  /** The content and the excerpt that is derived from it, for texts that lists and search engines show to everyone. */
  publicHtml(): string;
  opening(): string;
  summary(): string;
}

export type OnConverted = (conversion: Pick<Conversion, 'source' | 'result' | 'causes' | 'bodyMeta'>) => void;

/** The costly fields of a post. Each is worked out when a mapping first reads it. */
export function postBody(
  row: PostRow,
  meta: Meta,
  context: RecordContext,
  onConverted: OnConverted,
  ofWhole: Restriction[] = [],
  oldPage?: OldPage,
): Body {
  const post = { id: row.ID, meta };
  const reading: Reading = { isMember: false, restrictions: [], hasPluginBody: oldPage !== undefined };
  const warned = new Set<string>();

  const content = once(() => {
    const causes = new Set<Cause>();
    const warn: RecordContext['warn'] = (cause, about) => {
      causes.add(cause);
      warned.add(`${cause} ${about?.name}`);
      context.warn(cause, about);
    };
    if (oldPage) warn('taken-from-old-site', { name: oldPage.reason, detail: oldPage.address });
    const result = oldPage
      ? convertPart(post, { ...context, warn }, () => oldPage.html)
      : convertPost(row.post_content, post, { ...context, warn, reading });
    reading.restrictions = [...new Map(reading.restrictions.map((one) => [JSON.stringify(one), one])).values()];
    for (const restriction of reading.restrictions) warn('restricted-part', aboutRestriction(restriction));
    onConverted({
      source: row.post_content,
      result,
      causes: [...causes],
      bodyMeta: reading.hasPluginBody ? meta : undefined,
    });
    return result;
  });
  const ofParts = (): Restriction[] => {
    content();
    return reading.restrictions;
  };

  const restrictedContent = once(() => {
    if (ofParts().length === 0) return null;
    // A warning's detail may quote the restricted text.
    const warn: RecordContext['warn'] = (cause, { name } = {}) =>
      void (warned.has(`${cause} ${name}`) || context.warn(cause, { name }));
    return convertPost(row.post_content, post, { ...context, warn, reading: { ...reading, isMember: true } });
  });
  const publicHtml = (): string => (row.post_password || ofWhole.length > 0 ? '' : content());
  const opening = once(() => deriveExcerpt(publicHtml()));

  return {
    publicHtml,
    opening,
    summary: once(() => {
      // No shortcode's tags belong in a description, nor what one of them hid.
      const { post_excerpt: stored } = row;
      return plainText(
        /\[\/|\[\w[^\]]*=/.test(stored) ? convertContent(stored, post, { ...context, warn() {} }) : stored,
      );
    }),
    content,
    restrictedContent,
    access: once(() => (ofWhole.length + ofParts().length > 0 ? [...ofWhole, ...ofParts()] : null)),
    markdown: once(() => htmlToMarkdown(content())),
    mdx: once(() => htmlToMarkdown(content(), 'mdx')),
    text: once(() => htmlToText(content())),
    blocks: once(() => {
      const isAsStored = ofParts().length === 0 && !reading.hasPluginBody;
      return blockTree(row.post_content, post, context, { html: content(), isAsStored });
    }),
    excerpt: once(() => convertExcerpt(row.post_excerpt, context) || opening()),
    readingTime: once(() => readingTime(content())),
  };
}
