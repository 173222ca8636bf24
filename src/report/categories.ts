import type { Explanation } from '../model/explanation.ts';

/** The chapters of the developer's part, the most pressing first. */
export const CATEGORIES = {
  rejects: 'Rejected records',
  differences: 'Differences that etl verify found',
  privacy: 'Privacy',
  security: 'Signs of a break-in',
  files: 'Files',
  content: 'Unconverted content',
  links: 'Broken links and redirects',
  collisions: 'Collisions',
  accounts: 'Accounts',
  reruns: 'Changes since the last run',
  source: 'Limits of the source',
  repairs: 'Repairs',
} satisfies Record<Explanation['category'], string>;
