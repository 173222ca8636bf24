import type { Explanations } from '../../model/explanation.ts';

export const LINKS = {
  'missing-reference': {
    category: 'links',
    title: 'References to something missing or unpublished',
    advice: 'Each such reference is NULL.',
  },
  'shortcode-in-address': {
    category: 'links',
    title: 'Shortcodes inside a URL',
    advice: 'They are kept as typed, so the URL leads nowhere. Edit the posts in WordPress.',
  },
  'broken-link': {
    category: 'links',
    title: 'Links to something missing or unpublished',
    advice:
      'They are kept as they were written. Correct them in WordPress, or redirect their addresses with a CSV file passed to --redirects.',
    owner: {
      concern: 'appearance',
      text: 'They lead to no public page of the new site. Correct or remove them in WordPress, or say where each should lead.',
    },
  },
  'redirect-not-carried': {
    category: 'links',
    title: 'Redirect rules that were not migrated',
    advice: 'If one is still needed, add it to the new application or to a CSV file passed to --redirects.',
  },
  'redirect-loop': {
    category: 'links',
    title: 'Redirect rules that form a loop',
    advice: 'They are left out. Correct them in WordPress, or override them with --redirects.',
  },
  'redirect-dead-end': {
    category: 'links',
    title: 'Redirect rules that lead to no page',
    advice:
      'They are kept. Override them with --redirects or, if the new application serves that page, list it under redirects.pages in etl.config.ts.',
  },
  'redirect-chain': {
    category: 'links',
    title: 'Redirect patterns that lead to another pattern',
    advice: 'They work, but visitors are redirected twice.',
  },
  'unresolved-reference': {
    category: 'links',
    title: 'References to records that are not in the target',
    advice: 'Until a run writes those records, the foreign keys are NULL and the rows in join tables are left out.',
  },
} satisfies Explanations;
