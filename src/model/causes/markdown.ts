import type { Explanations } from './explanation.ts';

export const MARKDOWN = {
  'setup-step': {
    category: 'content',
    title: "Changes that the site's own config needs",
    advice:
      'A run never changes a config file or a template of yours. Until you make these, posts are not built, or not whole.',
  },
  'removed-page': {
    category: 'reruns',
    title: 'Posts whose files were removed',
    advice:
      'They are gone from WordPress, or no longer public. If the folder is in a repository, its history still has their text.',
  },
  'edited-data-file': {
    category: 'reruns',
    title: 'Data files and stylesheets that are not what a run wrote',
    advice: 'They are left as they are, with whatever WordPress no longer shows. --overwrite-edits writes them again.',
  },
} satisfies Explanations;
