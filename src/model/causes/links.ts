import type { Explanations } from './explanation.ts';

export const LINKS = {
  'missing-reference': {
    category: 'links',
    title: 'References to something missing or unpublished',
    advice: 'They are NULL.',
  },
  'shortcode-in-address': {
    category: 'links',
    title: 'Shortcodes inside an address',
    advice: 'They are kept as typed, and lead nowhere. Edit the posts.',
  },
  'broken-link': {
    category: 'links',
    title: 'Links to something missing or unpublished',
    advice:
      'They are kept as they were written. Correct them in WordPress, or give their addresses a redirect with --redirects.',
  },
  'redirect-not-carried': {
    category: 'links',
    title: 'Redirect rules that are not carried',
    advice: 'If one is still needed, add it to the new application or to a CSV given to --redirects.',
  },
  'redirect-loop': {
    category: 'links',
    title: 'Redirect rules that lead in a circle',
    advice: 'They are left out. Correct them in WordPress, or override them with --redirects.',
  },
  'redirect-dead-end': {
    category: 'links',
    title: 'Redirect rules that lead to no page',
    advice:
      'They are kept. Override them with --redirects, or name a page that the new application serves in redirects.pages in etl.config.ts.',
  },
  'redirect-chain': {
    category: 'links',
    title: 'Redirect patterns that lead to another pattern',
    advice: 'They work, in two hops.',
  },
  'unresolved-reference': {
    category: 'links',
    title: 'References to records that are not in the target',
    advice: 'They are NULL, and links in child tables are left out, until a run writes those records.',
  },
} satisfies Explanations;
