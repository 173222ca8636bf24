import { newConversionState } from '../src/model/access.ts';
import type { RecordContext } from '../src/model/context.ts';
import type { Cause } from '../src/model/notices.ts';
import type { TakeReason } from '../src/model/old-page.ts';
import type { Entry } from '../src/model/site-index.ts';
import type { Meta, PostRow } from '../src/model/wordpress.ts';
import { parseFragment } from '../transforms/html/fragment.ts';
import { leavesTextInMeta } from '../transforms/inspect/text-in-meta.ts';
import { countWords } from '../transforms/rendered/passages.ts';
import { isBlank } from '../transforms/rendered/read-page.ts';
import { convertStored, sourceOf } from './post-body.ts';

const OF_BUILDERS: Cause[] = ['body-from-meta', 'damaged-builder-data'];
const OF_MARKS: Cause[] = ['unhandled-shortcode', 'unhandled-block', 'unhandled-widget'];
/** With more text beside its marks, a post is an article with a form or a map in it, and is better converted. */
const MOST_WORDS_BESIDE_MARKS = 20;

/** Whether every visitor of the new site gets this post at a path of its own. */
export function isPublic({ skip, failure, visibility, facts }: Entry<'post'>): boolean {
  const isOpen = facts.status === 'published' && !facts.access?.length && !facts.leadsTo;
  return isOpen && !skip && !failure && visibility === 'live';
}

export interface Trial {
  html: string;
  /** Why its page on the old site would be better, if it would. */
  reason: TakeReason | undefined;
  hasRestrictedPart: boolean;
}

/** Converts a post only to see how well that goes. */
export function tryConverting(row: PostRow, meta: Meta, record: RecordContext): Trial {
  const causes = new Set<Cause>();
  const reading = newConversionState();
  const context: RecordContext = { ...record, reading, warn: (cause) => void causes.add(cause), wantFile() {} };
  const html = convertStored(sourceOf(row, meta), { row, meta }, context);
  const reasonOf = (): TakeReason | undefined => {
    if (OF_BUILDERS.some((cause) => causes.has(cause))) return 'unknown builder';
    if (OF_MARKS.some((cause) => causes.has(cause)))
      return isMostlyMarks(html) ? 'unknown shortcodes or blocks' : undefined;
    return isBlank(html) || leavesTextInMeta(html, meta, undefined, context) ? 'empty' : undefined;
  };
  return { html, reason: reasonOf(), hasRestrictedPart: reading.restrictions.length > 0 };
}

function isMostlyMarks(html: string): boolean {
  try {
    const $ = parseFragment(html);
    const marks = $('[data-shortcode], [data-block]:not([data-block^="core/"])').remove();
    return marks.length > 0 && countWords($.html()) <= MOST_WORDS_BESIDE_MARKS;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}
