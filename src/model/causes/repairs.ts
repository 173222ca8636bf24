import type { Explanations } from './explanation.ts';

export const REPAIRS = {
  'missing-author': {
    category: 'repairs',
    title: 'Posts whose author is gone',
    advice: 'Their author_id is NULL. To give them an author, choose one in WordPress.',
  },
  'missing-parent': {
    category: 'repairs',
    title: 'Records whose parent is not migrated',
    advice: 'They now stand at the top level.',
  },
  'parent-cycle': {
    category: 'repairs',
    title: "Records that are each other's parent",
    advice: 'The one with the lowest id lost its parent.',
  },
  'missing-date': {
    category: 'repairs',
    title: 'Posts without a valid date',
    advice: 'They have the date of their last change, or none.',
  },
  'empty-slug': {
    category: 'repairs',
    title: 'Records without a slug',
    advice: 'Each got one from its title.',
  },
  'repaired-meta': {
    category: 'repairs',
    title: 'Serialized values with wrong lengths',
    advice: 'They were read all the same.',
  },
  'double-encoding': {
    category: 'repairs',
    title: 'Values whose UTF-8 was encoded twice',
    advice: 'They are repaired. --encoding as-stored leaves them alone.',
  },
  'stray-bytes': {
    category: 'repairs',
    title: 'Bytes that are not UTF-8',
    advice: 'They were read as latin1. If the file is in another code page, convert it first.',
  },
  'nul-character': {
    category: 'repairs',
    title: 'Values with a NUL character',
    advice: 'That character is removed.',
  },
  'control-characters': {
    category: 'repairs',
    title: 'Control characters in the export',
    advice: 'They are removed.',
  },
  'backup-placeholder': {
    category: 'repairs',
    title: "Values with a backup plugin's placeholder",
    advice: 'They are restored.',
  },
  'invented-id': {
    category: 'repairs',
    title: 'Items without an id of their own',
    advice: 'Each got a new one, which is the same in every run.',
  },
  'unknown-status': {
    category: 'repairs',
    title: "Posts with a plugin's status",
    advice: 'They are drafts, so that nothing is shown by mistake.',
  },
  'comment-html': {
    category: 'repairs',
    title: 'Comments with HTML that visitors may not use',
    advice: 'The tags are removed and their text is kept.',
  },
} satisfies Explanations;
