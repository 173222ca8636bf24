import type { Explanations } from './explanation.ts';

export const PRIVACY = {
  'restricted-post': {
    category: 'privacy',
    title: 'Posts that only some could see',
    advice:
      'Each is private, and its access says to whom. Rebuild the restriction in the new application, or publish them all by naming the plugin under ignoreRestrictions in etl.config.ts.',
    needsDecision: true,
  },
  'restricted-part': {
    category: 'privacy',
    title: 'Posts with a part that only some could see',
    advice:
      'content has what a visitor saw, and restricted_content the whole. To publish those parts, name the plugin under ignoreRestrictions in etl.config.ts.',
    needsDecision: true,
    hidesSource: true,
  },
  'restricted-field': {
    category: 'privacy',
    title: 'Custom fields with a part that only some could see',
    advice: 'That part is left out. Copy it from WordPress if members need it.',
    needsDecision: true,
    hidesSource: true,
  },
  'possible-paywall': {
    category: 'privacy',
    title: 'Signs of a paywall or of courses that wp-etl cannot read',
    advice:
      'Posts that it restricted may be published. Open the old site as a visitor to find them. Then leave their type with --exclude-types, or write a plugin module that restricts them.',
    needsDecision: true,
  },
  'private-file': {
    category: 'privacy',
    title: 'Files that the old site kept from visitors',
    advice:
      'They go to the private folder, and have no public address. Serve them to those who may have them, or name any that are public under files.public in etl.config.ts.',
    needsDecision: true,
  },
  'public-file': {
    category: 'privacy',
    title: 'Private files that were in the public folder',
    advice: 'An earlier run recorded them there. Remove them from wherever that folder was copied to.',
  },
  'withheld-meta': {
    category: 'privacy',
    title: 'Meta that may be a secret or an IP address',
    advice: 'It stays behind. To keep one, name it under keepMeta in etl.config.ts.',
  },
  'withheld-setting': {
    category: 'privacy',
    title: "Forms' recipients and keys in blocks and shortcodes",
    advice: 'Visitors never saw them, so they are not in the HTML. Set them in the new application.',
    hidesSource: true,
  },
} satisfies Explanations;
