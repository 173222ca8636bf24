/** Everything that the core can warn about. `src/report/causes.ts` explains each to the user. */
export type CoreCause =
  | 'missing-author'
  | 'missing-parent'
  | 'parent-cycle'
  | 'missing-reference'
  | 'missing-date'
  | 'empty-slug'
  | 'path-collision'
  | 'blank-email'
  | 'duplicate-email'
  | 'duplicate-login'
  | 'orphaned-meta'
  | 'unreadable-meta'
  | 'repaired-meta'
  | 'double-encoding'
  | 'possible-double-encoding'
  | 'stray-bytes'
  | 'stray-lines'
  | 'possible-placeholder'
  | 'nul-character'
  | 'control-characters'
  | 'backup-placeholder'
  | 'truncated-source'
  | 'export-version'
  | 'repeated-item'
  | 'invented-id'
  | 'unknown-status'
  | 'shared-term'
  | 'type-without-pages'
  | 'export-limits'
  | 'no-snapshot'
  | 'missing-size'
  | 'executable-file'
  | 'host-down'
  | 'unverifiable-password'
  | 'live-block'
  | 'unhandled-block'
  | 'hidden-block'
  | 'damaged-block'
  | 'missing-pattern'
  | 'unresolved-binding'
  | 'unhandled-shortcode'
  | 'bracketed-name'
  | 'shortcode-in-address'
  | 'missing-media'
  | 'handler-failed'
  | 'plugin-failed'
  | 'content-limit'
  | 'broken-link'
  | 'redirect-not-carried'
  | 'redirect-conflict'
  | 'redirect-loop'
  | 'redirect-dead-end'
  | 'redirect-chain'
  | 'comment-html'
  | 'unhandled-widget'
  | 'damaged-builder-data'
  | 'missing-layout'
  | 'background-left-out'
  | 'still-public'
  | 'edited-row'
  | 'edited-file'
  | 'vanished-record'
  | 'withdrawn-record'
  | 'removed-record'
  | 'kept-row'
  | 'moved-record'
  | 'matched-row'
  | 'unresolved-reference'
  | 'body-from-meta'
  | 'theme-file'
  | 'restricted-post'
  | 'restricted-part'
  | 'restricted-field'
  | 'possible-paywall'
  | 'private-file'
  | 'public-file'
  | 'withheld-meta'
  | 'withheld-setting'
  | 'outside-script'
  | 'obfuscated-script'
  | 'hidden-link'
  | 'hidden-frame'
  | 'profile-html'
  | 'banned-user'
  | 'still-privileged'
  | 'empty-post'
  | 'outside-file'
  | 'former-host';

/** A plugin has causes of its own. */
export type Cause = CoreCause | (string & {});

// biome-ignore format: a list of names reads best as one paragraph
export const CATEGORY_NAMES = [
  'rejects', 'privacy', 'security', 'files', 'content', 'links', 'collisions', 'accounts', 'reruns', 'source', 'repairs',
] as const;

/** What a cause means, and what became of the data or what to do about it. */
export interface Explanation {
  /** The report's chapter. */
  category: (typeof CATEGORY_NAMES)[number];
  title: string;
  advice: string;
  /** Whether the audit lists it among the things to decide. */
  needsDecision?: boolean;
  /** Whether the post's source holds what the result leaves out on purpose, so that the report must not quote it. */
  hidesSource?: boolean;
}

export interface Notice {
  cause: Cause;
  /** Splits a cause into groups, such as by the name of a block. */
  name?: string;
  /** The record concerned, such as `post 12`. */
  subject?: string;
  detail?: string;
  /** Default: 1. */
  count?: number;
}

export type Warn = (notice: Notice) => void;

const MOST_REMEMBERED = 100_000;

/** The survey and a pipeline read the same value, and it should be reported once. Past the limit it may be twice. */
export function onlyOnce(warn: Warn): Warn {
  const seen = new Set<string>();
  return (notice) => {
    const key = JSON.stringify(notice);
    if (!seen.has(key)) warn(notice);
    if (seen.size < MOST_REMEMBERED) seen.add(key);
  };
}
