import type { Explanations } from './explanation.ts';

export const COLLISIONS = {
  'path-collision': {
    category: 'collisions',
    title: 'Records that wanted the same path',
    advice: 'The later one has its id added to the path. For a better address, change its slug in WordPress.',
  },
  'duplicate-email': {
    category: 'collisions',
    title: "Users with an earlier user's email",
    advice: 'Their email is NULL, and kept as duplicate_email in custom_fields.',
  },
  'duplicate-login': {
    category: 'collisions',
    title: "Users with an earlier user's login",
    advice: 'Both are kept. Rename one before launch.',
  },
  'repeated-item': {
    category: 'collisions',
    title: 'Items that the export holds twice',
    advice: 'The first of each is taken.',
  },
  'shared-term': {
    category: 'collisions',
    title: 'Terms shared by several taxonomies',
    advice: 'Each taxonomy got a term of its own.',
  },
  'redirect-conflict': {
    category: 'collisions',
    title: 'Redirect rules that want the same address',
    advice: 'Each example says which one won.',
  },
  'matched-row': {
    category: 'collisions',
    title: 'Records that the target had a row for already',
    advice: 'Each such row is left as it is, counts as unchanged, and receives the references to its record.',
  },
} satisfies Explanations;
