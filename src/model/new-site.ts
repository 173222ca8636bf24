import type { Kind } from './source-table.ts';

/** What the target holds after a run, whichever runs wrote it. After a dry run, what it would hold. */
export interface NewSite {
  /** False after a slice or `--only`, whose findings are those of a part of the site. */
  is_whole_run: boolean;
  content: ContentCount[];
  /** Of the accounts in the target. Null for a Markdown site. */
  logins: {
    accounts: number;
    /** Those whose WordPress password works. */
    keep_password: number;
    /** Those that the application had already, with a password of its own. */
    matched: number;
  } | null;
  /** `unchanged` counts the pages that are at their old address. */
  addresses: Presence & { unchanged: number };
}

/** The four after `total` add up to it. */
export interface Presence {
  total: number;
  present: number;
  /** By the config or the mapping. */
  left_out: number;
  /** Rejected, or deleted in the new application. */
  missing: number;
  /** Outside of the slice or the pipelines that have run. */
  pending: number;
}

/** One type of content, without the trash, spam and WordPress's machinery. */
export interface ContentCount extends Presence {
  kind: Kind;
  /** The post type or the taxonomy, or else the kind again. */
  type: string;
  label: string;
  /** Of `present`, those that the source has as drafts, or as scheduled, private or protected. */
  not_public: number;
}

export function noPresence(): Presence {
  return { total: 0, present: 0, left_out: 0, missing: 0, pending: 0 };
}
