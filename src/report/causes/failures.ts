import type { Explanation, Explanations } from '../../model/explanation.ts';

// The findings that make a command exit with 1, unless they are accepted.

export const REJECTS = {
  'rejected-record': {
    category: 'rejects',
    title: 'Content that could not be moved',
    advice:
      'These records could not be written to the target. Correct each in WordPress or in the mapping, and run again.',
    owner: {
      concern: 'loss',
      text: 'The new site lacks these items, or their latest changes. Have each corrected and moved again, or decide that it can stay behind.',
    },
  },
  'rejected-file': {
    category: 'files',
    title: 'Files that could not be moved',
    advice: 'Pages that use them show a gap. Put them back in the old uploads folder or on its server, and run again.',
    owner: {
      concern: 'loss',
      text: 'Pages that use them show a gap. Do you have a copy? If not, decide whether to replace them or to do without.',
    },
  },
} satisfies Explanations;

interface DifferenceExplanation extends Explanation {
  /** The causes under which a run reports the same thing, so that one entry of `accept` serves both commands. */
  inRun?: string[];
}

const category = 'differences';

/** What `etl verify` finds. */
export const DIFFERENCES = {
  'old-site-leak': {
    category,
    title: 'Published text that the old site hides from visitors',
    advice: 'Make these posts private, or restrict them in a plugin module.',
    owner: {
      concern: 'leak',
      text: 'On the new site anyone can read it. Decide before launch whether it should be private.',
    },
  },
  'exposed-file': {
    category,
    title: 'Private files that are in the public folder',
    advice: 'Remove them from the public folder, and from every place that it was copied to.',
    owner: {
      concern: 'leak',
      text: 'Anyone with the address can download them. Have them removed, unless they may be public.',
    },
  },
  'extra-record': {
    category,
    inRun: ['vanished-record'],
    title: 'Content on the new site that WordPress does not have',
    advice:
      'It was deleted or trashed in WordPress, is left out now, or was not written by a run. etl run --prune removes what a run wrote.',
    owner: {
      concern: 'leak',
      text: 'It was probably deleted or trashed after it had been copied. Say whether it should go from the new site too.',
    },
  },
  'missing-record': {
    category,
    inRun: ['rejected-record', 'edited-row'],
    title: 'Content that is missing from the new site',
    advice: 'etl run writes what is new in WordPress. With --overwrite-edits it also restores rows that were deleted.',
    owner: {
      concern: 'loss',
      text: 'WordPress has it, and the new site does not. Have it moved, or decide that it can stay behind.',
    },
  },
  'missing-file': {
    category,
    inRun: ['rejected-file'],
    title: 'Files that are missing from the new site',
    advice: 'etl run copies them, or says why it cannot.',
    owner: { concern: 'loss', text: 'Pages that use them show a gap. Have them copied, or decide to do without.' },
  },
  'lost-words': {
    category,
    title: 'Pages that have lost some of their words',
    advice:
      'The target lacks words that the source has. Look for an edit, or for a handler or a mapping that drops them.',
    owner: { concern: 'loss', text: 'Compare each with the old site, and say whether the missing text matters.' },
  },
  'old-site-difference': {
    category,
    title: 'Pages that differ from the running old site',
    advice:
      'For missing text, list the post under oldSite.posts in etl.config.ts and run with --old-site. For an address, add it to --redirects.',
    owner: {
      concern: 'loss',
      text: 'They lack text that the old site shows, or their old address does not lead to them. Compare each with the old site.',
    },
  },
  'different-record': {
    category,
    inRun: ['edited-row', 'rejected-record'],
    title: 'Content that differs between WordPress and the new site',
    advice:
      'etl run writes what changed in WordPress. With --overwrite-edits it also undoes edits in the new application.',
    owner: {
      concern: 'appearance',
      text: 'It was changed on one of the two sites after it had been copied. Say which version should stay.',
    },
  },
  'different-file': {
    category,
    inRun: ['edited-file'],
    title: 'Files that differ from their originals',
    advice: 'etl run --overwrite-edits copies them again.',
    owner: {
      concern: 'appearance',
      text: 'They were changed on one of the two sites after they had been copied. Say which version should stay.',
    },
  },
  'dead-link': {
    category,
    title: 'Links that lead nowhere on the new site',
    advice: 'Migrate what they lead to, redirect their addresses with --redirects, or correct them in WordPress.',
    owner: {
      concern: 'loss',
      text: 'These pages link to something that the new site does not have. Have it moved, or remove the links.',
    },
  },
  'dead-redirect': {
    category,
    title: 'Old addresses that lead nowhere on the new site',
    advice: 'Migrate what they lead to, or override them with --redirects.',
    owner: {
      concern: 'loss',
      text: 'Visitors and search engines that use them get an error page. Say where they should lead.',
    },
  },
} satisfies Record<string, DifferenceExplanation>;

export type DifferenceCause = keyof typeof DIFFERENCES;

export function isFailure(cause: string): boolean {
  return Object.hasOwn(REJECTS, cause) || isDifference(cause);
}

export function isDifference(cause: string): cause is DifferenceCause {
  return Object.hasOwn(DIFFERENCES, cause);
}

export function causesInRun(cause: string): string[] {
  const explanation: DifferenceExplanation | undefined = isDifference(cause) ? DIFFERENCES[cause] : undefined;
  return explanation?.inRun ?? [];
}
