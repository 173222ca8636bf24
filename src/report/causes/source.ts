import type { Explanations } from '../../model/explanation.ts';

export const SOURCE = {
  'orphaned-meta': {
    category: 'source',
    title: 'Meta of records that no longer exist',
    advice: 'It belongs to no record, so it is not migrated.',
  },
  'unreadable-meta': {
    category: 'source',
    title: 'Serialized PHP values that are damaged',
    advice: 'Each is kept as the raw string.',
  },
  'possible-double-encoding': {
    category: 'source',
    title: 'Values that look garbled, like "Ã©" for "é"',
    advice:
      'Their table is not latin1, so they are not repaired automatically. To repair them, pass --encoding double-encoded.',
  },
  'stray-lines': {
    category: 'source',
    title: 'Lines of the dump that are not SQL',
    advice: 'They were skipped. Read them, since they may be warnings from the tool that made the dump.',
  },
  'possible-placeholder': {
    category: 'source',
    title: 'Tokens that a backup plugin may have put in place of %',
    advice:
      'The dump also has real percent signs, so the tokens are not replaced. If they do stand for %, replace them in the dump.',
  },
  'truncated-source': {
    category: 'source',
    title: 'Source files that are cut short',
    advice: 'Whatever came after the cut is missing from this migration.',
    owner: {
      concern: 'loss',
      text: 'The copy of the old site is incomplete, so content may be missing that this report cannot count. Can you supply a new backup?',
    },
  },
  'export-version': {
    category: 'source',
    title: 'Exports of an unknown WXR version',
    advice: 'They were read as version 1.2.',
  },
  'export-limits': {
    category: 'source',
    title: 'The source is a WordPress export',
    advice:
      'An export holds no passwords, roles, settings or plugin tables, so users need a password reset. The time zone, the permalinks and the front page were inferred from its items. A SQL dump has all of these. Nor does an export show a plugin that closed pages by its settings alone, so pass --old-site if the site is still up.',
    owner: {
      concern: 'login',
      text: 'An export holds no passwords, roles or plugin settings, so everyone has to choose a new password. Accept that, or supply a backup of the site.',
    },
  },
  'no-snapshot': {
    category: 'source',
    title: 'Tables that cannot be read as a consistent snapshot',
    advice: 'They use MyISAM or Aria. Stop all edits to the site during the final run, or use a dump.',
  },
} satisfies Explanations;
