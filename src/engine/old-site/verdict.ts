import { compare, hasPlaceholder } from '../../../transforms/rendered/compare.ts';
import { identityOf } from '../../../transforms/rendered/page-identity.ts';
import { countWords, wordsInAll } from '../../../transforms/rendered/passages.ts';
import { isBlank, readPages, type Shown } from '../../../transforms/rendered/read-page.ts';
import { SeenTest, seenOn } from '../../../transforms/rendered/seen.ts';
import type { Theme } from '../../../transforms/rendered/theme.ts';
import { withoutUnseen } from '../../../transforms/rendered/without-unseen.ts';
import type { View } from '../../model/old-page.ts';
import { once } from '../../support/once.ts';
import type { Candidate } from './candidates.ts';

/** "Your cart is empty" is no reason to give up the mark that the new application would fill. */
const LEAST_WORDS_FOR_A_MARK = 12;

export interface Verdict {
  view: View;
  /** What is to be its content in place of the conversion. */
  content?: string;
  /** Why it is not known whether that would be better. */
  doubt?: string;
}

/** Holds a post against its pages on the old site. Throws a `RangeError` where either is nested too deep. */
export function verdictOn(post: Candidate, pages: string[], theme: Theme): Verdict {
  const shown = once(() => readPages(pages, post.id, theme));
  const view = viewOf(post, pages, shown);
  if (!post.reason || (view.shows === 'none' && shown().asksForLogin)) return { view };

  const { content, asksForLogin } = shown();
  if (asksForLogin) return { view, doubt: 'its page asks visitors to log in' };
  if (content === undefined) return { view, doubt: 'its content cannot be told from the theme' };
  if (isBlank(content))
    return { view, ...(post.reason === 'chosen in the config' && { doubt: 'its page shows no content' }) };
  if (view.shows === 'none' && countWords(content) < countWords(post.html)) return { view };
  const { lacking = [] } = compare(post, shown(), theme);
  const isBetter =
    post.reason === 'chosen in the config' ||
    post.reason === 'unknown builder' ||
    countPictures(content) > countPictures(post.html) ||
    wordsInAll(lacking) >= (post.reason === 'empty' ? 1 : LEAST_WORDS_FOR_A_MARK);
  if (!isBetter) return { view };
  // The page is what visitors saw. What else the post holds is kept for members, unless it was only guessed.
  const isWhole = view.shows === 'all' || post.reason === 'unknown builder';
  return { view: isWhole ? { shows: 'all' } : { shows: 'part', seen: shown().seen }, content };
}

function viewOf(post: Candidate, pages: string[], shown: () => Shown): View {
  const seen = seenOn(pages);
  const { words, passages, others } = withoutUnseen(post.html, seen);
  const hidden = wordsInAll(passages);
  const ofOwnText = wordsInAll(passages.filter(({ isInMark }) => !isInMark));
  // A login form that a shortcode or a block makes hides nothing.
  const isEmpty = words === 0 && !hasPlaceholder(post.html);
  if ((isEmpty || ofOwnText > 0 || (hidden === words && hidden + others > 0)) && shown().asksForLogin)
    return { shows: 'none', why: 'asks visitors to log in' };
  if (hidden + others === 0) {
    const page = once(() => new SeenTest(seen));
    return post.fields.some((value) => page().lacksValue(value)) ? { shows: 'part', seen } : { shows: 'all' };
  }
  const isOwnDesign = post.hasTemplate && identityOf(pages[0] ?? '').postId === post.id;
  return ofOwnText > words / 2 && !isOwnDesign
    ? { shows: 'none', why: 'shows less than half of its text' }
    : { shows: 'part', seen };
}

function countPictures(html: string): number {
  return html.match(/<(?:img|iframe|video|audio)\s/gi)?.length ?? 0;
}
