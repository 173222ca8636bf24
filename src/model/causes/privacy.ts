import type { Explanations } from './explanation.ts';

export const PRIVACY = {
  'restricted-post': {
    category: 'privacy',
    title: 'Posts that only members could see',
    advice:
      'Each has the status private, and its access column says who could see it. Rebuild the restriction in the new application, or publish them all by naming the plugin under ignoreRestrictions in etl.config.ts.',
    owner: {
      concern: 'private',
      text: "They were moved, and are private. Decide whether the new site gets a members' area, whether they become public, or whether they stay hidden.",
    },
    needsDecision: true,
  },
  'restricted-part': {
    category: 'privacy',
    title: 'Posts with a part that only members could see',
    advice:
      'The content column has what a visitor saw, and restricted_content has the whole text. To publish those parts, name the plugin under ignoreRestrictions in etl.config.ts.',
    owner: {
      concern: 'private',
      text: 'Visitors see what they saw before, and the rest is stored privately. Decide whether members should see it on the new site, or everyone.',
    },
    needsDecision: true,
    hidesSource: true,
  },
  'restricted-field': {
    category: 'privacy',
    title: 'Custom fields with a part that only members could see',
    advice: 'That part is left out. Copy it from WordPress if members need it.',
    owner: {
      concern: 'private',
      text: 'That part was not moved. Say if members still need it.',
    },
    needsDecision: true,
    hidesSource: true,
  },
  'possible-paywall': {
    category: 'privacy',
    title: 'Signs of a paywall or of courses that wp-etl cannot read',
    advice:
      'Posts that it restricted may now be published. Open the old site as a visitor to find them. Then leave their type out with --exclude-types, or write a plugin module that restricts them.',
    owner: {
      concern: 'leak',
      text: 'Content that people paid or logged in for may be public on the new site. Before launch, say which content must stay closed.',
    },
    needsDecision: true,
  },
  'private-file': {
    category: 'privacy',
    title: 'Files that the old site kept from visitors',
    advice:
      'They are copied to the private folder, and have no public address. Serve them only to those who may have them, or list any that are public under files.public in etl.config.ts.',
    owner: {
      concern: 'private',
      text: 'They were copied, but nobody can download them yet. Decide who should be able to.',
    },
    needsDecision: true,
  },
  'public-file': {
    category: 'privacy',
    title: 'Private files that were in the public folder',
    advice: 'An earlier run put them there. Remove them from every place that the folder was copied to.',
    owner: {
      concern: 'leak',
      text: 'They may have been downloadable from an earlier copy of the new site. Check whether that matters for any of them.',
    },
  },
  'withheld-meta': {
    category: 'privacy',
    title: 'Custom fields that may hold a secret or an IP address',
    advice: 'They are not migrated. To keep one, list its key under keepMeta in etl.config.ts.',
  },
  'withheld-setting': {
    category: 'privacy',
    title: 'Form recipients and API keys in blocks and shortcodes',
    advice: 'Visitors never saw them, so they are left out of the HTML. Set them in the new application.',
    hidesSource: true,
  },
} satisfies Explanations;
