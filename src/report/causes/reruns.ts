import type { Explanations } from '../../model/explanation.ts';

export const RERUNS = {
  'still-public': {
    category: 'reruns',
    title: 'Posts that are hidden in WordPress, but still public on the new site',
    advice: 'Unpublish them in the new application. A run does so itself if the mapping says how, under withdraw.',
    owner: {
      concern: 'leak',
      text: 'Anyone can still read them on the new site. Have them unpublished, unless they should stay.',
    },
  },
  'changing-value': {
    category: 'content',
    title: 'Columns that get a different value in every run',
    advice:
      'Every rerun rewrites their rows, and etl verify reports them as differences. For the current time, use NOW from wp-etl. For a random id, leave the column out of the mapping.',
  },
  'edited-row': {
    category: 'reruns',
    title: 'Rows that were edited or deleted in the new application',
    advice: 'They are not updated, even where WordPress has changed too. --overwrite-edits writes them again.',
  },
  'edited-file': {
    category: 'reruns',
    title: 'Files in the new uploads folder that differ from what a run copied',
    advice: 'They are not replaced, even where the original has changed too. --overwrite-edits copies them again.',
  },
  'vanished-record': {
    category: 'reruns',
    title: 'Content that was deleted in WordPress, but is still on the new site',
    advice: 'Their rows are unchanged, since they are harmless or the source may be incomplete. --prune removes them.',
    owner: {
      concern: 'leak',
      text: 'It was deleted after an earlier run had copied it. Say whether it should go from the new site too.',
    },
  },
  'withdrawn-record': {
    category: 'reruns',
    title: 'Records that WordPress no longer shows or lets in, or that are now left out',
    advice:
      'Their rows are unpublished, or have lost their password or role. Edits stay. --prune removes those that are gone.',
  },
  'removed-record': {
    category: 'reruns',
    title: 'Records whose rows were removed',
    advice: 'They were deleted from the source, or are now left out.',
  },
  'kept-row': {
    category: 'reruns',
    title: 'Rows that should have been removed, but were kept',
    advice:
      'Each was edited in the new application, or another row refers to it. The unedited ones are unpublished, if the mapping says how. Delete them in the application if they are not wanted.',
  },
  'moved-record': {
    category: 'reruns',
    title: 'Records that the mapping now sends to another table',
    advice: 'Their old rows are removed.',
  },
  'still-privileged': {
    category: 'reruns',
    title: 'Accounts that lost a role in WordPress, but still have it on the new site',
    advice: 'Remove the role in the new application, unless it was given there.',
    owner: {
      concern: 'leak',
      text: 'These people can do more on the new site than they can in WordPress now. Have the role removed, unless they should keep it.',
    },
  },
} satisfies Explanations;
