import { parseFragment } from '../html/fragment.ts';
import { type Elements, eachOf } from './elements.ts';
import { countWords, lineKey, linesOf, missingPassages, type Passage } from './passages.ts';
import type { Shown } from './read-page.ts';
import type { Theme } from './theme.ts';
import { withoutUnseen } from './without-unseen.ts';

/** What providers send in place of a URL, and what browsers show only where they cannot play a file. */
const EMBEDS = `iframe, object, video, audio, svg, [data-embed], .wp-block-embed__wrapper, .wp-embedded-content, .wp-playlist,
  blockquote:is([class*=twitter], [class*=instagram], [class*=embed], [class*=reddit]), [class^=embed-], .fb-post, .fb-video`;
/** A shortcode whose plugin is gone stands on the page as it was typed. */
const SHORTCODE_TAG = /\[\/?[a-z_][^[\]]*\]/gi;

export interface Comparison {
  /** What the new content has and the old page does not. */
  hidden: Passage[];
  /** The same for players and downloads. */
  hiddenMedia: number;
  /** What the old page's content has and the new does not. Undefined where that content was not found. */
  lacking: Passage[] | undefined;
  /** Whether the post has a dynamic block that could not be found on the page, and may account for what is lacking. */
  hasUnplacedBlock: boolean;
  isBehindLogin: boolean;
}

/** Holds a post's new content against what the old site shows. Dynamic blocks and embeds count on neither side. */
export function compare(own: { title: string; html: string }, shown: Shown, theme: Theme): Comparison {
  const ours = parseFragment(own.html);
  const blocks = eachOf(ours, ours('[data-block]') as Elements).map((mark) => mark.attr('data-block') ?? '');
  const { passages: hidden, others: hiddenMedia } = withoutUnseen(own.html, shown.seen);
  // A login form beside all of the post's text, or one that a shortcode or a block makes, hides nothing.
  const isEmpty = countWords(own.html) === 0 && !hasPlaceholder(own.html);
  const isBehindLogin = shown.asksForLogin && (hidden.length > 0 || isEmpty);
  if (shown.content === undefined)
    return { hidden, hiddenMedia, isBehindLogin, lacking: undefined, hasUnplacedBlock: false };

  const theirs = parseFragment(shown.content);
  const rendered = blocks.map((name) => theirs(`.wp-block-${name.replace(/^core\//, '').replace(/[^\w-]/g, '-')}`));
  for (const block of rendered) block.remove();
  theirs(`${EMBEDS}, button, .screen-reader-text, .sr-only, [aria-hidden=true]`).remove();
  const lines = withoutShortcodes(linesOf(theirs.html())).filter((line) => !theme.lines.has(lineKey(line)));
  const ourLines = linesOf(own.html);
  return {
    hidden,
    hiddenMedia,
    isBehindLogin,
    lacking: missingPassages(lines, [own.title, ...ourLines, ...withoutShortcodes(ourLines)]),
    hasUnplacedBlock: rendered.some(({ length }) => length === 0),
  };
}

function withoutShortcodes(lines: string[]): string[] {
  return lines.map((line) => line.replace(SHORTCODE_TAG, ' '));
}

/** Whether a shortcode or a block in it was left for the new application to fill. */
export function hasPlaceholder(html: string): boolean {
  return /\sdata-(?:shortcode|block)=/.test(html);
}
