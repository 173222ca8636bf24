/** Why a post's content is taken from its page on the old site. The report groups by these words. */
export type TakeReason = 'chosen in the config' | 'empty' | 'unknown builder' | 'unknown shortcodes or blocks';

/** A post's content as the old site showed it: cleaned, and still with the old addresses. */
export interface OldPage {
  html: string;
  reason: TakeReason;
  /** Root-relative. */
  address: string;
}

/** The pages that this run uses in place of converting. */
export interface OldPages {
  of(postId: number): OldPage | undefined;
}
