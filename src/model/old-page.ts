/** Why a post's content is taken from its page on the old site. The report groups by these words. */
export type TakeReason = 'chosen in the config' | 'empty' | 'unknown builder' | 'unknown shortcodes or blocks';

/** A post's content as the old site showed it: cleaned, and still with the old addresses. */
export interface OldPage {
  html: string;
  reason: TakeReason;
  /** Root-relative. */
  address: string;
}

/** What a visitor got on a post's pages, the theme's parts included. */
export interface Seen {
  lines: string[];
  /** The letters and digits of every address there. */
  addresses: string;
}

/** What the old site shows visitors of a post. `why` completes a sentence about the site. */
export type View = { shows: 'all' } | { shows: 'part'; seen: Seen } | { shows: 'none' | 'unknown'; why: string };

/** What this run has from the old site. */
export interface OldPages {
  /** Whether any post is taken from the old site, cut or closed. */
  hasEffect: boolean;
  /** The page that is used in place of converting. */
  of(postId: number): OldPage | undefined;
  /** For a post of which visitors got only a part. */
  seenOf(postId: number): Seen | undefined;
}
