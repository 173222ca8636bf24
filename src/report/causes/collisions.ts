import type { Explanations } from '../../model/explanation.ts';

export const COLLISIONS = {
  'path-collision': {
    category: 'collisions',
    title: 'Pages that would have had the same address',
    advice: 'The later one has its id added to its path. For a better address, change its slug in WordPress.',
    owner: {
      concern: 'appearance',
      text: 'The later of each pair has a number added to its address. Keep that, or choose a better address in WordPress.',
    },
  },
  'duplicate-email': {
    category: 'collisions',
    title: 'Accounts that share an email address',
    advice:
      'The earlier account keeps the address. The later one has NULL as its email, and the address in custom_fields.duplicate_email.',
    owner: {
      concern: 'login',
      text: 'Only the oldest account keeps the address, so the others cannot use it to log in or to reset a password. Give each its own address in WordPress.',
    },
  },
  'duplicate-login': {
    category: 'collisions',
    title: 'Accounts that share a username',
    advice: 'Both accounts are migrated. Rename one before launch.',
    owner: {
      concern: 'login',
      text: 'Both accounts are kept, but a username can lead to only one. Decide which to rename.',
    },
  },
  'repeated-item': {
    category: 'collisions',
    title: 'Items that the export holds twice',
    advice: 'The first copy of each is used.',
  },
  'shared-term': {
    category: 'collisions',
    title: 'Terms shared by several taxonomies',
    advice: 'Each taxonomy now has its own copy of the term.',
  },
  'redirect-conflict': {
    category: 'collisions',
    title: 'Redirect rules for the same address',
    advice: 'Only one rule can apply to an address. Each line says which one does.',
  },
  'matched-row': {
    category: 'collisions',
    title: 'Records that matched an existing row in the target',
    advice: 'The existing row is not changed, and counts as unchanged. References to the record now point to that row.',
  },
} satisfies Explanations;
