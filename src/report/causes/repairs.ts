import type { Explanations } from '../../model/explanation.ts';

export const REPAIRS = {
  'missing-author': {
    category: 'repairs',
    title: 'Posts whose author no longer exists',
    advice: 'Their author_id is NULL. To give them an author, choose one in WordPress.',
  },
  'missing-parent': {
    category: 'repairs',
    title: 'Records whose parent is not migrated',
    advice: 'They are now at the top level.',
  },
  'parent-cycle': {
    category: 'repairs',
    title: "Records that are each other's parent",
    advice: 'The one with the lowest id is now at the top level.',
  },
  'missing-date': {
    category: 'repairs',
    title: 'Posts without a valid date',
    advice: 'Each has the date of its last change instead, or no date.',
  },
  'empty-slug': {
    category: 'repairs',
    title: 'Records without a slug',
    advice: 'Each was given a slug made from its title.',
  },
  'repaired-meta': {
    category: 'repairs',
    title: 'Serialized PHP values with wrong string lengths',
    advice: 'They were repaired and read. A search and replace in a dump usually causes this.',
  },
  'double-encoding': {
    category: 'repairs',
    title: 'Values whose UTF-8 was encoded twice',
    advice: 'They are repaired. To keep them as they are, pass --encoding as-stored.',
  },
  'stray-bytes': {
    category: 'repairs',
    title: 'Bytes that are not UTF-8',
    advice: 'They were read as latin1. If the file is in another encoding, convert it to UTF-8 first.',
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
    title: 'Values in which a backup plugin had put a token',
    advice: 'The original text is restored.',
  },
  'invented-id': {
    category: 'repairs',
    title: 'Items without an id of their own',
    advice: 'Each was given a new id, which is the same in every run.',
  },
  'unknown-status': {
    category: 'repairs',
    title: 'Posts with a status that a plugin added',
    advice: 'They are migrated as drafts, so that nothing is published by mistake.',
    owner: {
      concern: 'private',
      text: 'They are drafts on the new site, so visitors cannot see them. Say which should be published.',
    },
  },
  'comment-html': {
    category: 'repairs',
    title: 'Comments with HTML that WordPress does not allow from visitors',
    advice: 'The tags are removed and their text is kept.',
  },
} satisfies Explanations;
