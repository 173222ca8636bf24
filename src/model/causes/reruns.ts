import type { Explanations } from './explanation.ts';

export const RERUNS = {
  'still-public': {
    category: 'reruns',
    title: 'Posts that WordPress no longer shows, and that are still public',
    advice:
      'Unpublish them in the new application. Where an edit is all that holds one, --overwrite-edits does so too.',
  },
  'changing-value': {
    category: 'content',
    title: 'Columns that get another value in every run',
    advice:
      'Every rerun rewrites their rows, and etl verify takes them for differences. For the time of writing, use NOW from wp-etl. For a random id, leave the column out.',
  },
  'edited-row': {
    category: 'reruns',
    title: 'Rows that were edited or deleted in the new application',
    advice: 'They are left as they are, even where WordPress has changed too. --overwrite-edits writes them again.',
  },
  'edited-file': {
    category: 'reruns',
    title: 'Files in the new uploads folder that are not what a run copied',
    advice: 'They are left as they are, even where the original has changed too. --overwrite-edits copies them again.',
  },
  'vanished-record': {
    category: 'reruns',
    title: 'Records that are no longer in the source',
    advice: 'Their rows are still in the target, as they were. --prune removes them.',
  },
  'withdrawn-record': {
    category: 'reruns',
    title: 'Records that were trashed, or are left out now',
    advice: 'Their rows are no longer published. --prune removes them.',
  },
  'removed-record': {
    category: 'reruns',
    title: 'Records whose rows were removed',
    advice: 'They are gone from the source, or are left out now.',
  },
  'kept-row': {
    category: 'reruns',
    title: 'Rows that should go, and were kept',
    advice:
      'Each was edited, or a row that stays needs it. Those that were not edited are unpublished, where the mapping says how. Delete them in the application if they are not wanted.',
  },
  'moved-record': {
    category: 'reruns',
    title: 'Records that the mapping now sends to another table',
    advice: 'Their old rows are removed.',
  },
  'still-privileged': {
    category: 'reruns',
    title: 'Users who lost a role in WordPress, and still have it',
    advice:
      'Take the role away in the new application. Where an edit is all that holds it, --overwrite-edits does so too.',
  },
} satisfies Explanations;
