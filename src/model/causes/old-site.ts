import type { Explanations } from './explanation.ts';

export const OLD_SITE = {
  'taken-from-old-site': {
    category: 'content',
    title: 'Pages that were copied from the running old site',
    advice:
      'Each is a static copy without scripts and forms, so its dynamic parts no longer update. Check the result. To convert a post instead, list its id under oldSite.except in etl.config.ts.',
    owner: {
      concern: 'appearance',
      text: 'Each is a snapshot: forms are gone, and lists no longer update by themselves. Look at each page.',
    },
  },
  'not-taken-from-old-site': {
    category: 'content',
    title: 'Pages that could not be copied from the running old site',
    advice: 'They hold only what could be converted from the source. Compare each with the old site.',
    owner: {
      concern: 'loss',
      text: 'They may be incomplete. Compare each with the old site.',
    },
  },
  'outdated-old-page': {
    category: 'content',
    title: 'Pages that were edited after they were copied from the old site',
    advice: 'They still hold the earlier copy. Run again with --old-site while the old site is up.',
  },
  'hidden-on-old-site': {
    category: 'privacy',
    title: 'Published pages that the old site hides from visitors',
    advice:
      'A plugin may restrict them, but the new site publishes them. They were not copied from the old site. etl verify --old-site looks for more, and a plugin module can restrict them.',
    owner: {
      concern: 'leak',
      text: 'On the new site anyone can read them. Decide before launch whether they should be private.',
    },
  },
  'old-site-gone': {
    category: 'source',
    title: 'The old site did not answer',
    advice:
      'The pages that earlier runs saved in old-site.sqlite were used. If the site is gone for good, leave out --old-site.',
  },
} satisfies Explanations;
