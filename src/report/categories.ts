import type { Explanation } from '../model/causes/explanation.ts';

/** The report's chapters, the most pressing first. */
export const CATEGORIES = {
  rejects: 'Rejected records',
  privacy: 'Kept private',
  security: 'Signs of a break-in',
  files: 'Missing files',
  content: 'Unconverted content',
  links: 'Broken links and redirects',
  collisions: 'Collisions',
  accounts: 'Accounts',
  reruns: 'Changes since the last run',
  source: 'Limits of the source',
  repairs: 'Repairs',
} satisfies Record<Explanation['category'], string>;

/** The report lists rejects like warnings, under these two causes. */
export const REJECT_CAUSES = {
  'rejected-record': {
    category: 'rejects',
    title: 'Records that could not be written',
    advice: 'They are not in the new database. Correct each in WordPress or in the mapping, and run again.',
  },
  'rejected-file': {
    category: 'files',
    title: 'Files that could not be moved',
    advice: 'Pages that use them show a gap. Put them back in the old uploads folder or on its server, and run again.',
  },
} satisfies Record<string, Explanation>;
