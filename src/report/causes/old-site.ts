import type { Explanations } from '../../model/explanation.ts';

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
    title: 'Posts that the old site hides from visitors',
    advice:
      'Each has the status private. To publish one all the same, list its id under oldSite.public in etl.config.ts.',
    owner: {
      concern: 'private',
      text: 'Visitors cannot read them on the old site, so they were moved as private. Say which of them should be public.',
    },
    needsDecision: true,
  },
  'unjudged-post': {
    category: 'privacy',
    title: 'Posts of which the old site did not tell whether visitors can read them',
    advice:
      'Each has the status private. Run again once its page opens, or list its id under oldSite.public in etl.config.ts.',
    owner: {
      concern: 'private',
      text: 'It is not clear whether everyone could read them, so they are private. Say which should be public.',
    },
  },
  'old-site-gone': {
    category: 'source',
    title: 'The old site did not answer',
    advice:
      'What earlier runs saved of it in old-site.sqlite was used. If the site is gone for good, leave out --old-site.',
  },
} satisfies Explanations;
