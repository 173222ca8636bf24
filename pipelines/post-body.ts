import {
  aboutRestriction,
  type ConversionState,
  newConversionState,
  OLD_SITE_RESTRICTION,
} from '../src/model/access.ts';
import type { PostContext, RecordContext } from '../src/model/context.ts';
import type { Conversion } from '../src/model/conversion.ts';
import type { Cause } from '../src/model/notices.ts';
import type { OldPage, Seen } from '../src/model/old-page.ts';
import type { FieldSet, Post, Restriction } from '../src/model/records.ts';
import { API_META, type Meta, type PostRow } from '../src/model/wordpress.ts';
import { once } from '../src/support/once.ts';
import { convertContent, convertPart, convertPost } from '../transforms/content.ts';
import { convertExcerpt, deriveExcerpt } from '../transforms/excerpt.ts';
import { blockTree } from '../transforms/formats/block-tree.ts';
import { htmlToMarkdown } from '../transforms/formats/markdown.ts';
import { htmlToText } from '../transforms/formats/text.ts';
import { plainText } from '../transforms/html/plain-text.ts';
import { inspectContent } from '../transforms/inspect/inspect-content.ts';
import { readingTime } from '../transforms/reading-time.ts';
import { cleanRendered } from '../transforms/rendered/clean-rendered.ts';
import { withoutUnseen } from '../transforms/rendered/without-unseen.ts';
import { copiesOfRestricted } from '../transforms/restricted/field-rules.ts';
import { restrictFields } from '../transforms/restricted/fields.ts';
import { unshown, withCutFiles } from '../transforms/restricted/unshown-files.ts';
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
  publicFields(fields: FieldSet): FieldSet;
}

export type OnConverted = (conversion: Pick<Conversion, 'source' | 'result' | 'causes' | 'bodyMeta'>) => void;

interface Parts {
  row: PostRow;
  meta: Meta;
  /** What restricts the post as a whole. */
  ofWhole: Restriction[] | undefined;
  oldPage: OldPage | undefined;
  /** Where the old site showed visitors only a part. */
  seen: Seen | undefined;
  onConverted: OnConverted;
}

interface Converted extends Pick<ConversionState, 'restrictions' | 'hasPluginBody'> {
  html: string;
  /** Each warning's cause, by that and its name. */
  warned: Map<string, Cause>;
}

/** The costly fields of a post. Each is worked out when a mapping first reads it. */
export function postBody(parts: Parts, context: RecordContext): Body {
  const { row, meta, ofWhole = [], seen, onConverted } = parts;
  const post = postOf(row, meta);
  const source = once(() => sourceOf(row, meta));

  const converted = once(() => {
    const convert = (inner: RecordContext): Converted => convertBody(source(), parts, inner);
    const result = seen ? withCutFiles(context, convert, ({ html }) => html) : convert(context);
    const causes = [...new Set(result.warned.values())];
    onConverted({ source: source(), result: result.html, causes, bodyMeta: result.hasPluginBody ? meta : undefined });
    return result;
  });
  const content = (): string => converted().html;
  const derived = <Form>(work: (html: string) => Form): (() => Form) => once(() => work(content()));
  const ofParts = (): Restriction[] => converted().restrictions;

  const restrictedContent = once(() => {
    const { restrictions, hasPluginBody, warned } = converted();
    if (restrictions.length === 0) return null;
    // A warning's detail may quote the restricted text.
    const warn: RecordContext['warn'] = (cause, { name } = {}) =>
      void (warned.has(`${cause} ${name}`) || context.warn(cause, { name }));
    return convertStored(source(), parts, {
      ...unshown(context),
      warn,
      reading: { restrictions: [], hasPluginBody, isMember: true },
    });
  });
  const isClosed = row.post_password !== '' || ofWhole.length > 0;
  const publicHtml = (): string => (isClosed ? '' : content());
  const opening = isClosed ? () => '' : derived(deriveExcerpt);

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
    publicFields(fields) {
      const whole = (fields.acfFields || Object.keys(fields.customFields).length > 0) && restrictedContent();
      return whole ? restrictFields(fields, copiesOfRestricted(content(), whole), context) : fields;
    },
    content,
    restrictedContent,
    access: once(() => (ofWhole.length + ofParts().length > 0 ? [...ofWhole, ...ofParts()] : null)),
    markdown: derived(htmlToMarkdown),
    mdx: derived((html) => htmlToMarkdown(html, 'mdx')),
    text: derived(htmlToText),
    blocks: once(() => {
      const isAsStored = ofParts().length === 0 && !converted().hasPluginBody;
      return blockTree(row.post_content, post, context, { html: content(), isAsStored });
    }),
    excerpt: once(() => convertExcerpt(row.post_excerpt, context) || opening()),
    readingTime: derived(readingTime),
  };
}

/** What a conversion is told of the post whose own content it converts. */
function postOf(row: PostRow, meta: Meta): PostContext['post'] {
  return { id: row.ID, meta, type: row.post_type, excerpt: row.post_excerpt };
}

function convertBody(stored: string, { row, meta, oldPage, seen }: Parts, context: RecordContext): Converted {
  const reading: ConversionState = { ...newConversionState(), hasPluginBody: oldPage !== undefined };
  const warned = new Map<string, Cause>();
  const warn: RecordContext['warn'] = (cause, about) => {
    warned.set(`${cause} ${about?.name}`, cause);
    context.warn(cause, about);
  };
  if (oldPage) warn('taken-from-old-site', { name: oldPage.reason, detail: oldPage.address });
  const own = { ...context, warn, reading };
  const whole = oldPage
    ? convertPart(postOf(row, meta), own, () => oldPage.html)
    : convertStored(stored, { row, meta }, own);
  const html = seen && !oldPage ? withoutUnseen(whole, seen).html : whole;
  if (seen && (oldPage || html !== whole)) reading.restrictions.push({ ...OLD_SITE_RESTRICTION, part: true });
  const restrictions = [...new Map(reading.restrictions.map((one) => [JSON.stringify(one), one])).values()];
  for (const restriction of restrictions) warn('restricted-part', aboutRestriction(restriction));
  inspectContent(html, context);
  return { html, restrictions, hasPluginBody: reading.hasPluginBody, warned };
}

/** What a post stores. The REST API may give it as WordPress rendered it. */
export function sourceOf({ post_content: stored }: PostRow, meta: Meta): string {
  try {
    return meta.has(API_META.rendered) ? cleanRendered(stored) : stored;
  } catch (error) {
    if (error instanceof RangeError) return stored;
    throw error;
  }
}

export function convertStored(
  source: string,
  { row, meta }: Pick<Parts, 'row' | 'meta'>,
  context: RecordContext,
): string {
  const post = postOf(row, meta);
  return meta.has(API_META.rendered) ? convertPart(post, context, () => source) : convertPost(source, post, context);
}
