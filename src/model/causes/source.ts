import type { Explanations } from './explanation.ts';

export const SOURCE = {
  'orphaned-meta': {
    category: 'source',
    title: 'Meta of records that no longer exist',
    advice: 'It has nothing to belong to and stays behind.',
  },
  'unreadable-meta': {
    category: 'source',
    title: 'Serialized values that are damaged',
    advice: 'Each is kept as the raw string.',
  },
  'possible-double-encoding': {
    category: 'source',
    title: 'Values that look garbled, like "Ã©" for "é"',
    advice: 'Their table is not latin1, so they are left alone. --encoding double-encoded repairs them.',
  },
  'stray-lines': {
    category: 'source',
    title: 'Lines of the dump that are not SQL',
    advice: 'They were passed over. They may be warnings of the tool that made it, so read them.',
  },
  'possible-placeholder': {
    category: 'source',
    title: 'Tokens that may stand for %',
    advice: 'The dump also has real percent signs, so they are left alone. If they do, replace them in the dump.',
  },
  'truncated-source': {
    category: 'source',
    title: 'Files that are cut short',
    advice: 'Whatever came after the cut is missing from this migration.',
  },
  'export-version': {
    category: 'source',
    title: 'Exports of no known WXR version',
    advice: 'They were read as version 1.2.',
  },
  'export-limits': {
    category: 'source',
    title: 'The source is an export',
    advice:
      'It holds no passwords, roles, settings or plugin tables, so users need a password reset. The time zone, the permalinks and the front page were inferred from its items. A SQL dump has it all.',
  },
  'no-snapshot': {
    category: 'source',
    title: 'Tables that cannot be read as a snapshot',
    advice: 'They are MyISAM or Aria. Freeze the site during the final run, or use a dump.',
  },
} satisfies Explanations;
