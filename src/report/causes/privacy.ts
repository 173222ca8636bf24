import type { Explanations } from '../../model/explanation.ts';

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
    title: 'Custom fields that are not for everyone to see',
    advice:
      'The column restricted_fields has the whole value, and the other columns have at most what a visitor saw. To publish a field that has no restricted part, list its key under keepMeta in etl.config.ts.',
    owner: {
      concern: 'private',
      text: 'They were moved, and are stored privately. Decide who should see them on the new site.',
    },
    needsDecision: true,
    hidesSource: true,
  },
  'possible-paywall': {
    category: 'privacy',
    title: 'Plugins that can hide content, and whose rules cannot be read',
    advice:
      'A run stops until this is settled. Pass --old-site, so that each page is opened as a visitor. Or give a fuller source, or write a plugin module. If a plugin hid nothing, name it under ignoreRestrictions in etl.config.ts.',
    owner: {
      concern: 'leak',
      text: 'The site has a way to keep content for members or paying readers, and it is not known which content that is. Say which must stay closed, or that nothing was.',
    },
    needsDecision: true,
  },
  'type-without-pages': {
    category: 'privacy',
    title: 'Content of a type that had no public pages',
    advice:
      'Each has the status private and no path. If visitors saw them, as they may see testimonials within a page, name the type under types.public in etl.config.ts.',
    owner: {
      concern: 'private',
      text: 'They had no pages of their own, so they were moved as private. Say whether visitors saw them as a part of other pages.',
    },
    needsDecision: true,
  },
  'private-type': {
    category: 'privacy',
    title: "Records that look like what visitors sent in, or like a plugin's own",
    advice:
      'Each has the status private and no path. To leave them out, pass the type to --exclude-types. If they were public pages, name it under types.public in etl.config.ts.',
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
    title: 'Private or deleted files that were in the public folder',
    advice: 'An earlier run put them there. Remove them from every place that the folder was copied to.',
    owner: {
      concern: 'leak',
      text: 'They may have been downloadable from an earlier copy of the new site. Check whether that matters for any of them.',
    },
  },
  'withheld-meta': {
    category: 'privacy',
    title: "Custom fields that may hold a secret, a form's recipient or a visitor's details",
    advice: 'They are not migrated. To keep one, list its key under keepMeta in etl.config.ts.',
  },
  'withheld-setting': {
    category: 'privacy',
    title: 'Form recipients and API keys in blocks and shortcodes',
    advice: 'Visitors never saw them, so they are left out of the HTML. Set them in the new application.',
    hidesSource: true,
  },
} satisfies Explanations;
