import type { Explanations } from './explanation.ts';

export const OLD_SITE = {
  'taken-from-old-site': {
    category: 'content',
    title: 'Posts whose content is their page on the old site',
    advice:
      'Each is a copy without scripts and forms, so what was live on it stands still. Look at the result. To convert one instead, name it under oldSite.except in etl.config.ts.',
  },
  'not-taken-from-old-site': {
    category: 'content',
    title: 'Posts whose page on the old site could not be taken',
    advice: 'They have what could be converted from the source. Compare each with the old site.',
  },
  'outdated-old-page': {
    category: 'content',
    title: 'Posts that were edited after their page was taken from the old site',
    advice: 'They have the earlier page. Run again with --old-site while the old site answers.',
  },
  'hidden-on-old-site': {
    category: 'privacy',
    title: 'Published posts that the old site does not show to visitors',
    advice:
      'A plugin may restrict them, and the new site publishes them. Their pages were not taken. etl verify --old-site looks for more; a plugin module can restrict them.',
  },
  'old-site-gone': {
    category: 'source',
    title: 'The old site could not be asked',
    advice:
      'The pages that earlier runs kept in old-site.sqlite were used. If it is gone for good, leave out --old-site.',
  },
} satisfies Explanations;
