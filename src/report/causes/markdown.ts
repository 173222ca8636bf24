import type { Explanations } from '../../model/explanation.ts';

export const MARKDOWN = {
  'setup-step': {
    category: 'content',
    title: "Changes that the site's own config needs",
    advice:
      'A run never changes your config files or templates. Until you make these changes, posts are missing from the build, or incomplete.',
  },
  'removed-page': {
    category: 'reruns',
    title: 'Posts whose files were removed',
    advice:
      'They were deleted in WordPress, or are no longer public. If the folder is in a Git repository, its history still holds their text.',
  },
  'edited-data-file': {
    category: 'reruns',
    title: 'Data files and stylesheets that were edited after a run wrote them',
    advice:
      'They are not updated, so they may still hold what WordPress no longer shows. --overwrite-edits writes them again.',
  },
} satisfies Explanations;
